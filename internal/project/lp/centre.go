package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

const (
	// maxNewton is several times the steps that the barrier usually takes.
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
func (m *Matrix) Centre(ctx context.Context) (point exact.Vector, weights exact.Row, err error) {
	factor, solve, cost := m.newton()
	if point, err = m.descend(ctx, min(20*m.Dim, int(min(cost/4, maxDescent))/m.entries())); point != nil || err != nil || factor == nil {
		return point, nil, err
	}
	b := newBarrier(m, make([]float64, m.Dim), slices.Repeat([]float64{1}, len(m.Float)))
	for range maxNewton {
		if err := factor(ctx, b.weights); err != nil {
			return nil, nil, err
		}
		if b.step(solve); b.inside() {
			return m.round(b.x), nil, nil
		}
		if top := floats.Max(b.multipliers); !(top < unbounded) {
			return nil, m.largeWeights(b.multipliers, top), nil
		}
	}
	return nil, nil, nil
}

// entries returns the number of entries in the rows, but at least 1.
func (m *Matrix) entries() (n int) {
	for _, row := range m.Float {
		n += len(row.Cols)
	}
	return max(n, 1)
}

// largeWeights rounds the multipliers that have grown with the largest to
// weights for the exact rows.
func (m *Matrix) largeWeights(multipliers []float64, top float64) (weights exact.Row) {
	longest := 0
	for _, l := range m.lengths {
		longest = max(longest, l.exponent+math.Ilogb(l.norm))
	}
	for k, y := range multipliers {
		if l := m.lengths[k]; y > math.Sqrt(top) {
			fraction, exponent := math.Frexp(l.norm)
			weight := exact.NewInt(1 + int64(y/top/fraction*(1<<pointBits)))
			weights = append(weights, exact.Term{Col: k, Val: weight.Lsh(max(0, longest+1-l.exponent-exponent))})
		}
	}
	return weights
}

// descend minimises Σ max(0, 1 - row·x)² by conjugate gradients, and returns x
// if every row is positive there. A step costs two passes over the rows.
func (m *Matrix) descend(ctx context.Context, steps int) (exact.Vector, error) {
	x, direction := make([]float64, m.Dim), make([]float64, m.Dim)
	gradient, previous := make([]float64, m.Dim), make([]float64, m.Dim)
	values, slopes := make([]float64, len(m.Float)), make([]float64, len(m.Float))
	// Columns differ widely in length, so each gets its own step size.
	stiffness := make([]float64, m.Dim)
	for c, column := range m.columns {
		stiffness[c] = max(floats.Dot(column.Vals, column.Vals), 1e-9)
	}
	before := math.Inf(1)
	for range steps {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if floats.Min(values) > 0.5 {
			return m.round(x), nil
		}
		gradient, previous = previous, gradient
		clear(gradient)
		for k, v := range values {
			if v < 1 {
				m.Float[k].AddTo(gradient, 1-v)
			}
		}
		var now, overlap float64
		for c, g := range gradient {
			now, overlap = now+g*g/stiffness[c], overlap+g*previous[c]/stiffness[c]
		}
		if !(now > 1e-20) {
			break
		}
		keep := max(0, (now-overlap)/before)
		for c, g := range gradient {
			direction[c] = g/stiffness[c] + keep*direction[c]
		}
		for k, row := range m.Float {
			slopes[k] = row.Dot(direction)
		}
		step := lineSearch(values, slopes)
		floats.AddScaled(x, step, direction)
		floats.AddScaled(values, step, slopes)
		before = now
	}
	return nil, nil
}

// lineSearch takes a few Newton steps on a piecewise quadratic.
func lineSearch(values, slopes []float64) (step float64) {
	for range 3 {
		var first, second float64
		for k, s := range slopes {
			if lack := 1 - values[k] - step*s; lack > 0 {
				first, second = first+lack*s, second+s*s
			}
		}
		if second == 0 {
			break
		}
		step += first / second
	}
	return step
}
