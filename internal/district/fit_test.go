package district_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// The tests of package likelihood are here, where the polytopes are.

// randomCounts has from a few to a billion samples, and often cells that are rare or empty.
func randomCounts(rng *rand.Rand, p *district.Polytope) []float64 {
	scale, skew := math.Pow10(rng.IntN(10)), float64(1+3*rng.IntN(4))
	counts := make([]float64, p.Cells())
	for cell := range counts {
		counts[cell] = math.Floor(3 * scale * math.Pow(rng.Float64(), skew))
	}
	for context := range p.Contexts {
		counts[p.Cell(context, rng.IntN(p.Outcomes))]++
	}
	return counts
}

func logLikelihood(counts, q []float64) (sum float64) {
	for cell, n := range counts {
		if n > 0 {
			sum += n * math.Log(q[cell])
		}
	}
	return sum
}

// em is the plain algorithm over all the strategies. It gets near the optimum from below.
func em(p *district.Polytope, counts []float64) []float64 {
	var m district.Mixture
	for s := range p.Strategies() {
		m.Strategies = append(m.Strategies, slices.Clone(s))
		m.Weights = append(m.Weights, 1)
	}
	for range 300 {
		q := p.Probabilities(m)
		for k, s := range m.Strategies {
			score := 0.0
			for context, outcome := range s {
				if cell := p.Cell(context, int(outcome)); counts[cell] > 0 {
					score += counts[cell] / q[cell]
				}
			}
			m.Weights[k] *= score / floats.Sum(counts)
		}
	}
	return p.Probabilities(m)
}

func TestFitsAreOptimalAndTheirFacetsAreFacets(t *testing.T) {
	ctx := context.Background()
	outside, facets := 0, 0
	testkit.Check(t, 80, func(t *rapid.T) {
		rng := random.Source(t)
		p := randomPolytope(rng, 500)
		data := likelihood.NewData(district.NewHull(p), randomCounts(rng, p))
		hull, err := data.FitHull(ctx)
		testkit.Must(t, err)
		mixture, err := data.FitMixture(ctx, hull)
		testkit.Must(t, err)
		if !hull.Converged() || !mixture.Converged() {
			t.Fatalf("gaps %g and %g, at deviances %g and %g, on %v", hull.Gap, mixture.Gap, hull.Deviance, mixture.Deviance, data.Counts)
		}
		for _, row := range data.Equalities() {
			if math.Abs(district.Evaluate(row, hull.Q)) > 1e-9 || floats.Min(hull.Q) < 0 {
				t.Fatalf("the fit %v breaks %v", hull.Q, row)
			}
		}
		// No mixture beats the fit in the polytope, and that does not beat the one in the hull.
		slack := 1e-3 + 1e-12*data.Total
		inHull, inPolytope := logLikelihood(data.Counts, hull.Q), logLikelihood(data.Counts, p.Probabilities(mixture.Mixture))
		if logLikelihood(data.Counts, em(p, data.Counts)) > inPolytope+mixture.Gap/2+slack || inPolytope > inHull+hull.Gap/2+slack ||
			math.Abs(floats.Sum(mixture.Weights)-1) > 1e-9 || floats.Min(mixture.Weights) < 0 {
			t.Fatalf("the log-likelihoods are %g and %g", inHull, inPolytope)
		}
		if math.Abs(floats.Sum(data.Expected(hull.Q))/data.Total-1) > 1e-6 && p.Conditional() {
			t.Fatalf("%v are expected of %g samples", data.Expected(hull.Q), data.Total)
		}
		if mixture.Beyond(hull) < 1 {
			return
		}

		outside++
		row, err := data.Separate(ctx, hull.Q, mixture.Mixture)
		if testkit.Must(t, err); row == nil {
			return
		}
		facets++
		row, err = district.NewShortener(data.Hull).Shorten(ctx, row, make([]float64, p.Cells()))
		testkit.Must(t, err)
		var tight exact.Echelon
		for s := range p.Strategies() {
			switch p.At(row, s).Sign() {
			case 0:
				tight.Add(p.Point(s))
			case -1:
				t.Fatalf("%v breaks %v", s, row)
			}
		}
		if tight.Rank() != data.Dimension() || district.Evaluate(row, hull.Q) >= 0 {
			t.Fatalf("%v has rank %d of %d, and the value %g", row, tight.Rank(), data.Dimension(), district.Evaluate(row, hull.Q))
		}
	})
	if outside == 0 || 10*facets < 9*outside {
		t.Errorf("facets were found for %d of %d fits outside the polytope", facets, outside)
	}
}
