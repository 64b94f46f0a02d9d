package lp

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// barrier takes primal-dual Newton steps towards the minimum of
// Σ (row·x - log row·x), which lies deep inside the cone. It may start outside.
// If the cone has no inside, the multipliers of the rows that are 0 on it grow
// without bound.
//
// The minimum is where three things hold: each slack equals its row's value, each
// slack times its multiplier is 1, and Σ (multiplier - 1)·row = 0. A step solves
// these to first order.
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
	b := &barrier{
		m:           m,
		x:           x,
		slacks:      slacks,
		multipliers: slices.Repeat([]float64{1}, n),
		values:      make([]float64, n),
		weights:     make([]float64, n),
	}
	b.update()
	return b
}

func (b *barrier) update() {
	b.m.evaluate(b.values, b.x)
	floats.DivTo(b.weights, b.multipliers, b.slacks)
}

// step takes one step. solve divides by Σ weights[k]·rowₖᵀ·rowₖ.
func (b *barrier) step(solve func([]float64)) {
	// Substituting for the slacks and the multipliers leaves a system in x alone.
	move := make([]float64, b.m.Dim)
	for k, row := range b.m.Float {
		row.AddTo(move, 1/b.slacks[k]-1-b.weights[k]*(b.values[k]-b.slacks[k]))
	}
	solve(move)
	slopes := make([]float64, len(b.slacks))  // of the slacks
	changes := make([]float64, len(b.slacks)) // of the multipliers
	for k, row := range b.m.Float {
		slopes[k] = row.Dot(move) + b.values[k] - b.slacks[k]
		changes[k] = 1/b.slacks[k] - b.multipliers[k] - b.weights[k]*slopes[k]
	}
	// The primal and the dual each go as far as stays positive.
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
	const spread = 3.0 // either way from the product 1 at the minimum
	for k, y := range b.multipliers {
		if product := y * b.slacks[k]; !(product > 1/spread && product < spread) {
			return false
		}
	}
	return true
}

// stepWithin returns a step of at most 1 along slopes that keeps values positive.
func stepWithin(values, slopes []float64) float64 {
	const share = 0.9 // of the way to 0, so that the next step has room
	step := 1.0
	for k, s := range slopes {
		if step*s < -share*values[k] {
			step = -share * values[k] / s
		}
	}
	return step
}
