package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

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
	previousNorm := math.Inf(1) // so that the first direction is the gradient
	for range steps {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		// Halfway to the aim of 1 is deep enough to survive rounding.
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
		var norm, overlap float64
		for c, g := range gradient {
			norm += g * g / stiffness[c]
			overlap += g * previous[c] / stiffness[c]
		}
		if !(norm > 1e-20) { // the minimum is not 0, so the cone has no inside
			break
		}
		// Polak and Ribière's rule, which starts afresh when it would be negative.
		keep := max(0, (norm-overlap)/previousNorm)
		for c, g := range gradient {
			direction[c] = g/stiffness[c] + keep*direction[c]
		}
		m.evaluate(slopes, direction)
		step := lineSearch(values, slopes)
		floats.AddScaled(x, step, direction)
		floats.AddScaled(values, step, slopes)
		previousNorm = norm
	}
	return nil, nil
}

// lineSearch takes a few Newton steps towards the minimum of
// Σ max(0, 1 - value - step×slope)².
func lineSearch(values, slopes []float64) (step float64) {
	for range 3 {
		var first, second float64
		for k, s := range slopes {
			if lack := 1 - values[k] - step*s; lack > 0 {
				first += lack * s
				second += s * s
			}
		}
		if second == 0 {
			break
		}
		step += first / second
	}
	return step
}
