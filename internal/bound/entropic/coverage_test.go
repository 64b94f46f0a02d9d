package entropic

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/testkit"
)

var trials = flag.Int("trials", 0, "measure the coverage of the intervals on so many samples of each size")

const (
	commonCause = `observed = ["A", "B", "C"]
latent = ["L"]
edges = ["L -> A, B, C"]`
	leakyInstrument = `observed = ["Z", "X", "Y"]
latent = ["U"]
edges = ["Z -> X -> Y", "U -> X, Y", "Z -> Y"]`
	chain = `observed = ["A", "B", "C"]
edges = ["A -> B -> C"]`
	bell = `observed = ["X", "Y", "A", "B"]
latent = ["L"]
edges = ["X -> A", "Y -> B", "L -> A, B"]`
)

// world is a model with known entropies.
type world struct {
	name, spec, quantity string
	// noises has the distributions of independent sources, and nodes makes the nodes of their values.
	noises [][]float64
	nodes  func(n []int) []int
}

func bit(p float64) []float64 { return []float64{1 - p, p} }

func uniform(n int) (p []float64) {
	for range n {
		p = append(p, 1/float64(n))
	}
	return p
}

func copies(n []int) []int { return []int{n[0], n[0], n[0], n[0]} }

func sharedBit(n []int) []int { return []int{n[0], n[1], n[2], n[2], n[2]} }

// In all but the last, the truth is at a bound.
var worlds = []world{
	{"a biased cause", commonCause, "H(L)", [][]float64{bit(0.3)}, copies},
	{"a rare cause", commonCause, "H(L)", [][]float64{bit(0.01)}, copies},
	{"a fair cause", commonCause, "H(L)", [][]float64{bit(0.5)}, copies},
	{"no cause, 6 values", commonCause, "H(L)", [][]float64{uniform(6), uniform(6), uniform(6)},
		func(n []int) []int { return []int{n[0], n[1], n[2], 0} }},
	{"a noisy edge", leakyInstrument, "I(Z;Y|X,U)", [][]float64{bit(0.5), bit(0.1)},
		func(n []int) []int { return []int{n[0], 0, n[0] ^ n[1], 0} }},
	{"a masked edge", leakyInstrument, "I(Z;Y|X,U)", [][]float64{bit(0.02), bit(0.5), bit(0.3)},
		func(n []int) []int { return []int{n[0], n[2], n[0] ^ n[1], n[1]} }},
	{"a chain", chain, "I(A;B|C)", [][]float64{bit(0.4), bit(0.1), bit(0.2)},
		func(n []int) []int { return []int{n[0], n[0] ^ n[1], n[0] ^ n[1] ^ n[2]} }},
	{"Bell", bell, "H(L)", [][]float64{bit(0.5), bit(0.5), bit(0.2)}, sharedBit},
	{"Bell, 8 tied lines", bell + "\nsettings = { X = 2, Y = 2 }", "H(L)",
		[][]float64{bit(0.5), bit(0.5), bit(0.2)}, sharedBit},
	{"a noisy cause", commonCause, "H(L)", [][]float64{bit(0.3), bit(0.02), bit(0.02), bit(0.02)},
		func(n []int) []int { return []int{n[0] ^ n[1], n[0] ^ n[2], n[0] ^ n[3], n[0]} }},
}

// margin returns the distribution of some nodes as written, by their row in a table.
func (w world) margin(set entropy.Set) (rows [][]int, p []float64) {
	var visit func(noise []int, chance float64)
	visit = func(noise []int, chance float64) {
		if len(noise) < len(w.noises) {
			for value, c := range w.noises[len(noise)] {
				visit(append(noise, value), chance*c)
			}
			return
		}
		var row []int
		for v := range set.Members() {
			row = append(row, w.nodes(noise)[v])
		}
		if k := slices.IndexFunc(rows, func(r []int) bool { return slices.Equal(r, row) }); k >= 0 {
			p[k] += chance
		} else {
			rows, p = append(rows, row), append(p, chance)
		}
	}
	visit(nil, 1)
	return rows, p
}

func (w world) truth(q *Quantity) (value float64) {
	for _, t := range q.Terms {
		_, p := w.margin(q.Spec.Origins(t.Set))
		for _, chance := range p {
			value -= float64(t.Coefficient.Int64()) * chance * math.Log2(chance)
		}
	}
	return value
}

// binomial counts by the geometric gaps between the rarer outcomes.
func binomial(rng *rand.Rand, n int, p float64) (count int) {
	if p > 0.5 {
		return n - binomial(rng, n, max(1-p, 0))
	}
	rate := -math.Log1p(-p)
	for at := math.Ceil(rng.ExpFloat64() / rate); p > 0 && at <= float64(n); at += math.Ceil(rng.ExpFloat64() / rate) {
		count++
	}
	return count
}

// coverage returns the share of intervals that hold the truth, and how far on average their
// lower end is below it.
func (w world) coverage(t *testing.T, samples, trials int) (share, gap float64) {
	q := parsed(t, w.spec, w.quantity)
	truth := w.truth(q)
	rows, p := w.margin(stats.Measured(q.Spec))
	rng := rand.New(rand.NewPCG(1, uint64(samples)))
	for range trials {
		counts := make([]float64, len(rows))
		left, mass := samples, 1.0
		for k := range rows {
			count := binomial(rng, left, p[k]/max(mass, p[k]))
			left, mass = left-count, mass-p[k]
			counts[k] = float64(count)
		}
		n, err := q.Numbers(background, observe(t, q.Spec, rows, counts, false))
		testkit.Must(t, err)
		if n.Lower.Limit <= truth+1e-12 && truth-1e-12 <= n.Upper.Limit {
			share++
		}
		gap += truth - n.Lower.Limit
	}
	return share / float64(trials), gap / float64(trials)
}

// With -v -trials 1000, every share of 95% intervals that held the truth was at least 0.999.
// This is how far the lower end fell below the truth in some of the models, in bits on average:
//
//	model                                  quantity    100 samples  1,000  10,000  100,000
//	three copies of a bit with p = 0.3     H(L)        0.289        0.069  0.021   0.007
//	the same with p = 0.01                 H(L)        0.081        0.075  0.025   0.008
//	a direct edge with 10% noise           I(Z;Y|X,U)  0.522        0.133  0.037   0.011
//	Bell with settings, where 8 lines tie  H(L)        0.722        0.181  0.052   0.016
func TestIntervalsCoverTheTruth(t *testing.T) {
	sizes, count := []int{1000}, 6
	if *trials > 0 {
		sizes, count = []int{100, 1000, 10_000, 100_000}, *trials
	}
	for _, w := range worlds {
		line := w.name
		for _, samples := range sizes {
			share, gap := w.coverage(t, samples, count)
			line += fmt.Sprintf(" | %.3f, %.3f", share, gap)
			if share < 0.95 {
				t.Errorf("%s: the intervals of %d samples cover the truth at the rate %v", w.name, samples, share)
			}
		}
		t.Log(line)
	}
}

func TestIntervalsShrink(t *testing.T) {
	if _, gap := worlds[0].coverage(t, 100_000, 2); gap > 0.015 {
		t.Errorf("on 100,000 samples the interval ends %v bits below the truth", gap)
	}
}
