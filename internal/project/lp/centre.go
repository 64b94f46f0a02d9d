package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Centre proposes a point where every row is positive, or returns nil. A step
// costs only two passes over the rows, so on large systems this is far quicker
// than an LP; but it cannot show that there is no such point.
//
// It minimises Σ max(0, 1 - row·x)² by conjugate gradients.
func (m *Matrix) Centre(ctx context.Context) (exact.Vector, error) {
	x, direction := make([]float64, m.Dim), make([]float64, m.Dim)
	gradient, previous := make([]float64, m.Dim), make([]float64, m.Dim)
	values, slopes := make([]float64, len(m.Float)), make([]float64, len(m.Float))
	// Columns differ widely in length, so each gets its own step size.
	stiffness := make([]float64, m.Dim)
	for c, column := range m.columns {
		stiffness[c] = max(floats.Dot(column.Vals, column.Vals), 1e-9)
	}
	before := math.Inf(1)
	for range 20 * m.Dim {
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
