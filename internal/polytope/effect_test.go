package polytope_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/bound/effect"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/task"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// The tests of package effect are here, where the models are.

const averageEffect = "P(Y=1|do(X=1)) - P(Y=1|do(X=0))"

func bound(spec *structure.Spec, quantity, data string, reading table.Options) (*report.Bound, error) {
	w, err := task.Begin(context.Background(), task.Limits{}, task.Host{})
	if err != nil {
		return nil, err
	}
	defer w.End()
	reading.Weight = "w"
	result, err := w.Bound(task.BoundRequest{
		Spec: task.Source{Spec: spec}, Quantity: quantity, Data: task.Source{Data: []byte(data)}, Reading: reading, Level: 0.05, Seed: 1,
	})
	if err != nil {
		return nil, err
	}
	return &result.Bound, nil
}

// exactTable has the probability of each row of observed values.
func exactTable(spec *structure.Spec, m *random.Mechanisms) string {
	observed := spec.Observed().Len()
	text := strings.Join(spec.Variables[:observed], ",") + ",w\n"
	for _, values := range district.AllContexts(spec.Sizes()[:observed]) {
		event := map[int]int{}
		for v, value := range values {
			event[v] = value
			text += fmt.Sprint(value, ",")
		}
		text += fmt.Sprintf("%.15f\n", m.Probability(event, nil))
	}
	return text
}

func mechanisms(rng *rand.Rand, spec *structure.Spec) *random.Mechanisms {
	sizes := spec.Sizes()
	for v := range spec.Drawn().Latent.Members() {
		sizes[v] = 2 + rng.IntN(2)
	}
	return random.NewMechanisms(rng, spec.Graph, sizes)
}

// best returns the greatest of some formulas times a sign, at a model.
func best(formulas []effect.Formula, sign float64, m *random.Mechanisms) float64 {
	greatest := math.Inf(-1)
	for _, f := range formulas {
		q := factor(f.Polytope, func(event map[int]int) float64 { return m.Probability(event, nil) })
		greatest = max(greatest, sign*district.Evaluate(f.Row, q)/f.Denominator.Float(0))
	}
	return sign * greatest
}

func formulas(spec *structure.Spec, quantity string) (lower, upper []effect.Formula, err error) {
	q, err := effect.Parse(quantity, spec.Drawn())
	if err != nil {
		return nil, nil, err
	}
	plan, err := effect.NewPlan(spec, q, report.NumberedValues(spec))
	if err != nil {
		return nil, nil, err
	}
	return plan.Formulas(context.Background(), project.Options{})
}

// The formulas come from a projection and the numbers from linear programmes, so each checks the other.
func TestTrueEffectLiesWithinItsBounds(t *testing.T) {
	bounded, compared := 0, 0
	testkit.Check(t, 80, func(t *rapid.T) {
		rng := random.Source(t)
		spec := parse(t, graph.TOML(random.Structure(rng, 3+rng.IntN(2), 1+rng.IntN(2))))
		nodes := rng.Perm(spec.Observed().Len())
		y, x, other := nodes[0], nodes[1], nodes[2]
		quantity := fmt.Sprintf("2 P(%c=1|do(%c=1)) - P(%[1]c=0,%[3]c=1|do(%[2]c=0))/3 + 1", 'A'+y, 'A'+x, 'A'+other)
		m := mechanisms(rng, spec)
		truth := 2*m.Probability(map[int]int{y: 1}, map[int]int{x: 1}) -
			m.Probability(map[int]int{y: 0, other: 1}, map[int]int{x: 0})/3 + 1

		b, err := bound(spec, quantity, exactTable(spec, m), table.Options{})
		if err != nil && (strings.Contains(err.Error(), "two districts") || strings.Contains(err.Error(), "limit")) {
			return
		}
		testkit.Must(t, err)
		bounded++
		if b.RuledOut() || truth < b.Lower-1e-6 || truth > b.Upper+1e-6 {
			t.Fatalf("%s\n%s is %g, and the report is\n%s", graph.TOML(spec), quantity, truth, b.Text())
		}

		if len(spec.Graph.Edges()) > 6 {
			return
		}
		lower, upper, err := formulas(spec, quantity)
		if err != nil && strings.Contains(err.Error(), "not linear formulas") {
			return
		}
		testkit.Must(t, err)
		compared++
		if low, high := best(lower, 1, m), best(upper, -1, m); !(math.Abs(low-b.Lower)+math.Abs(high-b.Upper) < 1e-6) {
			t.Fatalf("%s\nthe formulas give %g and %g, and the report is\n%s", graph.TOML(spec), low, high, b.Text())
		}
	})
	if !testing.Short() && (bounded < 40 || compared < 5) {
		t.Errorf("only %d effects were bounded, and %d compared", bounded, compared)
	}
}

// These effects are identified, by the front door and by adjusting for C.
func TestIdentifiedEffectsHaveEqualBounds(t *testing.T) {
	for _, edges := range []string{"'X -> C -> Y', 'U -> X, Y'", "'C -> X -> Y', 'C -> Y', 'U -> C, X'", "'C -> X -> Y', 'C -> Y', 'U -> X'"} {
		spec := parse(t, "observed = ['X','Y','C']\nlatent = ['U']\nedges = ["+edges+"]")
		m := mechanisms(rand.New(rand.NewPCG(1, 2)), spec)
		truth := m.Probability(map[int]int{1: 1}, map[int]int{0: 1}) - m.Probability(map[int]int{1: 1}, map[int]int{0: 0})
		b, err := bound(spec, averageEffect, exactTable(spec, m), table.Options{})
		testkit.Must(t, err)
		if math.Abs(b.Lower-truth)+math.Abs(b.Upper-truth) > 1e-6 {
			t.Errorf("%s: the effect is %g, and the report is\n%s", edges, truth, b.Text())
		}
	}
}

// Balke and Pearl give 8 bounds on each side.
func TestBalkeAndPearl(t *testing.T) {
	spec := parse(t, instrument)
	lower, upper, err := formulas(spec, averageEffect)
	testkit.Must(t, err)
	if len(lower) != 8 || len(upper) != 8 {
		t.Fatalf("there are %d lower and %d upper bounds", len(lower), len(upper))
	}
	testkit.Check(t, 100, func(t *rapid.T) {
		m := mechanisms(random.Source(t), spec)
		p := func(y, x, z int) float64 { return m.Probability(map[int]int{1: x, 2: y}, map[int]int{0: z}) }
		want := max(
			p(0, 0, 0)+p(1, 1, 1)-1, p(0, 0, 1)+p(1, 1, 1)-1, p(1, 1, 0)+p(0, 0, 1)-1, p(0, 0, 0)+p(1, 1, 0)-1,
			2*p(0, 0, 0)+p(1, 1, 0)+p(1, 0, 1)+p(1, 1, 1)-2, p(0, 0, 0)+2*p(1, 1, 0)+p(0, 0, 1)+p(0, 1, 1)-2,
			p(1, 0, 0)+p(1, 1, 0)+2*p(0, 0, 1)+p(1, 1, 1)-2, p(0, 0, 0)+p(0, 1, 0)+p(0, 0, 1)+2*p(1, 1, 1)-2)
		if got := best(lower, 1, m); math.Abs(got-want) > 1e-9 {
			t.Fatalf("the lower bound is %g, and not %g", got, want)
		}
	})
}
