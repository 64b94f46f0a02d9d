package lp

// Points pass between integers and floats. Only their directions matter, as every
// question is about a cone.

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
)

// FloatPoint returns the image of x's direction, with entries within ±1.
func (m *Matrix) FloatPoint(x exact.Vector) []float64 {
	top := math.MinInt32
	for c, v := range x {
		if !v.IsZero() {
			top = max(top, v.BitLen()-m.shift[c])
		}
	}
	out := make([]float64, len(x))
	for c, v := range x {
		out[c] = v.Float(-m.shift[c] - top)
	}
	return out
}

// pointBits leaves room for small coefficients before a value needs math/big.
const pointBits = 44

// roundingMargin returns a value that a row of length 1 may need at x, to be still
// positive once x is rounded: 64 units of the last place.
func roundingMargin(x []float64) float64 { return largest(x) / (1 << (pointBits - 6)) }

// round returns an integer point in about the direction whose image is x.
func (m *Matrix) round(x []float64) exact.Vector {
	scale := (1 << pointBits) / largest(x)
	out := make(exact.Vector, len(x))
	for c, v := range x {
		out[c] = exact.NewInt(int64(v * scale))
	}
	return m.unscale(out)
}

// unscale undoes the scaling of the columns, in place.
func (m *Matrix) unscale(x exact.Vector) exact.Vector {
	for c := range x {
		if m.shift[c] > 0 {
			x[c] = x[c].Lsh(m.shift[c])
		}
	}
	return x
}

// GuessPoint proposes small integers in the direction whose image is x.
func (m *Matrix) GuessPoint(x []float64) (exact.Vector, bool) {
	top := largest(x)
	unit := make([]float64, len(x))
	for c, v := range x {
		unit[c] = v / top
	}
	out, _, ok := exact.Guess(unit)
	if !ok {
		return nil, false
	}
	return m.unscale(out), true
}

// largest returns the largest absolute value in x.
func largest(x []float64) float64 {
	top := 0.0
	for _, v := range x {
		if size := math.Abs(v); size > top {
			top = size
		}
	}
	return top
}
