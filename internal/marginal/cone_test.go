package marginal

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func computed(t rapid.TB, spec *structure.Spec, o project.Options) *Cone {
	t.Helper()
	c, err := Compute(context.Background(), spec, o)
	testkit.Must(t, err)
	return c
}

func catalogued(t rapid.TB, name string) catalogue.Entry {
	t.Helper()
	entry, err := catalogue.Lookup(name)
	testkit.Must(t, err)
	return entry
}

func parse(t rapid.TB, text string) *structure.Spec {
	t.Helper()
	spec, err := graph.Parse("test", []byte(text))
	testkit.Must(t, err)
	return spec
}

// dump is everything that a report could print.
func dump(c *Cone) string {
	var b strings.Builder
	names := c.Spec.Variables
	for _, e := range c.Equalities {
		fmt.Fprintln(&b, e.Text(names), e.Short.Text(names))
	}
	for _, q := range c.Inequalities {
		fmt.Fprintln(&b, q.Text(names), q.Short.Text(names), q.Shannon, q.Class)
	}
	return b.String()
}

func requireEqual(t rapid.TB, a, b entropy.List) {
	t.Helper()
	outcome, err := compare.Cones(context.Background(), compare.Side{List: a}, compare.Side{List: b}, compare.Options{})
	testkit.Must(t, err)
	if outcome.Inclusion != compare.Equal || len(a.Relations) != len(b.Relations) {
		t.Fatalf("lists of %d and %d lines are %s", len(a.Relations), len(b.Relations), outcome.Inclusion)
	}
}

func drawSpec(t *rapid.T, nodes int) *structure.Spec {
	rng := random.Source(t)
	if rng.IntN(3) == 0 {
		return random.Scenario(rng, min(nodes, 5))
	}
	observed := min(nodes-1, 3+rng.IntN(2))
	return random.Structure(rng, observed, nodes-observed)
}

func TestEliminationGivesTheReferenceCones(t *testing.T) {
	names := strings.Fields("instrumental bell triangle ring4 chsh cycle5 bilocality copy-lemma")
	if !testing.Short() {
		names = append(names, strings.Fields("ring5 seven05 seven06")...)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			entry := catalogued(t, name)
			reference, err := entry.Reference()
			testkit.Must(t, err)
			requireEqual(t, computed(t, entry.Spec, project.Options{Engine: project.Elimination}).List(), reference)
		})
	}
}

func TestPruningModesAgree(t *testing.T) {
	testkit.Check(t, 30, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 3, 1+rng.IntN(2))
		a := dump(computed(t, spec, project.Options{Engine: project.Elimination, Prune: elimination.PruneAdjacency}))
		if b := dump(computed(t, spec, project.Options{Engine: project.Elimination, Prune: elimination.PruneLP})); a != b {
			t.Fatalf("adjacency:\n%s\nlp:\n%s", a, b)
		}
	})
}

// The oracle states every d-separation between sets, on all 2ⁿ coordinates.
func TestSubstitutionAgreesWithTheWholeSystem(t *testing.T) {
	testkit.Check(t, 25, func(t *rapid.T) {
		spec := drawSpec(t, 5)
		all := entropy.Set(1)<<len(spec.Variables) - 1
		var sets []entropy.Set
		for set := range all {
			sets = append(sets, set+1)
		}
		c := model.NewCoordinates(sets)
		var p cone.Problem
		for _, set := range c.Sets {
			p.Names, p.Keep = append(p.Names, fmt.Sprint(set)), append(p.Keep, slices.Contains(spec.Keep, set))
		}
		for _, a := range sets {
			for _, b := range sets {
				row := c.Information(entropy.Information{A: a, B: b, Given: a & b})
				p.Inequalities = append(p.Inequalities, row, c.Information(entropy.Information{A: a, Given: b}))
				if spec.Graph != nil && spec.Graph.Separated(dag.Mask(a&^b), dag.Mask(b&^a), dag.Mask(a&b)) {
					p.Equalities = append(p.Equalities, row)
				}
			}
		}
		for _, r := range spec.Constraints {
			if p.Inequalities = append(p.Inequalities, c.Row(r)); r.Equality {
				p.Equalities = append(p.Equalities, c.Row(r))
			}
		}
		outcome, err := project.Run(context.Background(), &p, project.Options{})
		testkit.Must(t, err)
		d := outcome.Description()
		want := entropy.List{Variables: spec.Variables}
		for i, row := range slices.Concat(d.Equalities, d.Inequalities) {
			want.Relations = append(want.Relations, c.Relation(row, i < len(d.Equalities)))
		}
		requireEqual(t, computed(t, spec, project.Options{}).List(), want)
	})
}

func relabel(t rapid.TB, spec *structure.Spec, to []int) *structure.Spec {
	out := &structure.Spec{Variables: make([]string, len(to))}
	nodes := make([]dag.Node, len(to))
	for i, j := range to {
		out.Variables[j] = "n" + spec.Variables[i]
		nodes[j] = dag.Node{Name: out.Variables[j], Latent: spec.Observed()>>i&1 == 0}
	}
	if spec.Graph != nil {
		edges := spec.Graph.Edges()
		for i, e := range edges {
			edges[i] = dag.Edge{From: to[e.From], To: to[e.To]}
		}
		var err error
		out.Graph, err = dag.New(nodes, edges)
		testkit.Must(t, err)
	}
	p := model.Pattern{Sets: spec.Keep, Relations: spec.Constraints}.Rename(to)
	out.Keep, out.Constraints = p.Sets, p.Relations
	return out
}

func TestRelabellingChangesOnlyNames(t *testing.T) {
	profile := func(c *Cone) []string {
		sizes := map[string]int{}
		for _, q := range c.Inequalities {
			sizes[fmt.Sprint(q.Shannon, " ", q.Class)]++
		}
		var out []string
		for class, size := range sizes {
			out = append(out, fmt.Sprint(class[:4], size))
		}
		slices.Sort(out)
		return out
	}
	testkit.Check(t, 40, func(t *rapid.T) {
		spec := drawSpec(t, 6)
		to := random.Source(t).Perm(len(spec.Variables))
		before, after := computed(t, spec, project.Options{}), computed(t, relabel(t, spec, to), project.Options{})
		moved := entropy.List{Variables: after.Spec.Variables}
		for _, r := range before.List().Relations {
			moved.Relations = append(moved.Relations, r.Rename(to))
		}
		requireEqual(t, moved, after.List())
		if a, b := profile(before), profile(after); !slices.Equal(a, b) {
			t.Fatalf("classes %v became %v", a, b)
		}
	})
}

func TestDistributionsFromTheGraphObeyEveryLine(t *testing.T) {
	causal := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 4, 2)
		c := computed(t, spec, project.Options{})
		for _, q := range c.Inequalities {
			if !q.Shannon {
				causal++
			}
			if q.Short.Relation().Compare(q.Relation) != 0 {
				t.Fatalf("the two forms of %s differ", q.Text(spec.Variables))
			}
		}
		for range 20 {
			p := random.Distribution(rng, spec.Graph)
			for _, r := range c.List().Relations {
				if v := random.Value(r, p); v < -1e-9 || r.Equality && math.Abs(v) > 1e-9 {
					t.Fatalf("%s has the value %g", r.Text(spec.Variables), v)
				}
			}
		}
	})
	if causal == 0 {
		t.Error("no case had a causal inequality")
	}
}

func TestSymmetriesRespectMarginalsAndConstraints(t *testing.T) {
	const abc = "variables = ['A', 'B', 'C']\n"
	for text, want := range map[string]string{
		abc:                                     "[[0 2 1] [1 0 2]]",
		abc + "marginals = [['A', 'B'], ['C']]": "[[1 0 2]]",
		abc + "constraints = ['H(A) = H(C)']":   "[[2 1 0]]",
		abc + "constraints = ['H(A) <= H(C)']":  "[]",
		"observed = ['A']\nlatent = ['L']\nedges = []\nkeep = ['H(A)', 'H(L)']": "[]",
	} {
		if got := fmt.Sprint(model.Symmetries(parse(t, text))); got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

func TestImplicitEqualitiesAreFound(t *testing.T) {
	c := computed(t, parse(t, "variables = ['A', 'B']\nconstraints = ['H(A|B) + 3 H(B|A) <= 0']"), project.Options{})
	if len(c.Equalities) != 2 || len(c.Inequalities) != 1 {
		t.Errorf("got\n%s", dump(c))
	}
}

func TestCancellingStopsBeforeTheNextStep(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	steps := 0
	_, err := Compute(ctx, catalogued(t, "ring4").Spec, project.Options{Engine: project.Elimination, OnStep: func(elimination.Step) { steps++; cancel() }})
	if !errors.Is(err, context.Canceled) || steps != 1 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestEnginesAgreeAndTheirCertificatesVerify(t *testing.T) {
	testkit.Check(t, 30, func(t *rapid.T) {
		spec := drawSpec(t, 5)
		want := computed(t, spec, project.Options{Engine: project.Elimination})
		wantRays, err := want.Rays(context.Background())
		testkit.Must(t, err)
		byHull := computed(t, spec, project.Options{Engine: project.Hull})
		requireVerifiesOnlyWhole(t, want)
		requireVerifiesOnlyWhole(t, byHull)
		others := []*Cone{byHull, computed(t, spec, project.Options{Threads: 1})}
		for i, method := range []func(hull.Search, context.Context) (*cone.Outcome, error){hull.Search.Outer, hull.Search.Outer, hull.Search.Inner} {
			c := *want
			c.outcome, err = method(hull.Search{Problem: want.outcome.Problem, Threads: 1, WalkFrom: i, Log: hull.NewLog(hull.Findings{})}, context.Background())
			testkit.Must(t, err)
			c.outcome.Threads, c.outcome.Memory = 1, 1<<30
			shown, err := newPresenter(spec).present(context.Background(), want.system.Export(c.outcome.Description()), true, nil)
			testkit.Must(t, err)
			c.Inequalities = shown.Inequalities
			others = append(others, &c)
		}
		for _, c := range others {
			rays, err := c.Rays(context.Background())
			testkit.Must(t, err)
			if dump(c) != dump(want) || fmt.Sprint(rays) != fmt.Sprint(wantRays) {
				t.Fatalf("%s:\n%s%v\nelimination:\n%s%v", c.outcome.Method, dump(c), rays, dump(want), wantRays)
			}
		}
	})
}

func TestRaysOfTheShannonCones(t *testing.T) {
	for names, want := range map[string]int{"'A'": 1, "'A','B'": 3, "'A','B','C'": 8, "'A','B','C','D'": 41} {
		for _, engine := range []project.Engine{project.Elimination, project.Hull} {
			rays, err := computed(t, parse(t, "variables = ["+names+"]"), project.Options{Engine: engine}).Rays(context.Background())
			if err != nil || len(rays) != want {
				t.Errorf("%s by %s: %d rays, %v; want %d", names, engine, len(rays), err, want)
			}
		}
	}
}

// The command reproduce checks the slow entries too.
func TestAutoGivesTheReferenceCones(t *testing.T) {
	slow := strings.Fields("hub pairs ring6 ring7 bell3-12d bell3-14d bell3-18d adhesive222 cache2x3 idsc8-rates")
	for _, name := range catalogue.Names() {
		if slices.Contains(slow, name) || testing.Short() && name > "r" {
			continue
		}
		entry := catalogued(t, name)
		reference, err := entry.Reference()
		testkit.Must(t, err)
		c := computed(t, entry.Spec, project.Options{})
		requireEqual(t, c.List(), reference)
		// The numbered entries are plain graphs, as are the random specs whose certificates are checked.
		if spec := entry.Spec; spec.Quantum != 0 || !strings.HasPrefix(name, "hlp") && !strings.HasPrefix(name, "seven") {
			requireVerifies(t, c)
		}
	}
}

func TestAStoppedRunIsMarkedAndValid(t *testing.T) {
	entry := catalogued(t, "hub")
	ctx, cancel := context.WithCancel(context.Background())
	c, err := Compute(ctx, entry.Spec, project.Options{OnProgress: func(p project.Progress) {
		if p.Method == string(cone.OuterHull) && p.Total > 1000 {
			cancel()
		}
	}})
	if !project.Stopped(err) || c.Complete || !slices.ContainsFunc(c.Inequalities, func(q Inequality) bool { return !q.Shannon }) {
		t.Fatalf("got %v and\n%s", err, dump(c))
	}
	requireVerifies(t, c)
	reference, err := entry.Reference()
	testkit.Must(t, err)
	if invalid := compared(t, compare.Side{List: c.List()}, compare.Side{List: reference}, compare.Options{}).OnlyA; len(invalid) > 0 {
		t.Errorf("%d lines are not valid", len(invalid))
	}
}

func TestAnEngineThatSwellsIsDropped(t *testing.T) {
	spec := model.AsWritten(catalogued(t, "seven01").Spec)
	c, err := Compute(context.Background(), spec, project.Options{Engine: project.Elimination, Memory: 1 << 20})
	if !errors.Is(err, project.ErrMemory) || c.Complete {
		t.Errorf("elimination alone: %v", err)
	}
	if c := computed(t, spec, project.Options{Memory: 1 << 20}); len(c.Inequalities) != 30 {
		t.Errorf("auto: %d inequalities", len(c.Inequalities))
	}
}

func TestASavedOrderServesFurtherConstraints(t *testing.T) {
	var order []string
	computed(t, catalogued(t, "triangle").Spec, project.Options{OnStep: func(s elimination.Step) { order = append(order, s.Variable) }})
	spec := parse(t, `observed = ["C", "B", "A"]
		latent = ["Z", "Y", "X"]
		edges = ["X -> B, C", "Y -> A, C", "Z -> A, B"]
		constraints = ["H(A|Y,Z) = 0"]`)
	replayed, steps := 0, 0
	c := computed(t, spec, project.Options{Replay: order, OnStep: func(s elimination.Step) {
		if steps++; s.Replayed {
			replayed++
		}
	}})
	if dump(c) != dump(computed(t, spec, project.Options{})) || replayed != steps || steps == 0 || steps >= len(order) {
		t.Errorf("%d of %d steps replayed, from %d names:\n%s", replayed, steps, len(order), dump(c))
	}
}
