package project

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// The methods share the cores by weight. A weight is only a guess at who will
// win: none reaches 0, so a wrong guess costs a bounded factor.

// eliminationWeight is high while the system shrinks and many columns are kept,
// which is where the hull methods swell.
func eliminationWeight(p *cone.Reduced, done, rows int) float64 {
	perColumn := float64(rows) / float64(max(p.Dim-done, 1))
	return min(max(float64(p.Kept)/15*math.Pow(3/max(perColumn, 1), 2), 0.1), 8)
}

// hullWeights favours the outer method when the known inequalities already
// bound a pointed cone, so that it starts near the answer. Both fall as the kept
// columns grow, since the rays then multiply.
func hullWeights(p *cone.Reduced) (inner, outer float64) {
	scale := max(min(math.Pow(16/float64(p.Kept), 2), 1), 0.1)
	// With very many kept columns the rank is dear, and neither method will win.
	if known := p.Known(); len(known) > p.Kept && (p.Kept > 100 || exact.Span(known).Rank() == p.Kept) {
		return 0.2 * scale, 2 * scale
	}
	return 1.5 * scale, scale
}

// swelling lowers a hull method's weight as its unconfirmed generators pile up.
// The inner method keeps them all in one cone, which costs more.
func swelling(method cone.Method, confirmed, generators int) float64 {
	open := float64(max(generators-confirmed, 0))
	factor := 1 / math.Sqrt(1+open/2000)
	if method == cone.InnerHull {
		factor /= 1 + open/5000
	}
	return max(factor, 0.01)
}
