package linear_test

import (
	"bytes"
	"context"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func coneOf(t rapid.TB, spec *structure.Spec) *marginal.Cone {
	c, err := marginal.Compute(context.Background(), spec, project.Options{})
	testkit.Must(t, err)
	return c
}

func parse(t rapid.TB, text string) *structure.Spec {
	if entry, err := catalogue.Lookup(text); err == nil {
		return entry.Spec
	}
	spec, err := graph.Parse("", []byte(text))
	testkit.Must(t, err)
	return spec
}

func TestKnownRays(t *testing.T) {
	for text, want := range map[string][3]int{
		"instrumental":                     {9, 9, 0},
		"triangle":                         {10, 7, 3},
		"variables = ['A', 'B', 'C', 'D']": {41, 35, 6},
		"triangle-ingleton":                {7, 7, 0},
	} {
		spec := parse(t, text)
		rays, err := coneOf(t, spec).Rays(context.Background())
		testkit.Must(t, err)
		got := [3]int{len(rays)}
		o := linear.Options{Seed: 1, Limit: time.Hour, Threads: 2}
		for i, f := range linear.Realise(context.Background(), spec, rays, o) {
			if f.Nonlinear {
				got[2]++
				continue
			}
			got[1]++
			if f.Model == nil || !f.Model.Obeys() {
				t.Fatalf("%s: the ray %v has no model", text, rays[i].Entropies)
			}
			for k := range spec.Keep {
				if f.Model.Rank(spec.Keep[k]) != f.Scale*int(rays[i].Entropies[k].Int64()) {
					t.Errorf("%s: the model of %v has other ranks", text, rays[i].Entropies)
				}
			}
		}
		if got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

// witness seeks a distribution of maker that breaks a line of other.
func witness(t rapid.TB, maker, other *marginal.Cone, limit time.Duration) (m *linear.Model, lines int) {
	a, b := compare.Side{List: maker.List(), Spec: maker.Spec}, compare.Side{List: other.List(), Spec: other.Spec}
	c, err := compare.Cones(context.Background(), a, b, compare.Options{})
	testkit.Must(t, err)
	var challenges []linear.Challenge
	for _, d := range c.OnlyB {
		hint := linear.Target{Sets: c.Coordinates, Entropies: d.Ray}
		challenges = append(challenges, linear.Challenge{Relation: d.Relation, Hint: hint})
	}
	m, _ = linear.Witness(context.Background(), maker.Spec, challenges, linear.Options{Seed: 1, Limit: limit})
	return m, len(challenges)
}

// violations goes by the file alone.
func violations(t rapid.TB, c *marginal.Cone, file []byte) int {
	nodes := stats.Measured(c.Spec).Names(c.Spec.Variables)
	data, err := table.Read(context.Background(), "", bytes.NewReader(file), nodes, table.Options{Weight: "p"})
	testkit.Must(t, err)
	plan := &stats.Plan{Spec: c.Spec, Tested: c.Spec, Families: stats.Families, Cones: []*marginal.Cone{c}}
	r, err := stats.Check(context.Background(), plan, data, stats.Options{Level: 0.05, Threads: 1})
	testkit.Must(t, err)
	return r.Tally().Violations
}

func TestAWitnessIsOfItsGraphAndBreaksTheOther(t *testing.T) {
	found, cases := 0, 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		cases++
		observed := 3 + rng.IntN(2)
		maker := coneOf(t, random.Structure(rng, observed, rng.IntN(3)))
		other := coneOf(t, random.Structure(rng, observed, rng.IntN(3)))
		m, _ := witness(t, maker, other, 300*time.Millisecond)
		if m == nil {
			return
		}
		if file := m.Table(0); violations(t, maker, file) > 0 || violations(t, other, file) == 0 {
			t.Fatalf("%s\n%s\n%s", graph.TOML(maker.Spec), graph.TOML(other.Spec), file)
		}
		// A distribution is of a graph exactly when the nodes' entropies given their parents add up to the whole.
		sum := 0
		for v, parents := range model.NewLineage(maker.Spec.Graph).Parents {
			sum += m.Rank(parents|1<<v) - m.Rank(parents)
		}
		found++
		if sum != m.Rank(entropy.Set(1)<<len(m.Forms)-1) {
			t.Fatalf("%s\n%v is no model of it", graph.TOML(maker.Spec), m.Forms)
		}
	})
	if 8*found < 3*cases {
		t.Errorf("only %d witnesses were found in %d cases", found, cases)
	}
}

func TestNoWitnessBetweenEquivalentStructures(t *testing.T) {
	var cones []*marginal.Cone
	for _, name := range []string{"n4_e-AD-BD-CD_l-AB-AC-BC", "n4_e-AD-BD-CD_l-AB-AC-BC-AD"} {
		entry, err := catalogue.Lookup(name)
		testkit.Must(t, err)
		cones = append(cones, coneOf(t, entry.Spec))
	}
	differences := 0
	for i, c := range cones {
		m, lines := witness(t, c, cones[1-i], 150*time.Millisecond)
		differences += lines
		if m != nil {
			t.Errorf("found %v", m.Forms)
		}
	}
	if differences == 0 {
		t.Error("their cones do not differ")
	}
	testkit.Check(t, 30, func(t *rapid.T) {
		spec := random.Structure(random.Source(t), 4, 2)
		normal, err := model.ForCone(spec)
		testkit.Must(t, err)
		a := coneOf(t, spec)
		b := coneOf(t, &structure.Spec{Variables: normal.Names, Graph: normal.Graph, Keep: normal.Keep})
		for _, pair := range [2][2]*marginal.Cone{{a, b}, {b, a}} {
			if m, _ := witness(t, pair[0], pair[1], time.Second); m != nil {
				t.Fatalf("%s\nfound %v", graph.TOML(spec), m.Forms)
			}
		}
	})
}
