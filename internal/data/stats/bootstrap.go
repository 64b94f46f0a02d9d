package stats

// The test of all inequalities at once: a bootstrap of the worst standardised
// shortfall, with moment selection (Andrews and Soares, 2010). A line that
// plainly holds cannot raise a false alarm, so it costs the others no power.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// bootstrap returns each claim's p-value, corrected for the others. It is 1 for
// those that are not near the level.
func (m *margins) bootstrap(ctx context.Context, claims []claim, observed []float64, level float64, o Options) ([]float64, error) {
	t, values := m.table, slices.Repeat([]float64{1}, len(claims))
	var near []claim
	highest := math.Inf(-1)
	for _, c := range claims {
		if highest = max(highest, c.score()); c.value-c.below < c.deviation*math.Sqrt(max(math.Log(t.Total), 4)) {
			near = append(near, c)
		}
	}
	if normalTail(highest) > level {
		return values, nil
	}
	const budget = 2e8
	draws := int(min(max(budget/float64(len(t.Cells)*(len(m.all)+50)), 10/level), max(20/level, 1000))) - 1
	var worst []float64
	// It stops early if not even the highest can reach the level.
	for exceeded := 0; len(worst) < draws; {
		first, batch := len(worst), make([]float64, min(40, draws-len(worst)))
		err := pace.For(ctx, o.Threads, len(batch), func(_ context.Context, _, b int) error {
			// A stream for each draw keeps the result independent of the threads.
			entropies := m.corrected(Multinomial(rand.New(rand.NewPCG(o.Seed, uint64(first+b))), t.Weights, t.Total))
			batch[b] = math.Inf(-1)
			for _, c := range near {
				batch[b] = max(batch[b], (c.sum(observed)-c.sum(entropies))/c.deviation)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		worst, exceeded = append(worst, batch...), exceeded+atLeast(batch, highest)
		if float64(exceeded) > level*float64(draws+1) {
			break
		}
	}
	for k, c := range claims {
		if c.score() > 0 {
			// Where the variance vanishes the bootstrap can be too narrow, and the normal tail stands in.
			values[k] = max(float64(atLeast(worst, c.score())+1)/float64(len(worst)+1), normalTail(c.score()))
		}
	}
	return values, nil
}

func atLeast(values []float64, threshold float64) (n int) {
	for _, v := range values {
		if v >= threshold {
			n++
		}
	}
	return n
}

// corrected returns each margin's entropy with Miller and Madow's correction.
func (m *margins) corrected(counts []float64) []float64 {
	out := make([]float64, len(m.all))
	var sums []float64
	for i, margin := range m.all {
		sums = margin.sums(counts, sums)
		out[i] = entropyOf(sums) + float64(atLeast(sums, 1)-1)/2*math.Log2E/max(margin.total, 1)
	}
	return out
}
