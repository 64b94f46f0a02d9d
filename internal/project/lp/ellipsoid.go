package lp

import (
	"context"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
)

// Ellipsoid is Dikin's ellipsoid at a central point of a cone. In its metric
// the cone is round, so few rows stand between the centre and any one facet.
// Its shadow lies in the cone's shadow, so it serves after an elimination too.
// The comment on probe says what it buys.
//
// In an entropic cone with 128 columns, about 20 rows become active in a test.
type Ellipsoid struct {
	centre []float64
	shape  [][]float64  // the inverse of Σ rowᵀ·row / (row·centre)²
	shift  []int        // the column scales that both assume
	life   atomic.Int64 // tests left before it is worth replacing
}

const (
	// maxCentring bounds the Newton steps for an ellipsoid: a rough one will do. At 2,
	// ring6 is level.
	maxCentring = 12
	// minLife is the fewest tests that an ellipsoid serves. At 50 and at 5,000, ring6
	// is level.
	minLife = 500
)

// newEllipsoid moves from x towards the centre. It returns nil unless every row
// is positive at x.
func newEllipsoid(ctx context.Context, m *Matrix, x []float64) (*Ellipsoid, error) {
	values := make([]float64, len(m.Float))
	m.evaluate(values, x)
	if !(floats.Min(values) > 0) {
		return nil, nil
	}
	// At the barrier's minimum the values have the mean 1, so start at that scale.
	scale := float64(len(values)) / floats.Sum(values)
	floats.Scale(scale, values)
	b := newBarrier(m, floats.ScaleTo(make([]float64, m.Dim), scale, x), values)
	f := newNormal(m.Dim)
	for round := 0; ; round++ {
		if err := f.factor(ctx, m.Float, b.weights, nil); err != nil {
			return nil, err
		}
		if b.central() || round == maxCentring {
			break
		}
		b.step(f.solve)
	}
	shape, err := f.inverse(ctx)
	if err != nil {
		return nil, err
	}
	e := &Ellipsoid{centre: b.x, shape: shape, shift: m.shift}
	// It serves until its tests, of a few passes over the rows each, have cost about
	// as much as a factorisation.
	e.life.Store(minLife + int64(factorCost(m.Float, m.Dim))/int64(3*m.entries()))
	return e, nil
}
