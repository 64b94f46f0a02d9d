package effect

import (
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/pace"
)

// An interval for the true value, from samples.
//
// A lower bound is the best of several valid lines, so noise pushes it up twice: in the
// line's value, and in the choice of the line. Both are measured on plausible
// probabilities, drawn around the frequencies. The margin is the larger of two quantiles:
//
//   - how much the line that is best for a draw gains there, over its value at the data;
//   - how much the data's own line loses at a draw. That matters where counts are small.
//
// Noise in the covariates' probabilities is added to both, to first order.

// With so many draws, a normal quantile of 0.98 has a standard error of about 6% of itself.
const draws = 600

// tailShare is the part of the level that each end gets. It is less than half, as a margin for
// ties and for the draws' own noise. In the benchmark, the least coverage is then 0.958.
const tailShare = 0.4

func (e *estimation) interval(ctx context.Context, weights []float64, o stats.Options) (low, high float64, err error) {
	fit := e.each(func(s *stratum) []float64 { return s.hull })
	var ends []*end
	for _, sign := range []float64{1, -1} {
		// With this price, a draw outside the polytope gains little from the facets that it breaks.
		own := &end{side: e.newSide(weights, sign, 1)}
		defer own.close()
		own.lines, err = own.solve(ctx, fit)
		if err != nil {
			return 0, 0, err
		}
		own.optimum = own.chances()
		ends = append(ends, own)
	}

	rng := rand.New(rand.NewPCG(o.Seed, 1<<62))
	tail := tailShare * o.Level
	for range max(draws, int(4/tail)) {
		drawn, err := e.drawProbabilities(ctx, rng)
		if err != nil {
			return 0, 0, err
		}
		// Here a conditional that the data lack has next to no weight, and is taken as uniform.
		shifts, _ := e.weights(e.conditionals.resampled(rng))
		floats.Sub(shifts, weights)
		for _, own := range ends {
			if err := own.measure(ctx, fit, drawn, shifts); err != nil {
				return 0, 0, err
			}
		}
	}
	return ends[0].limit(fit, tail), -ends[1].limit(fit, tail), nil
}

// end is one side of the interval.
type end struct {
	*side
	// lines are the best at the data, and optimum has the chances of the pieces there.
	lines         [][]float64
	optimum       []float64
	gains, losses []float64
}

// measure takes a draw of the district's probabilities, and of the changes in the pieces' weights.
func (e *end) measure(ctx context.Context, fit, drawn [][]float64, shifts []float64) error {
	best, err := e.solve(ctx, drawn)
	if err != nil {
		return err
	}
	fromCovariates := e.sign * floats.Dot(shifts, e.optimum)
	e.gains = append(e.gains, e.at(best, drawn)-e.at(best, fit)+fromCovariates)
	e.losses = append(e.losses, e.at(e.lines, fit)-e.at(e.lines, drawn)-fromCovariates)
	return pace.Check(ctx)
}

func (e *end) limit(fit [][]float64, tail float64) float64 {
	return e.at(e.lines, fit) - max(upperQuantile(e.gains, tail), upperQuantile(e.losses, tail))
}

func upperQuantile(values []float64, tail float64) float64 {
	slices.Sort(values)
	return values[len(values)-1-int(tail*float64(len(values)))]
}

// drawProbabilities returns plausible ones for each stratum, fitted under its equalities as the data's are.
func (e *estimation) drawProbabilities(ctx context.Context, rng *rand.Rand) ([][]float64, error) {
	drawn := make([][]float64, len(e.strata))
	for i, s := range e.strata {
		if s.data == nil {
			continue
		}
		counts := plausible(rng, s.data.Counts, s.Outcomes)
		fit, err := likelihood.NewData(s.data.Hull, counts).FitHull(ctx)
		if err != nil {
			return nil, err
		}
		drawn[i] = fit.Q
	}
	return drawn, nil
}

// plausible draws weights around some counts of a number of outcomes, as from a Dirichlet
// posterior. Each count gains half a sample, but all the outcomes together at most two, so
// that one that was never seen still has a chance.
func plausible(rng *rand.Rand, counts []float64, outcomes int) []float64 {
	prior := min(0.5, 2/float64(outcomes))
	drawn := make([]float64, len(counts))
	for i, n := range counts {
		drawn[i] = stats.Gamma(rng, n+prior)
	}
	return drawn
}
