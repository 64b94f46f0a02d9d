package stats

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/causalent/causalent/internal/pace"
)

// resample is a bootstrap test of all claims at once. Each claim's excess is
// measured in its own standard deviations, and set against the largest such
// drop that noise alone gives any claim. That bounds the chance of even one
// false alarm, and loses less than dividing the level among similar claims.
func (r *Report) resample(ctx context.Context, m *margins, claims []claim) error {
	t := m.table
	r.Resamples = max(1000, int(math.Ceil(20/r.Level))) - 1
	draws := make([][]float64, r.Resamples)
	err := pace.For(ctx, r.Threads, len(draws), func(_ context.Context, _, b int) error {
		// A stream for each draw keeps the result independent of the threads.
		draws[b] = m.entropies(multinomial(t.Weights, t.Total, rand.NewPCG(r.Seed, uint64(b))))
		return nil
	})
	if err != nil {
		return err
	}
	worst, spread, values := make([]float64, len(draws)), make([]float64, len(claims)), make([]float64, len(draws))
	for k, c := range claims {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		for b, entropies := range draws {
			values[b] = c.value(entropies)
		}
		mean, deviation := stat.MeanStdDev(values, nil)
		spread[k] = max(deviation, floatError)
		for b, v := range values {
			worst[b] = max(worst[b], (mean-v)/spread[k])
		}
	}
	for k, c := range claims {
		if !(c.excess > 0) {
			continue
		}
		asBad := 1
		for _, w := range worst {
			if w >= c.excess/spread[k] {
				asBad++
			}
		}
		c.finding.P = min(c.finding.P, float64(asBad)/float64(len(draws)+1))
		c.finding.Violated = c.finding.P <= r.Level
	}
	return nil
}

// multinomial draws as many samples again from the given counts, at a cost that
// depends on the cells and not on the samples.
func multinomial(counts []float64, total float64, source rand.Source) []float64 {
	out, left := make([]float64, len(counts)), total
	for k, c := range counts {
		if c >= total {
			out[k] = left
		} else if left > 0 {
			out[k] = distuv.Binomial{N: left, P: c / total, Src: source}.Rand()
		}
		total, left = total-c, left-out[k]
	}
	return out
}
