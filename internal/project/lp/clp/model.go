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
	// A value within this of its bound is feasible.
	tolerance = 1e-9
	// Codes of Clp_status.
	optimal, outOfIterations = 0, 3
	// The code of Clp_getColumnStatus for a basic column, and the bits that hold it.
	basic, statusMask = 1, 7
	// CLP returns this often, so that a run can be stopped.
	iterationsPerCall = 500
	// A solve that needs more calls is given up, and left to integers.
	maxCalls = 2000
)

func doubles(v []float64) *C.double { return (*C.double)(unsafe.SliceData(v)) }

func newModel(columns []lp.Sparse, height int) *model {
	// CLP takes the columns end to end, with the place where each starts.
	starts := []C.CoinBigIndex{0}
	rows := []C.int{}
	values := []float64{}
	for _, c := range columns {
		for _, row := range c.Cols {
			rows = append(rows, C.int(row))
		}
		values = append(values, c.Vals...)
		starts = append(starts, C.CoinBigIndex(len(rows)))
	}
	m := &model{clp: C.Clp_newModel(), width: len(columns), height: height}
	C.Clp_setLogLevel(m.clp, 0)
	C.Clp_loadProblem(m.clp, C.int(m.width), C.int(height), &starts[0], unsafe.SliceData(rows), doubles(values),
		nil, nil, nil, nil, nil)
	C.Clp_scaling(m.clp, 0) // the columns are scaled already
	C.Clp_setPerturbation(m.clp, 50)
	C.Clp_setPrimalTolerance(m.clp, tolerance)
	C.Clp_setDualTolerance(m.clp, tolerance)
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
		// A new cost leaves the basis feasible, and a new right-hand side leaves it optimal.
		if newCost {
			C.Clp_primal(m.clp, 0)
		} else {
			C.Clp_dual(m.clp, 0)
		}
		if C.Clp_status(m.clp) != outOfIterations {
			break
		}
	}
	return m.optimum(), nil
}

// optimum copies the solution out of CLP. A column with no bound may have a value
// without being basic, and is listed too.
func (m *model) optimum() lp.Optimum {
	o := lp.Optimum{Found: C.Clp_status(m.clp) == optimal, Basis: m.best.Basis[:0], Weights: m.best.Weights[:0]}
	o.Dual = append(m.best.Dual[:0], unsafe.Slice((*float64)(C.Clp_getRowPrice(m.clp)), m.height)...)
	x := unsafe.Slice((*float64)(C.Clp_getColSolution(m.clp)), m.width)
	for k, status := range unsafe.Slice(C.Clp_statusArray(m.clp), m.width) {
		if status&statusMask == basic || x[k] != 0 {
			o.Basis = append(o.Basis, k)
			o.Weights = append(o.Weights, x[k])
		}
	}
	m.best = o
	return o
}
