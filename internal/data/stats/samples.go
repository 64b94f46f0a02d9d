package stats

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/causalent/causalent/internal/pace"
)

// isIndependence reports whether a line is I(A;B|K) = 0.
func (f *Finding) isIndependence() bool {
	return f.Formula.Equality && len(f.Formula.Summands) == 1 && f.Formula.Summands[0].B != 0
}

// testSamples gives each line its interval and its p-value. The independences
// share one half of the level equally, and all other lines share the other half.
func (r *Report) testSamples(ctx context.Context, m *margins, findings []*Finding) error {
	var independences []*Finding
	var pairings []permutationTest
	for _, f := range findings {
		if f.isIndependence() && ctx.Err() == nil {
			info := f.Formula.Summands[0].Information
			independences = append(independences, f)
			pairings = append(pairings, newPermutationTest(m, f.columnsOf(info.A), f.columnsOf(info.B), f.columnsOf(info.Given)))
		}
	}
	observed, profiles := m.entropies(m.table.Weights), make([]profile, len(m.all))
	for i, margin := range m.all {
		profiles[i] = margin.profile(m.table.Weights)
	}
	width := normalCritical(r.Level / 2)
	var claims []claim
	for _, f := range findings {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		c := m.claimOf(f, 1)
		c.estimate = m.estimate(c, observed, profiles)
		f.Estimate, f.Low, f.High = c.bits(c.value), c.bits(c.value-c.below-width*c.deviation), c.bits(c.value+c.above+width*c.deviation)
		if f.isIndependence() {
			continue
		}
		for _, c := range r.claims(m, f) {
			c.estimate = m.estimate(c, observed, profiles)
			claims, f.Sparse = append(claims, c), f.Sparse || !f.Shannon && c.above+width*c.deviation > m.scale(c, observed)
		}
	}
	halves := float64(min(len(independences), 1) + min(len(claims), 1))
	shares := halves * float64(len(independences))
	err := pace.For(ctx, r.Threads, len(pairings), func(ctx context.Context, _, i int) error {
		p, err := pairings[i].pValue(ctx, rand.New(rand.NewPCG(r.Seed, math.MaxUint64-uint64(i))), r.Level/shares)
		independences[i].P, independences[i].Sparse = min(p*shares, 1), pairings[i].singletons > 0.9
		return err
	})
	if err != nil {
		return err
	}
	values, err := m.bootstrap(ctx, claims, observed, r.Level/max(halves, 1), r.Options)
	for k, p := range values {
		claims[k].finding.P = min(claims[k].finding.P, p*halves)
	}
	for _, f := range findings {
		f.Violated = f.P <= r.Level
		f.Sparse = f.Sparse && !f.Violated
	}
	return err
}

// scale is the size of a gross violation: half the least entropy that a claim
// subtracts, and never less than half a bit.
func (m *margins) scale(c claim, observed []float64) float64 {
	least := math.Inf(1)
	for k, i := range c.places {
		if c.weights[k] < 0 {
			least = min(least, -c.weights[k]*max(observed[i], 1))
		}
	}
	return least / 2
}
