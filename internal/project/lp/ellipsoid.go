package lp

import (
	"context"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
)

// Ellipsoid is Dikin's ellipsoid at a central point of a cone. In its metric
// the cone is round, so few rows stand between the centre and any one facet.
// Its shadow lies in the cone's shadow, so it serves after an elimination too.
type Ellipsoid struct {
	centre []float64
	shape  [][]float64  // the inverse of Σ rowᵀ·row / (row·centre)²
	shift  []int        // the column scales that both assume
	life   atomic.Int64 // tests left before it is worth replacing
}

const (
	// maxCentring bounds the Newton steps for an ellipsoid: a rough one will do.
	maxCentring = 12
	// minLife is the fewest tests that an ellipsoid serves.
	minLife = 500
)

// newEllipsoid moves from x towards the centre. It returns nil unless every row
// is positive at x.
func newEllipsoid(ctx context.Context, m *Matrix, x []float64) (*Ellipsoid, error) {
	values := make([]float64, len(m.Float))
	if m.evaluate(values, x); !(floats.Min(values) > 0) {
		return nil, nil
	}
	scale := float64(len(values)) / floats.Sum(values)
	floats.Scale(scale, values)
	b, f := newBarrier(m, floats.ScaleTo(make([]float64, m.Dim), scale, x), values), newNormal(m.Dim)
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
	e.life.Store(minLife + int64(factorCost(m.Float, m.Dim))/int64(3*m.entries()))
	return e, nil
}
