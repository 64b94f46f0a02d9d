//go:build clp

package clp

/*
#cgo pkg-config: clp
#include <Clp_C_Interface.h>
*/
import "C"

import (
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// model is an lp.Program whose columns may also have other bounds.
type model struct {
	clp           unsafe.Pointer
	width, height int
	cost          []float64
	best          lp.Optimum
}

const (
	infinity = math.MaxFloat64
	// Codes of Clp_status and Clp_getColumnStatus.
	optimal, outOfIterations, basic = 0, 3, 1
	// CLP returns this often, so that a run can be stopped.
	iterationsPerCall = 500
	maxCalls          = 2000
)

func doubles(v []float64) *C.double { return (*C.double)(unsafe.SliceData(v)) }

func newModel(columns []lp.Sparse, height int) *model {
	starts, rows, values := []C.CoinBigIndex{0}, []C.int{}, []float64{}
	for _, c := range columns {
		for _, row := range c.Cols {
			rows = append(rows, C.int(row))
		}
		values = append(values, c.Vals...)
		starts = append(starts, C.CoinBigIndex(len(rows)))
	}
	m := &model{clp: C.Clp_newModel(), width: len(columns), height: height}
	C.Clp_setLogLevel(m.clp, 0)
	C.Clp_loadProblem(m.clp, C.int(m.width), C.int(height), &starts[0], unsafe.SliceData(rows), doubles(values), nil, nil, nil, nil, nil)
	C.Clp_scaling(m.clp, 0) // the columns are scaled already
	C.Clp_setPerturbation(m.clp, 50)
	C.Clp_setPrimalTolerance(m.clp, 1e-9)
	C.Clp_setDualTolerance(m.clp, 1e-9)
	C.Clp_setMaximumIterations(m.clp, iterationsPerCall)
	return m
}

func (m *model) Close() { C.Clp_deleteModel(m.clp) }

func (m *model) setBounds(lower, upper []float64) {
	C.Clp_chgColumnLower(m.clp, doubles(lower))
	C.Clp_chgColumnUpper(m.clp, doubles(upper))
}

func (m *model) Solve(ctx context.Context, cost, rhs []float64) (lp.Optimum, error) {
	if m.width == 0 || m.height == 0 {
		return lp.Optimum{}, nil
	}
	C.Clp_chgRowLower(m.clp, doubles(rhs))
	C.Clp_chgRowUpper(m.clp, doubles(rhs))
	newCost := !slices.Equal(cost, m.cost)
	if newCost {
		m.cost = append(m.cost[:0], cost...)
		C.Clp_chgObjCoefficients(m.clp, doubles(cost))
	}
	for range maxCalls {
		if err := pace.Check(ctx); err != nil {
			return lp.Optimum{}, err
		}
		if newCost {
			C.Clp_primal(m.clp, 0)
		} else {
			C.Clp_dual(m.clp, 0)
		}
		if C.Clp_status(m.clp) != outOfIterations {
			break
		}
	}
	o := lp.Optimum{Found: C.Clp_status(m.clp) == optimal, Basis: m.best.Basis[:0], Weights: m.best.Weights[:0]}
	o.Dual = append(m.best.Dual[:0], unsafe.Slice((*float64)(C.Clp_getRowPrice(m.clp)), m.height)...)
	x := unsafe.Slice((*float64)(C.Clp_getColSolution(m.clp)), m.width)
	for k, status := range unsafe.Slice(C.Clp_statusArray(m.clp), m.width) {
		if status&7 == basic || x[k] != 0 {
			o.Basis, o.Weights = append(o.Basis, k), append(o.Weights, x[k])
		}
	}
	m.best = o
	return o, nil
}
