package project

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// handicaps multiply the time that each method's progress forecasts. They say how
// far such a forecast is usually off on a problem of this shape.
type handicaps struct{ elimination, inner, outer float64 }

// Elimination's handicap is (evenAt / kept columns) to the power steepness, but at most
// maxOdds either way. The table has the CPU time of Auto on one thread with one constant
// changed, over the time with these values. Each is the median of three runs, and
// differences of up to about 0.15 are noise.
//
//	                                   evenAt       maxOdds     steepness    innerHandicap
//	structure   kept   better engine   15    40     4     400   3     48     1     16
//	bell3-14d   14     hull            1.22  1.04   1.39  0.94  1.33  1.22   0.99  1.01
//	hub         15     hull            1.09  0.97   1.05  0.86  1.02  0.95   0.92  0.94
//	bell3-18d   18     hull            2.14  1.04   1.25  0.96  1.21  0.97   1.01  0.93
//	ring5       21     elimination     0.94  1.02   0.96  0.99  1.01  1.00   1.03  1.00
//	ring6       31     elimination     1.01  1.09   1.09  1.07  1.04  1.06   1.08  1.01
//	o6l2-7      43     elimination     1.02  1.09   1.12  0.95  1.12  0.95   1.10  0.97
//
// So the first three constants cost time when they are lower, and hardly matter when they
// are higher. These problems do not tell the values of innerHandicap apart.
const (
	evenAt        = 25
	maxOdds       = 40
	steepness     = 12
	innerHandicap = 4
)

// directHandicap is that of elimination on a problem whose polar is far smaller. One run
// each of inner's example 19-376-1917-a took 1.19 times as long at 1, and 1.00 at 300.
const directHandicap = 30

// maxRankColumns limits the rank that handicapsOf computes. With more kept columns that
// is dear, and neither hull method is likely to win.
const maxRankColumns = 100

// handicapsOf favours elimination where many columns are kept, since the rays
// then multiply; and the outer method when the known inequalities already bound a
// pointed cone, so that it starts near the answer.
func handicapsOf(p *cone.Reduced) handicaps {
	odds := math.Pow(evenAt/float64(max(p.Kept, 1)), steepness)
	odds = min(max(odds, 1.0/maxOdds), maxOdds)
	if p.Dim == p.Kept { // elimination has only to prune
		odds = 1.0 / maxOdds
	}
	h := handicaps{elimination: odds, inner: 1, outer: 1}
	known := p.Known()
	if len(known) > p.Kept && (p.Kept > maxRankColumns || exact.Span(known).Rank() == p.Kept) {
		h.inner = innerHandicap
	}
	return h
}
