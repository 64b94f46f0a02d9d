package stats

import (
	"cmp"
	"context"
	"math"

	"github.com/causalent/causalent/internal/pace"
)

// A p-value from random draws of a statistic G² under the hypothesis.
//
// If no draw has come near the observed statistic, the tail is bounded as that of χ² with the
// draws' mean and variance. Once that bound is far below the level, the draws stop, and the
// bound is the p-value.

// drawsFor returns how many draws a test takes. Reaching the level at all takes
// 1/level. It takes 20 times that, and at least 1,000, unless that would cost more than
// about a second; then it goes down to the given factor. cost is that of one draw, in swaps.
func drawsFor(level, cost, leastFactor float64) int {
	const budget = 60e6
	return int(min(max(budget/(cost+1), leastFactor/level), max(20/level, 1000))) - 1
}

// resampling is the outcome of the draws.
type resampling struct {
	p float64
	// excess is how far the observed statistic lies above the mean of the draws, which have the variance.
	excess, variance float64
}

// resample draws until the p-value is known well enough to be held against the level.
// draw returns a random statistic less the observed one, with any tie at 0 or above.
func resample(ctx context.Context, level, cost float64, draw func() (float64, error)) (resampling, error) {
	draws := drawsFor(level, cost, 3)
	// With this many as large as the observed, the level is out of reach. Stopping then
	// keeps the p-value exact (Besag and Clifford, 1991). Five give it one digit.
	enough := max(int(level*float64(draws+1))+1, 5)
	var r resampling
	var squares float64
	asLarge := 0
	nextLook := 50
	for done := 1; done <= draws; done++ {
		x, err := draw()
		if err = cmp.Or(err, pace.Check(ctx)); err != nil {
			return resampling{p: 1}, err
		}
		// Welford's update, where the mean of the draws is minus the excess.
		step := x + r.excess
		r.excess -= step / float64(done)
		squares += step * (x + r.excess)
		r.variance = squares / float64(done)

		if x >= 0 {
			asLarge++
		}
		if asLarge == enough {
			r.p = float64(asLarge) / float64(done)
			return r, nil
		}
		if done == nextLook && asLarge == 0 {
			nextLook *= 2
			r.p = math.Exp(-r.cautious(done).evidence())
			if r.p < level/farBeyond {
				return r, nil
			}
		}
	}
	// The observed data count as one more draw.
	r.p = float64(asLarge+1) / float64(draws+1)
	return r, nil
}

// farBeyond is by what factor the bound on the tail must pass the level for the
// remaining draws to be skipped. With hundreds of pairs they would be 100,000 for each.
const farBeyond = 1000

// cautious allows for the error in the moments of so many draws.
func (r resampling) cautious(draws int) resampling {
	scale := 1 / math.Sqrt(float64(draws))
	r.variance = r.variance*(1+10*scale) + 1
	r.excess -= 4 * scale * math.Sqrt(r.variance)
	return r
}

// evidence returns the x for which the excess is √(2 x variance) + 2x. The chance of
// such an excess is at most exp(-x) for χ² (Laurent and Massart, 2000), and G² has the
// same rate in its tail.
func (r resampling) evidence() float64 {
	if r.excess <= 0 {
		return 0
	}
	return square(math.Sqrt(2*r.variance+8*r.excess)-math.Sqrt(2*r.variance)) / 16
}
