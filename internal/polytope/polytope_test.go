package polytope_test

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/qubits"
	"github.com/causalent/causalent/internal/testkit/random"
)

const (
	bell       = "observed = ['X','Y','A','B']\nlatent = ['L']\nedges = ['X -> A', 'Y -> B', 'L -> A, B']\n"
	instrument = "observed = ['Z','X','Y']\nlatent = ['U']\nedges = ['Z -> X -> Y', 'U -> X, Y']\n"
	verma      = "dag { A -> B -> C -> D; B <-> D }"
)

func parse(t rapid.TB, text string) *structure.Spec {
	spec, err := graph.Parse("", []byte(text))
	testkit.Must(t, err)
	return spec
}

func compute(t rapid.TB, spec *structure.Spec, options project.Options) *polytope.List {
	list, err := polytope.Compute(context.Background(), spec, options)
	testkit.Must(t, err)
	return list
}

func requireCertified(t rapid.TB, list *polytope.List) {
	data, err := list.Certificate(context.Background())
	testkit.Must(t, err)
	c, err := checker.Read("", data)
	testkit.Must(t, err)
	complete, err := checker.Check(context.Background(), c)
	if err != nil || !complete {
		t.Fatalf("%s\ncomplete: %v, %v", graph.TOML(list.Spec), complete, err)
	}
}

// The counts are those of Fine, Collins and Gisin, Pearl and Bonet.
func TestPublishedCounts(t *testing.T) {
	for text, want := range map[string][]int{
		bell:                                 {8, 16},
		bell + "outcomes = { X = 3, Y = 3 }": {36, 72, 576},
		bell + "outcomes = { A = 3, B = 3 }": {36, 324, 324, 432},
		instrument:                           {4, 8},
		instrument + "outcomes = { Z = 3 }":  {12, 12, 24},
		verma:                                {8, 16},
	} {
		list := compute(t, parse(t, text), project.Options{})
		var sizes []int
		for _, class := range list.Districts[0].Classes {
			size, _ := class.Size.Int64()
			sizes = append(sizes, int(size))
		}
		if slices.Sort(sizes); !slices.Equal(sizes, want) {
			t.Errorf("%s\nhas classes of %v", text, sizes)
		}
		if !testing.Short() {
			requireCertified(t, list)
		}
	}
}

// smallStructure draws one whose districts are quick, and not all trivial. extra is added to its text.
func smallStructure(t rapid.TB, rng *rand.Rand, extra func(*structure.Spec) string) *structure.Spec {
	for {
		plain := random.Structure(rng, 3+rng.IntN(3), 1+rng.IntN(2))
		spec := parse(t, graph.TOML(plain)+extra(plain))
		outline, err := polytope.Outline(spec)
		if err != nil {
			continue
		}
		large := func(f *polytope.Facets) bool { return f.Strategies > 40 || f.Cells() > 80 }
		constrained := func(f *polytope.Facets) bool { return !f.Trivial() }
		if !slices.ContainsFunc(outline.Districts, large) && slices.ContainsFunc(outline.Districts, constrained) {
			return spec
		}
	}
}

func classicalStructure(t rapid.TB, rng *rand.Rand) *structure.Spec {
	return smallStructure(t, rng, func(*structure.Spec) string {
		return fmt.Sprintf("outcomes = { %c = %d }\n", 'A'+rng.IntN(3), 2+rng.IntN(2))
	})
}

// factor returns a district's probabilities as a user would find them, from observed conditionals.
func factor(p *district.Polytope, probability func(map[int]int) float64) (q []float64) {
	for _, context := range p.Contexts {
		for outcome := range p.Outcomes {
			product, known := 1.0, map[int]int{}
			for place, v := range p.Nodes {
				for i, given := range p.Given {
					if p.Before[place]>>given&1 == 1 {
						known[given] = context[i]
					}
				}
				before := probability(known)
				known[v] = p.Value(outcome, place)
				product *= probability(known) / before
			}
			q = append(q, product)
		}
	}
	return q
}

func inequalities(t rapid.TB, f *polytope.Facets) (rows []exact.Row) {
	for _, class := range f.Classes {
		testkit.Must(t, f.Members(context.Background(), class, func(row exact.Row) bool {
			rows = append(rows, slices.Clone(row))
			return true
		}))
	}
	return rows
}

func textOf(t rapid.TB, list *polytope.List) string {
	var b strings.Builder
	testkit.Must(t, report.Polytope{List: list}.WriteText(context.Background(), &b))
	return b.String()
}

func TestClassicalModelsObeyEveryLine(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		spec := classicalStructure(t, rng)
		list := compute(t, spec, project.Options{Engine: project.Hull})
		requireCertified(t, list)
		other := compute(t, spec, project.Options{Engine: project.Elimination, Threads: 1})
		if textOf(t, list) != textOf(t, other) {
			t.Fatalf("the engines differ on\n%s", graph.TOML(spec))
		}

		sizes := spec.Sizes()
		for v := range spec.Drawn().Latent.Members() {
			sizes[v] = 2 + rng.IntN(2)
		}
		m := random.NewMechanisms(rng, spec.Graph, sizes)
		for _, f := range list.Districts {
			q := factor(f.Polytope, func(event map[int]int) float64 { return m.Probability(event, nil) })
			rows := slices.Concat(inequalities(t, f), f.Equalities)
			for _, row := range f.Equalities {
				rows = append(rows, row.Neg())
			}
			for _, row := range rows {
				if value := district.Evaluate(row, q); !(value > -1e-9) {
					t.Fatalf("%s\n%v has the value %g", graph.TOML(spec), row, value)
				}
			}
		}
	})
}

// simulate gives node v the qubit v, and each edge from a latent node a further one.
func simulate(rng *rand.Rand, spec *structure.Spec) *qubits.Network {
	lineage, latent := model.NewLineage(spec.Graph), spec.Drawn().Latent
	nodes := make([]qubits.Node, len(spec.Variables))
	next := len(nodes)
	for _, e := range spec.Graph.Edges() {
		if latent>>e.From&1 == 0 {
			nodes[e.To].Reads |= 1 << e.From
			continue
		}
		nodes[e.From].Makes |= 1 << next
		nodes[e.To].Uses |= 1 << next
		next++
	}
	for v := range spec.Observed().Members() {
		nodes[v].Makes, nodes[v].Classical = 1<<v, true
	}
	var ordered []qubits.Node
	for _, v := range lineage.Order {
		ordered = append(ordered, nodes[v])
	}
	return qubits.New(rng, ordered)
}

func TestQubitsObeyEveryEquality(t *testing.T) {
	tried := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		spec := smallStructure(t, rng, func(plain *structure.Spec) string {
			return "quantum = ['" + strings.Join(plain.Variables[plain.Observed().Len():], "', '") + "']\n"
		})
		fromLatent := 0
		for v := range spec.Drawn().Latent.Members() {
			fromLatent += spec.Drawn().Children()[v].Len()
		}
		if fromLatent > 5 {
			return
		}
		network := simulate(rng, spec)
		for _, f := range compute(t, spec, project.Options{}).Districts {
			if len(f.Classes) > 0 {
				t.Fatalf("%s\nhas classical inequalities", graph.TOML(spec))
			}
			q := factor(f.Polytope, func(event map[int]int) float64 {
				var set, values uint
				for v, value := range event {
					set |= 1 << v
					values |= uint(value) << v
				}
				// A conditional on what never happens is undefined.
				if p := network.Probability(set, values); p > 1e-7 {
					return p
				}
				return math.NaN()
			})
			for _, row := range f.Equalities {
				value := district.Evaluate(row, q)
				if math.Abs(value) > 1e-6 {
					t.Fatalf("%s\n%v has the value %g", graph.TOML(spec), row, value)
				}
				if !math.IsNaN(value) && row.At(0).IsZero() {
					tried++
				}
			}
		}
	})
	if !testing.Short() && tried < 10 {
		t.Errorf("only %d equalities were tried", tried)
	}
}

// A facet is known by the strategies that lie on it.
func incidences(rows, points []exact.Row) (patterns []string) {
	for _, row := range rows {
		var pattern strings.Builder
		for _, point := range points {
			var value exact.Int
			for _, t := range row {
				value = value.Add(t.Val.Mul(point.At(t.Col)))
			}
			fmt.Fprint(&pattern, value.Sign())
		}
		patterns = append(patterns, pattern.String())
	}
	slices.Sort(patterns)
	return patterns
}

func TestFacetsAreCddlibs(t *testing.T) {
	cdd := testkit.Tool(t, "cddexec_gmp")
	testkit.Check(t, 25, func(t *rapid.T) {
		spec := classicalStructure(t, random.Source(t))
		for _, f := range compute(t, spec, project.Options{}).Districts {
			strategies, few := f.List(40)
			if !few {
				continue
			}
			var points []exact.Row
			for _, s := range strategies {
				points = append(points, f.Point(s))
			}
			equalities, facets := convexHull(t, cdd, points, 1+f.Cells())
			if equalities != len(f.Equalities) || !slices.Equal(incidences(facets, points), incidences(inequalities(t, f), points)) {
				t.Fatalf("%s\ncddlib has %d equalities and %d facets", graph.TOML(spec), equalities, len(facets))
			}
		}
	})
}

func convexHull(t rapid.TB, cdd string, points []exact.Row, width int) (equalities int, facets []exact.Row) {
	in := fmt.Sprintf("V-representation\nbegin\n%d %d integer\n", len(points), width)
	for _, point := range points {
		for col := range width {
			in += point.At(col).String() + " "
		}
		in += "\n"
	}
	cmd := exec.Command(cdd, "--rep")
	cmd.Stdin = strings.NewReader(in + "end\n")
	out, err := cmd.Output()
	testkit.Must(t, err)
	job, err := polyfile.Read("cddlib", out[strings.LastIndex(string(out), "H-representation\n"):])
	testkit.Must(t, err)
	for _, c := range job.Constraints {
		if c.Equality {
			equalities++
		} else {
			facets = append(facets, c.Row)
		}
	}
	return equalities, facets
}

func TestStoppedRunIsPartialAndValid(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	list, err := polytope.Compute(ctx, parse(t, bell+"outcomes = { X = 4, Y = 4 }"), project.Options{})
	if !project.Stopped(err) || list.Complete() || !strings.Contains(textOf(t, list), report.Incomplete) {
		t.Fatalf("a stopped run gives %v, %v", list, err)
	}
	data, err := list.Certificate(context.Background())
	testkit.Must(t, err)
	c, err := checker.Read("", data)
	testkit.Must(t, err)
	if complete, err := checker.Check(context.Background(), c); complete || err != nil {
		t.Errorf("complete: %v, %v", complete, err)
	}
}

// Each of the 341 values of a common parent has the 12,480 facets of a Bell test, which are too many to hold.
func TestAListTooLongToHoldIsWrittenByClasses(t *testing.T) {
	testkit.Slow(t)
	list := compute(t, parse(t, `observed = ["W", "X", "Y", "A", "B"]
latent = ["L"]
edges = ["X -> A", "Y -> B", "L -> A, B", "W -> A, B"]
outcomes = { W = 341, X = 3, Y = 4 }`), project.Options{})
	f := list.Districts[0]
	if f.Count().String() != fmt.Sprint(341*12480) || len(f.Classes) != 6 {
		t.Fatalf("there are %s facets in %d classes", f.Count(), len(f.Classes))
	}
	for _, class := range f.Classes[:2] {
		var members exact.RowSet
		testkit.Must(t, f.Members(context.Background(), class, func(row exact.Row) bool {
			members.Add(slices.Clone(row))
			return true
		}))
		if class.Size.String() != fmt.Sprint(members.Len()) || !members.Rows()[0].Equal(class.First) {
			t.Errorf("the class of %s of %v has %d members", class.Size, class.First, members.Len())
		}
	}

	stopped, cancel := context.WithCancel(context.Background())
	cancel()
	p := report.Polytope{List: list}
	for _, write := range []func(context.Context, io.Writer) error{p.WriteText, p.WriteJSON, p.WriteLaTeX} {
		var b strings.Builder
		if err := write(stopped, &b); !project.Stopped(err) || !strings.Contains(b.String(), report.Incomplete) {
			t.Errorf("a list that is stopped ends in %q, with the error %v", b.String()[max(0, b.Len()-80):], err)
		}
	}
}
