package lp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// barrier takes primal-dual Newton steps towards the minimum of
// Σ (row·x - log row·x), which lies deep inside the cone. It may start outside.
// If the cone has no inside, the multipliers of the rows that are 0 on it grow
// without bound.
type barrier struct {
	m           *Matrix
	x           []float64
	slacks      []float64 // positive, and tending to the values of the rows
	multipliers []float64 // positive, and tending to 1/slacks
	values      []float64 // of the rows at x
	weights     []float64 // multipliers/slacks
}

func newBarrier(m *Matrix, x, slacks []float64) *barrier {
	n := len(m.Float)
	b := &barrier{m, x, slacks, slices.Repeat([]float64{1}, n), make([]float64, n), make([]float64, n)}
	b.update()
	return b
}

func (b *barrier) update() {
	b.m.evaluate(b.values, b.x)
	floats.DivTo(b.weights, b.multipliers, b.slacks)
}

// step takes one step. solve divides by Σ weights[k]·rowₖᵀ·rowₖ.
func (b *barrier) step(solve func([]float64)) {
	move, slopes, changes := make([]float64, b.m.Dim), make([]float64, len(b.slacks)), make([]float64, len(b.slacks))
	for k, row := range b.m.Float {
		row.AddTo(move, 1/b.slacks[k]-1-b.weights[k]*(b.values[k]-b.slacks[k]))
	}
	solve(move)
	for k, row := range b.m.Float {
		slopes[k] = row.Dot(move) + b.values[k] - b.slacks[k]
		changes[k] = 1/b.slacks[k] - b.multipliers[k] - b.weights[k]*slopes[k]
	}
	length := stepWithin(b.slacks, slopes)
	floats.AddScaled(b.x, length, move)
	floats.AddScaled(b.slacks, length, slopes)
	floats.AddScaled(b.multipliers, stepWithin(b.multipliers, changes), changes)
	b.update()
}

// inside reports whether every row is positive at x by a fair share of its slack.
func (b *barrier) inside() bool {
	for k, v := range b.values {
		if !(v > b.slacks[k]/4) {
			return false
		}
	}
	return true
}

// central reports whether the weights are near enough those at the minimum.
func (b *barrier) central() bool {
	const slack = 3.0
	for k, y := range b.multipliers {
		if product := y * b.slacks[k]; !(product > 1/slack && product < slack) {
			return false
		}
	}
	return true
}

// newton returns a function that factors the weighted rows of m and one that
// then solves with them, and the multiplications that a factoring takes. The
// functions are nil if the factor would be too large.
func (m *Matrix) newton() (factor func(context.Context, []float64) error, solve func([]float64), cost float64) {
	long := 0
	for _, row := range m.Float {
		if len(row.Cols) > 1 {
			long++
		}
	}
	if long < m.Dim/2 && long <= maxNormal {
		w := newWoodbury(m)
		return w.factor, w.solve, factorCost(w.columns, long)
	}
	if m.Dim > maxNormal {
		return nil, nil, factorCost(m.Float, m.Dim)
	}
	f := newNormal(m.Dim)
	return func(ctx context.Context, weights []float64) error { return f.factor(ctx, m.Float, weights, nil) }, f.solve, factorCost(m.Float, m.Dim)
}

// evaluate sets values to those of the rows at x.
func (m *Matrix) evaluate(values, x []float64) {
	for k, row := range m.Float {
		values[k] = row.Dot(x)
	}
}

// stepWithin returns a step of at most 1 along slopes that keeps values positive.
func stepWithin(values, slopes []float64) float64 {
	const share = 0.9
	step := 1.0
	for k, s := range slopes {
		if step*s < -share*values[k] {
			step = -share * values[k] / s
		}
	}
	return step
}
