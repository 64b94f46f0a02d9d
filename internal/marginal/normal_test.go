package marginal

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// drawHidden draws a spec in which many nodes are unnamed: latent ones with
// parents, and observed ones that no marginal or kept coordinate has.
func drawHidden(t *rapid.T) *structure.Spec {
	rng := random.Source(t)
	observed := 3 + rng.IntN(2)
	spec := random.Structure(rng, observed, 1+rng.IntN(6-observed))
	if rng.IntN(2) == 0 {
		other := random.Scenario(rng, observed+rng.IntN(2))
		if rng.IntN(2) == 0 {
			spec.Keep = other.Keep
		}
		spec.Constraints = other.Constraints
	}
	return spec
}

func TestTheNormalFormKeepsTheCone(t *testing.T) {
	rewritten := 0
	testkit.Check(t, 60, func(t *rapid.T) {
		spec := drawHidden(t)
		c := computed(t, spec, project.Options{})
		if literal := computed(t, model.AsWritten(spec), project.Options{}); dump(c) != dump(literal) || c.Constrained != literal.Constrained {
			t.Fatalf("%s\nnormal form:\n%sas written:\n%s", graph.TOML(spec), dump(c), dump(literal))
		}
		requireVerifies(t, c)
		rewritten += min(len(c.model.Functions), 1)
	})
	if !testing.Short() && rewritten == 0 {
		t.Error("no case had a latent root left")
	}
}

// prove checks each proof and each counterexample in the graph as written.
func TestProveAgreesWithTheLiteralModel(t *testing.T) {
	answers := map[bool]int{}
	testkit.Check(t, 150, func(t *rapid.T) {
		rng, spec := random.Source(t), drawHidden(t)
		set := func() entropy.Set { return 1 << rng.IntN(len(spec.Variables)) }
		a, b, c := set(), set(), set()
		b |= set()
		r := entropy.Formula{Summands: []entropy.Summand{
			{Information: entropy.Information{A: a, B: b &^ a, Given: c &^ a &^ b}, Coefficient: big.NewInt(-1)},
			{Information: entropy.Information{A: set()}, Coefficient: big.NewInt(rng.Int64N(2))},
		}}.Relation()
		got := prove(t, spec, r)
		if answers[got]++; got != prove(t, model.AsWritten(spec), r) {
			t.Fatalf("%s\n%s", graph.TOML(spec), r.Text(spec.Variables))
		}
	})
	if len(answers) != 2 {
		t.Errorf("one-sided cases: %v", answers)
	}
}

func TestIndependencesGivenAsConstraintsAreSubstituted(t *testing.T) {
	var names, constraints []string
	for i := range 10 {
		if names = append(names, fmt.Sprint("X", i)); i >= 2 {
			constraints = append(constraints, fmt.Sprintf("I(%s;X%d|X%d) = 0", strings.Join(names[:i-1], ","), i, i-1))
		}
	}
	spec := parse(t, fmt.Sprintf("variables = ['%s']\nconstraints = ['%s']", strings.Join(names, "','"), strings.Join(constraints, "','")))
	for text, want := range map[string]bool{"I(X0;X9) <= I(X4;X5)": true, "I(X0;X9|X3) = 0": true, "I(X4;X5) <= I(X0;X9)": false} {
		r, err := entropy.ParseRelation(text, names)
		testkit.Must(t, err)
		if prove(t, spec, r) != want {
			t.Errorf("%s: want %v", text, want)
		}
		m, err := model.ForRelation(spec, r)
		testkit.Must(t, err)
		if s, err := m.System(context.Background()); err != nil || len(s.Sets) != 10+45 {
			t.Errorf("%d columns, where a chain has one for each node and each pair; %v", len(s.Sets), err)
		}
	}
}

func TestAStoppedRunHasTheImplications(t *testing.T) {
	spec := parse(t, "dag { X -> Z -> Y; Z <-> Y; Y <-> P <-> Q <-> R <-> Y }")
	c, err := Compute(context.Background(), spec, project.Options{Memory: 1})
	text := dump(c)
	if !errors.Is(err, project.ErrMemory) || !c.Inequalities[0].Implied || !strings.Contains(text, "I(X;P) = 0") || !strings.Contains(text, "I(X;Z,Y) <= H(Z)") {
		t.Fatalf("%v\n%s", err, text)
	}
	requireVerifies(t, c)
}
