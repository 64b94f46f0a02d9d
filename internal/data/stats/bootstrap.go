package stats

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/pace"
)

// The test of all entropic lines but the independences, at once: a bootstrap of the
// worst standardised shortfall, with moment selection (Andrews and Soares, 2010). A line
// that plainly holds cannot raise a false alarm, so it costs the others no power.
//
// Each line also gets an approximate interval, which includes both kinds of bias of
// estimate.go. It holds only values that the variables' numbers of values allow, and it
// excludes those that obey the line just when the line is violated. A line is too sparse if
// bias and noise could hide a gross violation.

// lineTest is that test, ready to be run.
type lineTest struct {
	*margins
	findings []*Finding
	observed []float64
	// sides has, for each finding, the estimates of its sum and of minus its sum.
	sides [][2]estimate
	// claims are the sides that can fail, and owners their findings.
	claims []estimate
	owners []*Finding
}

// newLineTest evaluates the findings. On an exact table that is the whole test.
func newLineTest(ctx context.Context, t *table.Table, findings []*Finding) (*lineTest, error) {
	test := &lineTest{margins: newMargins(t, 0)}
	for _, f := range findings {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		test.claimOf(f, 1) // this enters its margins
	}
	test.observed = test.entropies(t.Weights)
	var profiles []profile
	if !t.Exact {
		profiles = test.profiles()
	}
	for _, f := range findings {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		test.evaluate(f, test.observed)
		if !t.Exact && !f.untested {
			test.add(f, profiles)
		}
	}
	return test, nil
}

func (t *lineTest) add(f *Finding, profiles []profile) {
	plus := t.estimate(t.claimOf(f, 1), t.observed, profiles)
	minus := t.estimate(t.claimOf(f, -1), t.observed, profiles)
	t.findings = append(t.findings, f)
	t.sides = append(t.sides, [2]estimate{plus, minus})
	if plus.canFail() {
		t.claims = append(t.claims, plus)
		t.owners = append(t.owners, f)
	}
	if f.Formula.Equality && minus.canFail() {
		t.claims = append(t.claims, minus)
		t.owners = append(t.owners, f)
	}
}

// run gives each finding its p-value, its verdict and its interval.
func (t *lineTest) run(ctx context.Context, s share, o Options) error {
	values, err := t.bootstrap(ctx, s.level(), o)
	if err != nil {
		return err
	}
	// Verdicts go by the score, so one number of deviations can make every interval agree
	// with its verdict: it must lie between the scores that pass and those that fail.
	deviations := normalCritical(s.level() / 2)
	highestPassing := normalCritical(s.level())
	lowestFailing := math.Inf(1)
	for k, c := range t.claims {
		f := t.owners[k]
		f.P = min(f.P, s.correct(values[k]))
		if s.rejects(values[k]) {
			f.Violated = true
			lowestFailing = min(lowestFailing, c.score())
		} else {
			highestPassing = max(highestPassing, c.score()+1e-9)
		}
		f.Sparse = f.Sparse || c.above+deviations*c.deviation > t.grossViolation(c.claim)
	}
	if deviations < highestPassing || deviations >= lowestFailing {
		deviations = highestPassing
	}

	for i, f := range t.findings {
		plus, minus := t.sides[i][0], t.sides[i][1]
		low, high := -minus.upper(deviations), plus.upper(deviations)
		// A side that is not tested is taken to hold.
		if !plus.canFail() {
			high = max(high, 0)
		}
		if f.Formula.Equality && !minus.canFail() {
			low = min(low, 0)
		}
		f.setInterval(plus.claim, plus.value, low, high)
		f.Sparse = f.Sparse && !f.Violated
	}
	return nil
}

// grossViolation is half the least entropy that a claim subtracts, and never less than half a bit.
func (t *lineTest) grossViolation(c claim) float64 {
	least := math.Inf(1)
	for k, i := range c.places {
		if c.weights[k] < 0 {
			least = min(least, -c.weights[k]*max(t.observed[i], 1))
		}
	}
	return least / 2
}

// bootstrap returns each claim's p-value, corrected for the other claims. It is 1 for
// all if none is near the level.
func (t *lineTest) bootstrap(ctx context.Context, level float64, o Options) ([]float64, error) {
	// A claim plainly holds if it does so by √(log n) deviations, and by at least 2.
	plainly := math.Sqrt(max(math.Log(t.table.Total), 4))
	var near []estimate
	highest := math.Inf(-1)
	for _, c := range t.claims {
		highest = max(highest, c.score())
		if c.value-c.below < plainly*c.deviation {
			near = append(near, c)
		}
	}
	values := slices.Repeat([]float64{1}, len(t.claims))
	if len(near) == 0 || normalTail(highest) > level {
		return values, nil
	}
	worst, err := t.worstScores(ctx, near, highest, level, o)
	if err != nil {
		return nil, err
	}
	for k, c := range t.claims {
		if c.score() > 0 {
			resampled := float64(atLeast(worst, c.score())+1) / float64(len(worst)+1)
			// Where the variance vanishes the bootstrap can be too narrow, and the normal tail stands in.
			values[k] = max(resampled, normalTail(c.score()))
		}
	}
	return values, nil
}

// worstScores returns, for each resample, the most deviations by which a claim falls
// below its observed value. It stops early if not even the highest score can reach the level.
func (t *lineTest) worstScores(
	ctx context.Context,
	near []estimate,
	highest, level float64,
	o Options,
) ([]float64, error) {
	// Drawing a cell costs about as much as adding it to 50 margins, and 3 of those as one swap.
	cost := float64(len(t.table.Cells)*(len(t.all)+50)) / 3
	draws := drawsFor(level, cost, 10)
	// The batch is the same for any number of threads, and so is the result.
	const batch = 40
	var worst []float64
	for len(worst) < draws && float64(atLeast(worst, highest)) <= level*float64(draws+1) {
		first := len(worst)
		worst = append(worst, slices.Repeat([]float64{math.Inf(-1)}, min(batch, draws-first))...)
		err := pace.For(ctx, o.Threads, len(worst)-first, func(_ context.Context, _, i int) error {
			rng := rand.New(rand.NewPCG(o.Seed, uint64(first+i)))
			entropies := t.corrected(Multinomial(rng, t.table.Weights, t.table.Total))
			for _, c := range near {
				worst[first+i] = max(worst[first+i], (c.sum(t.observed)-c.sum(entropies))/c.deviation)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return worst, nil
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
		seen := float64(atLeast(sums, 1))
		out[i] = entropyOf(sums) + (seen-1)/2*math.Log2E/max(margin.total, 1)
	}
	return out
}
