package project

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// handicaps multiply the time that each method's progress forecasts. They say how
// far such a forecast is usually off on a problem of this shape.
type handicaps struct{ elimination, inner, outer float64 }

// directHandicap is that of elimination on a problem whose polar is far smaller.
const directHandicap = 30

// handicapsOf favours elimination where many columns are kept, since the rays
// then multiply; and the outer method when the known inequalities already bound a
// pointed cone, so that it starts near the answer.
func handicapsOf(p *cone.Reduced) handicaps {
	const evenAt, most = 25, 40
	odds := min(max(math.Pow(evenAt/float64(max(p.Kept, 1)), 12), 1.0/most), most)
	if p.Dim == p.Kept { // elimination has only to prune
		odds = 1.0 / most
	}
	h := handicaps{elimination: odds, inner: 1, outer: 1}
	// With very many kept columns the rank is dear, and neither method will win.
	if known := p.Known(); len(known) > p.Kept && (p.Kept > 100 || exact.Span(known).Rank() == p.Kept) {
		h.inner = 4
	}
	return h
}
