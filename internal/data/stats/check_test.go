package stats_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// The oracle sums over all outcomes of all nodes, and never sees a table.
func TestValuesAreThoseOfTheDistribution(t *testing.T) {
	violated := map[bool]int{}
	testkit.Check(t, 60, func(t *rapid.T) {
		const observed = 4
		rng := random.Source(t)
		spec, source := random.Structure(rng, observed, 1), random.Graph(rng, observed, 1)
		own := rng.IntN(2) == 0
		if own {
			source = spec.Graph
		}
		p, text := random.Distribution(rng, source), "A,B,C,D,p\n"
		for x, v := range p {
			text += fmt.Sprintf("%d,%d,%d,%d,%.17f\n", x&1, x>>1&1, x>>2&1, x>>3&1, v)
		}
		data, err := table.Read(context.Background(), "test", strings.NewReader(text), spec.Variables[:observed], table.Options{Weight: "p"})
		testkit.Must(t, err)
		c, err := marginal.Compute(context.Background(), spec, project.Options{})
		testkit.Must(t, err)
		r, err := stats.Check(context.Background(), planOf(c), data, stats.Options{Level: 0.05, Threads: 1})
		testkit.Must(t, err)
		for _, f := range r.Findings() {
			signed := f.Formula
			signed.Equality = false
			want := random.Value(signed.Relation(), p)
			if math.Abs(f.Value-want) > 1e-9 || f.Violated && own || !f.Violated && (want < -1e-5 || f.Formula.Equality && want > 1e-5) {
				t.Fatalf("%s is %g, violated %v; want %g", f.Formula.Text(spec.Variables), f.Value, f.Violated, want)
			}
			violated[f.Violated]++
		}
		if own && r.Tally().Violations+r.Tally().LeftOut > 0 {
			t.Fatalf("a district of a true structure fails:\n%s%s", graph.TOML(spec), text)
		}
	})
	if len(violated) != 2 {
		t.Errorf("one-sided cases: %v", violated)
	}
}

func TestRoundingNeverRulesOutATrueStructure(t *testing.T) {
	formats := []func(float64) string{
		func(p float64) string { return fmt.Sprint(float64(float32(p))) },
		func(p float64) string { return fmt.Sprint(math.Floor(p*1000) / 1000) },
		func(p float64) string { return fmt.Sprint(math.Round(p*100) / 100) },
		func(p float64) string { return fmt.Sprint(math.Round(p * 100)) },
		func(p float64) string { return fmt.Sprintf("%.0f%%", p*100) },
		func(p float64) string { return fmt.Sprintf("%.3f", p*100) },
	}
	for _, verb := range strings.Fields("%.2f %.3f %.6f %.2g %.4g %.7g %.1e %.3E") {
		formats = append(formats, func(p float64) string { return fmt.Sprintf(verb, p) })
	}
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 4, rng.IntN(2))
		c, err := marginal.Compute(context.Background(), spec, project.Options{})
		testkit.Must(t, err)
		p := make([]float64, 16)
		for x, v := range random.Distribution(rng, spec.Graph) {
			p[x%16] += v
		}
		for _, format := range formats {
			text := "A,B,C,D,p\n"
			for x, v := range p {
				text += fmt.Sprintf("%d,%d,%d,%d,%s\n", x&1, x>>1&1, x>>2&1, x>>3&1, format(v))
			}
			data, err := table.Read(context.Background(), "test", strings.NewReader(text), spec.Variables[:4], table.Options{Weight: "p", Probabilities: true})
			testkit.Must(t, err)
			if r, err := stats.Check(context.Background(), planOf(c), data, stats.Options{}); err != nil || r.Tally().Violations > 0 {
				t.Fatalf("%v\n%s%s", err, graph.TOML(spec), text)
			}
		}
	})
}

func planOf(c *marginal.Cone) *stats.Plan {
	return &stats.Plan{Spec: c.Spec, Tested: c.Spec, Families: stats.Families, Cones: []*marginal.Cone{c}}
}

func TestTheBinnedGraphIsTrueOfTheBins(t *testing.T) {
	changed := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 4, rng.IntN(2))
		cut := []bool{rng.IntN(2) == 0, rng.IntN(2) == 0, rng.IntN(2) == 0, rng.IntN(2) == 0}
		// A cut node is seen through noise, which like a bin hides some of its value from the table.
		p := make([]float64, 16)
		for x, v := range random.Distribution(rng, spec.Graph) {
			p[x%16] += v
		}
		for node := range cut {
			for x := range p {
				if cut[node] && x>>node&1 == 1 {
					p[x&^(1<<node)] += p[x] / 2
					p[x] /= 2
				}
			}
		}
		text := "A,B,C,D,p\n"
		for x, v := range p {
			text += fmt.Sprintf("%d,%d,%d,%d,%.17f\n", x&1, x>>1&1, x>>2&1, x>>3&1, v)
		}
		data, err := table.Read(context.Background(), "test", strings.NewReader(text), spec.Variables[:4], table.Options{Weight: "p"})
		testkit.Must(t, err)
		data.Cut = cut
		binned, err := stats.Binned(spec, data)
		testkit.Must(t, err)
		if binned != spec {
			changed++
		}
		c, err := marginal.Compute(context.Background(), binned, project.Options{})
		testkit.Must(t, err)
		if r, err := stats.Check(context.Background(), planOf(c), data, stats.Options{}); err != nil || r.Tally().Violations > 0 {
			t.Fatalf("%v\n%s\ncut %v gives\n%s", err, graph.TOML(spec), cut, graph.TOML(binned))
		}
	})
	if changed == 0 {
		t.Error("no graph was changed")
	}
}
