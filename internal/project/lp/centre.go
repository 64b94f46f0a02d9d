package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
)

const (
	// maxNewton is several times the steps that the barrier usually takes, which are
	// 3 on ring7 and 8 on 19-376-1917-a.
	maxNewton = 60
	// maxDescent bounds the entries that conjugate gradients read: some seconds.
	maxDescent = 2e9
	// A multiplier this large says that its row is 0 on the whole cone.
	unbounded = 1e9
)

// Centre proposes a point where every row is positive, or else positive weights
// under which some rows nearly add up to 0, or neither. Its work is bounded, and
// on large systems far less than an LP's.
//
// Conjugate gradients go first, for about the cost of a few Newton steps. They
// are enough unless the cone is thin or flat.
//
// With an LP in its place, BenchmarkCentre takes 13 times as long, and the presolve of
// pairs 4 times. Without conjugate gradients, BenchmarkDescent takes 4.4 times as
// long, and the presolve of the Shannon cone 1.4 times on 11 variables and over 17
// times on 12, which is past maxNormal. Up to the size of ring7 they gain nothing.
func (m *Matrix) Centre(ctx context.Context) (point exact.Vector, weights exact.Row, err error) {
	system, cost := m.newNewtonSystem()
	budget := int(min(cost/4, maxDescent))
	point, err = m.descend(ctx, min(20*m.Dim, budget/m.entries()))
	if point != nil || err != nil || system == nil {
		return point, nil, err
	}
	return m.newton(ctx, system)
}

// newtonSystem solves with Σ weights[k]·rowₖᵀ·rowₖ over the rows of one matrix.
type newtonSystem interface {
	factor(ctx context.Context, weights []float64) error
	solve(v []float64)
}

// directSystem is the newtonSystem that factors the whole sum.
type directSystem struct {
	*normal
	rows []Sparse
}

func (d directSystem) factor(ctx context.Context, weights []float64) error {
	return d.normal.factor(ctx, d.rows, weights, nil)
}

// newNewtonSystem returns the cheaper system for m, and the multiplications that
// factoring it takes. It returns nil if the factor would be too large.
func (m *Matrix) newNewtonSystem() (system newtonSystem, cost float64) {
	long := 0
	for _, row := range m.Float {
		if len(row.Cols) > 1 {
			long++
		}
	}
	if long < m.Dim/2 && long <= maxNormal {
		w := newWoodbury(m)
		return w, factorCost(w.columns, long)
	}
	cost = factorCost(m.Float, m.Dim)
	if m.Dim > maxNormal {
		return nil, cost
	}
	return directSystem{newNormal(m.Dim), m.Float}, cost
}

// newton is Centre by the barrier method alone, from the origin.
func (m *Matrix) newton(ctx context.Context, system newtonSystem) (exact.Vector, exact.Row, error) {
	b := newBarrier(m, make([]float64, m.Dim), slices.Repeat([]float64{1}, len(m.Float)))
	for range maxNewton {
		if err := system.factor(ctx, b.weights); err != nil {
			return nil, nil, err
		}
		b.step(system.solve)
		if b.inside() {
			return m.round(b.x), nil, nil
		}
		if top := floats.Max(b.multipliers); !(top < unbounded) {
			return nil, m.largeWeights(b.multipliers, top), nil
		}
	}
	return nil, nil, nil
}

// largeWeights rounds the multipliers that have grown with the largest to
// weights for the exact rows.
func (m *Matrix) largeWeights(multipliers []float64, top float64) (weights exact.Row) {
	// A row's weight is its multiplier over its length. All are scaled up by the
	// greatest length, so that each has about pointBits bits or more.
	longest := 0
	for _, l := range m.lengths {
		longest = max(longest, l.exponent+math.Ilogb(l.norm))
	}
	for k, y := range multipliers {
		// The others stay near 1, so the geometric mean parts the two kinds.
		if y > math.Sqrt(top) {
			l := m.lengths[k]
			fraction, exponent := math.Frexp(l.norm)
			weight := exact.NewInt(1 + int64(y/top/fraction*(1<<pointBits)))
			weights = append(weights, exact.Term{Col: k, Val: weight.Lsh(max(0, longest+1-l.exponent-exponent))})
		}
	}
	return weights
}
