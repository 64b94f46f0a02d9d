package implied_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func find(t rapid.TB, spec *structure.Spec, size int) *implied.List {
	t.Helper()
	list, err := implied.Find(context.Background(), spec, size, 2)
	testkit.Must(t, err)
	return list
}

func relations(list *implied.List) (all []entropy.Relation) {
	for _, m := range list.Independences {
		all = append(all, m.Formula(true).Relation())
	}
	for _, f := range list.Inequalities {
		all = append(all, f.Relation())
	}
	return all
}

func follows(t rapid.TB, spec *structure.Spec, r entropy.Relation) bool {
	t.Helper()
	v, err := derive.Decide(context.Background(), spec, r)
	testkit.Must(t, err)
	return len(v.Proofs) > 0
}

// sparse draws a graph in which few pairs are adjacent, so that it implies much.
func sparse(t *rapid.T, observed, latent int) *structure.Spec {
	rng := random.Source(t)
	spec := random.Structure(rng, observed, latent)
	edges := slices.DeleteFunc(spec.Graph.Edges(), func(dag.Edge) bool { return rng.IntN(5) == 0 })
	var err error
	spec.Graph, err = dag.New(spec.Graph.Nodes(), edges)
	testkit.Must(t, err)
	return spec
}

func TestEveryLineIsProvedAndHoldsInRandomModels(t *testing.T) {
	inequalities, wide := 0, 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng, spec := random.Source(t), sparse(t, 6, 2)
		list := find(t, spec, 3+rng.IntN(2))
		all := relations(list)
		for _, r := range all[:min(len(all), 25)] {
			if !follows(t, spec, r) {
				t.Fatalf("%s\n%s is not provable", graph.TOML(spec), r.Text(spec.Variables))
			}
		}
		for range 5 {
			p := random.Distribution(rng, spec.Graph)
			for _, r := range all {
				if v := random.Value(r, p); v < -1e-9 || r.Equality && v > 1e-9 {
					t.Fatalf("%s has the value %g", r.Text(spec.Variables), v)
				}
			}
		}
		for _, f := range list.Inequalities {
			r := f.Relation()
			if inequalities++; r.Terms[len(r.Terms)-1].Set.Len() > list.Size {
				wide++
			}
		}
	})
	if wide == 0 && !testing.Short() || inequalities == 0 {
		t.Errorf("the cases had %d inequalities, %d of them from e-separation alone", inequalities, wide)
	}
}

// With the listed lines as its only premises, a spec must give every
// d-separation, and every facet of each set of three nodes.
func TestNothingIsLeftOutThatDoesNotFollow(t *testing.T) {
	testkit.Check(t, 30, func(t *rapid.T) {
		const observed = 5
		spec := sparse(t, observed, 3)
		list := find(t, spec, 3)
		assumed := &structure.Spec{Variables: spec.Variables[:observed], Keep: spec.Keep, Constraints: relations(list)}
		independent := &structure.Spec{Variables: assumed.Variables, Keep: spec.Keep, Constraints: assumed.Constraints[:len(list.Independences)]}
		for m := range model.Elemental(1<<observed - 1) {
			if model.Separated(spec.Graph, m) && !follows(t, independent, m.Formula(true).Relation()) {
				t.Fatalf("%s\n%s is missing", graph.TOML(spec), m.Text(spec.Variables))
			}
		}
		few, nodes := *spec, entropy.Set(7).Rename(random.Source(t).Perm(observed))
		few.Keep = slices.DeleteFunc(slices.Clone(spec.Keep), func(s entropy.Set) bool { return s&^nodes != 0 })
		c, err := marginal.Compute(context.Background(), &few, project.Options{})
		testkit.Must(t, err)
		for _, q := range c.Inequalities {
			if !q.Shannon && !follows(t, assumed, q.Relation) {
				t.Fatalf("%s\n%s is missing", graph.TOML(spec), q.Text(spec.Variables))
			}
		}
	})
}

func TestKnownLists(t *testing.T) {
	for edges, want := range map[string]string{
		"X -> Z -> Y; Z <-> Y":                                  "I(X;Z,Y) <= H(Z)",
		"A -> B -> C -> D":                                      "I(A;C|B) = 0; I(D;A,B|C) = 0",
		"W -> X -> Z -> Y; Z <-> Y":                             "I(W;Z,Y|X) = 0; I(X;Z,Y) <= H(Z)",
		`X -> Z -> Y; Z <-> Y; marginals="X,Z" marginals="Z,Y"`: "",
	} {
		spec, err := graph.Parse("test", []byte("dag { "+edges+" }"))
		testkit.Must(t, err)
		var got []string
		list := find(t, spec, 4)
		for _, m := range list.Independences {
			got = append(got, m.Formula(true).Text(spec.Variables))
		}
		for _, f := range list.Inequalities {
			got = append(got, f.Text(spec.Variables))
		}
		if text := strings.Join(got, "; "); text != want {
			t.Errorf("%s: %s", edges, text)
		}
	}
}

func TestAHardFormIsNamedAndItsLinesAreValid(t *testing.T) {
	entry, err := catalogue.Lookup("hub")
	testkit.Must(t, err)
	list := find(t, entry.Spec, 4)
	if fmt.Sprint(list.Unfinished) != "[[15]]" || len(list.Inequalities) < 10 {
		t.Fatalf("unfinished: %v; %d lines", list.Unfinished, len(list.Inequalities))
	}
	reference, err := entry.Reference()
	testkit.Must(t, err)
	c, err := compare.Cones(context.Background(), compare.Side{List: reference}, compare.Side{List: entropy.List{Variables: reference.Variables, Relations: relations(list)}}, compare.Options{})
	if err != nil || c.Inclusion != compare.Subset {
		t.Errorf("the cone lies to the list as %v; %v", c, err)
	}
}
