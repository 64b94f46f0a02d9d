package likelihood

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/district"
)

// The fit in the polytope, by a constrained Newton method.
//
// With weights λ on the strategies, maximise Σ n log Q - N Σ λ over λ ≥ 0, where N is the
// number of samples; the weights then add up to 1 by themselves. The slope towards a
// strategy is its score under n / Q, less N. Each round adds the strategies with
// the steepest slopes, and takes one Newton step. The steepest slope also bounds
// what can still be gained.

// MixtureFit is the fit in the polytope.
type MixtureFit struct {
	Fit
	district.Mixture
}

// maxMixtureRounds is ten times the most that 3,000 small random fits took. Larger ones need more.
const maxMixtureRounds = 300

// FitMixture maximises the likelihood over the mixtures of strategies. hull is the
// fit under the equalities alone, which no mixture can beat.
func (d *Data) FitMixture(ctx context.Context, hull Fit) (MixtureFit, error) {
	// Strategies that ignore their inputs give every cell a chance.
	var m district.Mixture
	for outcome := range int32(d.Outcomes) {
		m.Strategies = append(m.Strategies, slices.Repeat([]int32{outcome}, len(d.Contexts)))
		m.Weights = append(m.Weights, 1/float64(d.Outcomes))
	}
	best := MixtureFit{Fit: Fit{Gap: math.Inf(1)}}
	for range maxMixtureRounds {
		m = d.rescale(m)
		q := d.Probabilities(m)
		steepest, err := district.Best(ctx, d.Polytope, d.Slopes(q), d.Dimension()+1)
		if err != nil {
			return best, err
		}
		deviance := d.deviance(q)
		gap := max(min(2*(steepest[0].Score-d.Total), deviance-(hull.Deviance-hull.Gap)), 0)
		if gap < best.Gap {
			best = MixtureFit{Fit{Q: q, Deviance: deviance, Gap: gap, resolution: d.resolution()}, m}
		}
		if gap < 1e-5+1e-6*deviance+10*d.resolution() {
			break
		}
		m, err = d.newtonStep(ctx, withCandidates(m, steepest, d.Total), q)
		if err != nil {
			return best, err
		}
	}
	return best, nil
}

// Slopes returns the gradient of the log-likelihood. At the optimum it is an
// inequality that the data break: no strategy scores more than the number of samples.
func (d *Data) Slopes(q []float64) []float64 {
	slopes := make([]float64, len(q))
	for cell, n := range d.Counts {
		if n > 0 {
			slopes[cell] = n / q[cell]
		}
	}
	return slopes
}

func (d *Data) score(s district.Strategy, weights []float64) (score float64) {
	for context, outcome := range s {
		score += weights[d.Cell(context, int(outcome))]
	}
	return score
}

// rescale takes a step of the EM algorithm, and drops the strategies with no weight.
// It makes the weights add up to 1, and finds the order of size of a rare cell at
// once, where Newton's method would only double or halve it.
func (d *Data) rescale(m district.Mixture) (scaled district.Mixture) {
	slopes := d.Slopes(d.Probabilities(m))
	for k, s := range m.Strategies {
		if weight := m.Weights[k] * d.score(s, slopes) / d.Total; weight > 0 {
			scaled.Strategies = append(scaled.Strategies, s)
			scaled.Weights = append(scaled.Weights, weight)
		}
	}
	return scaled
}

// withCandidates adds, with the weight 0, the new strategies that score above a threshold.
func withCandidates(m district.Mixture, candidates []district.Scored[float64], threshold float64) district.Mixture {
	known := map[string]bool{}
	for _, s := range m.Strategies {
		known[s.Key()] = true
	}
	m = district.Mixture{Strategies: slices.Clone(m.Strategies), Weights: slices.Clone(m.Weights)}
	for _, c := range candidates {
		if c.Score > threshold && !known[c.Key()] {
			m.Strategies = append(m.Strategies, c.Strategy)
			m.Weights = append(m.Weights, 0)
		}
	}
	return m
}

// newtonStep moves the weights towards the maximum of the quadratic model at q.
func (d *Data) newtonStep(ctx context.Context, m district.Mixture, q []float64) (district.Mixture, error) {
	slopes := d.Slopes(q)
	curvatures := make([]float64, len(q))
	for cell, slope := range slopes {
		if slope > 0 {
			curvatures[cell] = slope / q[cell]
		}
	}
	problem := quadratic{hessian: d.overlaps(m.Strategies, curvatures), start: m.Weights}
	for _, s := range m.Strategies {
		problem.gradient = append(problem.gradient, d.score(s, slopes)-d.Total)
	}
	step, err := problem.maximise(ctx)
	if err != nil {
		return m, err
	}

	// Halve the step until it gains a fair share of what its slope promises.
	change := d.Probabilities(district.Mixture{Strategies: m.Strategies, Weights: step})
	promise := floats.Dot(problem.gradient, step)
	for length := 1.0; length > 1e-12; length /= 2 {
		if d.gain(q, change, length, promise) >= length*promise/10 {
			floats.AddScaled(m.Weights, length, step)
			break
		}
	}
	return m, nil
}

// gain returns the rise of the objective from q to q + length·change. It adds the
// linear part, which is known, to the rest, so that a small gain is not lost to rounding.
func (d *Data) gain(q, change []float64, length, slope float64) float64 {
	gain := length * slope
	for cell, n := range d.Counts {
		if n == 0 {
			continue
		}
		relative := length * change[cell] / q[cell]
		// An observed cell must keep a chance that rounding cannot take away.
		if relative < -0.999 {
			return math.Inf(-1)
		}
		gain += n * (math.Log1p(relative) - relative)
	}
	return gain
}

// overlaps returns, for each two strategies, the weight of the cells that both give.
func (d *Data) overlaps(strategies []district.Strategy, weights []float64) [][]float64 {
	overlaps := make([][]float64, len(strategies))
	for i, s := range strategies {
		overlaps[i] = make([]float64, len(strategies))
		for k, t := range strategies[:i+1] {
			sum := 0.0
			for context, outcome := range s {
				if t[context] == outcome {
					sum += weights[d.Cell(context, int(outcome))]
				}
			}
			overlaps[i][k], overlaps[k][i] = sum, sum
		}
	}
	return overlaps
}

// Codimension returns that of the face that the mixture's strategies span. It errs
// upwards, which makes a test cautious, by leaving out those with a negligible weight.
func (d *Data) Codimension(m district.Mixture) int {
	const negligibleSamples = 1e-3
	var strategies []district.Strategy
	for k, s := range m.Strategies {
		if m.Weights[k]*d.Total > negligibleSamples {
			strategies = append(strategies, s)
		}
	}
	// The rank of the strategies is that of their Gram matrix.
	gram := d.overlaps(strategies, slices.Repeat([]float64{1}, d.Cells()))
	var factor cholesky
	var independent []int
	for i := range strategies {
		row := factor.extension(pick(gram[i], append(independent, i)))
		if row[len(independent)] > 1e-6 {
			factor.add(row)
			independent = append(independent, i)
		}
	}
	return d.Dimension() + 1 - len(independent)
}

func pick(values []float64, places []int) []float64 {
	picked := make([]float64, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}
