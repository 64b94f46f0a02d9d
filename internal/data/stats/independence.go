package stats

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/causalent/causalent/internal/data/table"
)

// isIndependence reports whether a line is I(A;B|K) = 0.
func (f *Finding) isIndependence() bool {
	return f.Formula.Equality && len(f.Formula.Summands) == 1 && f.Formula.Summands[0].B != 0
}

// independence has the columns of I(A;B|Given). It is the same for both ways round.
type independence struct{ a, b, given columnSet }

func (f *Finding) independence() independence {
	info := f.Formula.Summands[0].Information
	a, b := f.naming.of(info.A), f.naming.of(info.B)
	return independence{a: min(a, b), b: max(a, b), given: f.naming.of(info.Given)}
}

// Data are too sparse for an independence if more than this share of the samples are
// alone in their entry, or if there are fewer samples than this.
const mostSingletons, fewestSamples = 0.9, 10

// testIndependence fills in a finding, from the rows that have all its variables.
func testIndependence(ctx context.Context, t *table.Table, f *Finding, s share, rng *rand.Rand) error {
	in := f.independence()
	// Margins of its own are freed with the test, so hundreds of pairs take little memory.
	m := newMargins(t, in.a|in.b|in.given)
	c := m.claimOf(f, 1)
	observed := m.entropies(t.Weights)
	m.evaluate(f, observed)
	if t.Exact || f.untested {
		return nil
	}

	test := newPermutationTest(m, in)
	r, err := resample(ctx, s.level(), float64(test.cost), test.drawing(rng))
	if err != nil {
		return err
	}
	samples := m.all[0].total
	f.P = s.correct(r.p)
	f.Violated = s.rejects(r.p)
	f.Sparse = !f.Violated && (test.singletons > mostSingletons || samples < fewestSamples)
	f.evidence = max(-math.Log(r.p), 0)
	if f.Violated {
		f.evidence = r.evidence()
	}

	// The interval is that of the information, whatever its coefficient's sign.
	deviations := normalCritical(s.whole / 2)
	sign := float64(f.Formula.Summands[0].Coefficient.Sign())
	e := m.estimate(m.claimOf(f, sign), observed, m.profiles())
	// Near 0, and in sparse tables, the shuffles know more than the estimate does.
	perStatistic := math.Abs(e.weights[0]) / (2 * samples * math.Ln2)
	value := r.excess * perStatistic
	low, high := 0.0, e.upper(deviations)
	if f.Violated {
		value = e.value
		low = max(e.value-e.below-deviations*e.deviation, r.leastShift(deviations)*perStatistic)
		high = max(high, low)
	}
	f.setInterval(c, sign*value, min(sign*low, sign*high), max(sign*low, sign*high))
	return nil
}

// leastShift returns a positive lower bound on the mean λ that a dependence adds to G².
// As in a noncentral χ², it adds 4λ to the variance too.
func (r resampling) leastShift(deviations float64) float64 {
	excess := max(r.excess, floatError)
	// The test has rejected λ = 0, so the interval must stop short of it.
	z := min(deviations, 0.9*excess/math.Sqrt(r.variance))
	return excess + 2*z*z - z*math.Sqrt(r.variance+4*excess+4*z*z)
}
