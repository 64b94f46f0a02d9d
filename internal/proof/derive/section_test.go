package derive

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// requireAddsUp checks a proof in all coordinates.
func requireAddsUp(t rapid.TB, m *model.Model, claim entropy.Relation, p Proof) {
	t.Helper()
	rest := times(claim.Terms, p.Scale.Neg().Big())
	for _, s := range p.Steps {
		falseSeparation := s.Kind == model.Separation && !model.Separated(m.Graph, s.Information)
		if falseSeparation || s.Weight.Sign() < 0 && !m.Vanishes(s.Premise) {
			t.Fatalf("the step %+v is not allowed", s)
		}
		rest = append(rest, times(m.Terms(s.Premise), s.Weight.Big())...)
	}
	if p.Scale.Sign() <= 0 || len(entropy.Relation{Terms: rest}.Normal().Terms) > 0 {
		t.Fatalf("the proof of %s does not add up", claim.Text(m.Names))
	}
}

// requireSolves checks entropies against each premise of a model.
func requireSolves(t rapid.TB, m *model.Model, h exact.Vector) {
	t.Helper()
	premises := slices.Clone(m.Constraints)
	for info := range model.Elemental(entropy.Set(len(h) - 1)) {
		premises = append(premises, info.Formula(model.Separated(m.Graph, info)).Relation())
	}
	for _, r := range premises {
		if sign := valueAt(r, h).Sign(); sign < 0 || sign > 0 && r.Equality {
			t.Fatalf("the vector breaks %s", r.Text(m.Names))
		}
	}
}

func TestASectionHasTheConstantsOfTheWholeSystem(t *testing.T) {
	ctx := context.Background()
	unfolded := 0
	testkit.Check(t, 80, func(t *rapid.T) {
		rng := random.Source(t)
		drawn := random.NewSymmetric(rng, 4+rng.IntN(2))
		switch rng.IntN(10) {
		case 0:
			drawn.Spec.Axioms = []string{"ingleton"}
		case 1:
			drawn.Spec.Copies = []string{"Z = D over A,B,C"}
		}
		b := entropy.Bound{Fixed: slices.Concat(drawn.Sum(), drawn.Sum()), Greatest: true}
		b.Scaled = times(drawn.Sum(), big.NewInt(-1))
		m, err := model.ForRelation(drawn.Spec, allTerms(b))
		testkit.Must(t, err)
		whole, err := m.Outline(ctx)
		testkit.Must(t, err)
		section, err := whole.Section(ctx, sides(m, b)...)
		testkit.Must(t, err)

		want, err := withProver(ctx, whole, nil, func(p *Prover) (*big.Rat, error) {
			constant, _, err := p.newton(ctx, b)
			return constant, err
		})
		testkit.Must(t, err)
		s, err := section.System(ctx)
		testkit.Must(t, err)
		premises, err := NewPremises(ctx, s)
		testkit.Must(t, err)
		prover := premises.NewProver()
		defer prover.Close()
		got, attained, err := prover.newton(ctx, b)
		testkit.Must(t, err)
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if got == nil {
			return
		}
		requireSolves(t, m, attained)
		claim := m.Import(withConstant(b, got).Normal())
		long, _, err := prover.Decide(ctx, claim)
		testkit.Must(t, err)
		requireAddsUp(t, m, claim, long)
		thinned, err := thin(ctx, s.Unmerged(), long)
		testkit.Must(t, err)
		requireAddsUp(t, m, claim, thinned)
		short, err := prover.Brief(ctx, claim)
		testkit.Must(t, err)
		requireAddsUp(t, m, claim, short)
		if s.Unmerged() != s && len(long.Steps) > 0 {
			unfolded++
		}
	})
	if !testing.Short() && unfolded < 30 {
		t.Errorf("only %d proofs were unfolded", unfolded)
	}
}

// outlineFor returns that of a spec without a graph, and a claim in its nodes.
func outlineFor(t *testing.T, names, claim string, constraints ...string) (*model.Outline, entropy.Relation) {
	spec := &structure.Spec{Variables: strings.Fields(names), Keep: []entropy.Set{1}}
	for _, text := range append(constraints, claim) {
		r, err := entropy.ParseRelation(text, spec.Variables)
		testkit.Must(t, err)
		spec.Constraints = append(spec.Constraints, r)
	}
	r := spec.Constraints[len(constraints)]
	spec.Constraints = spec.Constraints[:len(constraints)]
	m, err := model.ForRelation(spec, r)
	testkit.Must(t, err)
	o, err := m.Outline(context.Background())
	testkit.Must(t, err)
	return o, m.Import(r)
}

func TestSectionsMergeWhatIsEquivalentAndNoMore(t *testing.T) {
	const all = "H(A,B,C) >= 0"
	for _, c := range []struct {
		name, names, claim string
		constraints        []string
		columns            int
	}{
		{"one column for each size", "A B C", all, nil, 3},
		{"a claim that singles A out", "A B C", "H(A,B,C) >= H(A)", nil, 5},
		{"unless the others are its equals", "A B C", "H(A,B,C) >= H(A)", []string{"H(A) = H(B)", "H(B) = H(C)"}, 3},
		{"a chain of equalities", "A B C", all, []string{"I(A;B,C) = I(B;A,C)", "I(B;A,C) = I(C;A,B)"}, 3},
		{"an equality added", "A B C", all, []string{"I(A;B) = 0", "H(A) <= H(C)", "H(B|A) <= H(C)"}, 4},
		{"long terms", "A B C D E F G J K", "H(A,B,C,D,E,F) + H(D,E,F,G,J,K) + H(G,J,K,A,B,C) >= 0", nil, 19},
		{"an inequality has a direction", "A B C", all, []string{"H(A) <= H(B)"}, 7},
		{"and a coefficient", "A B C", all, []string{"H(A) <= 2 H(B)", "H(B) <= 3 H(A)"}, 7},
		{"one closure, written in two ways", "A B C", all, []string{"H(B,C|A) = 0", "H(A|B) = 0", "H(B|C) = 0"}, 1},
		{"rates move too", "R S A B", "H(A,B) <= H(R) + H(S)", []string{"H(A) <= H(R)", "H(B) <= H(S)"}, 3},
		{"or keep them apart", "R S A B", "H(A,B) <= H(R) + 2 H(S)", []string{"H(A) <= H(R)", "H(B) <= H(S)"}, 5},
	} {
		o, claim := outlineFor(t, c.names, c.claim, c.constraints...)
		section, err := o.Section(context.Background(), claim)
		testkit.Must(t, err)
		if got := section.Columns(); got != c.columns {
			t.Errorf("%s: %d columns, want %d", c.name, got, c.columns)
		}
	}
}

func TestASectionRefusesToProveWhatItsGroupMoves(t *testing.T) {
	ctx := context.Background()
	o, claim := outlineFor(t, "A B", "H(A,B) >= 0")
	section, err := o.Section(ctx, claim)
	testkit.Must(t, err)
	_, err = withProver(ctx, section, nil, func(p *Prover) (*answer, error) {
		return p.answer(ctx, sum(map[entropy.Set]int64{1: 1, 2: -1}))
	})
	if err == nil {
		t.Error("H(A) ≥ H(B) was proved")
	}
}

func TestAnAllowanceStopsTheLP(t *testing.T) {
	ctx := context.Background()
	o, claim := outlineFor(t, "A B C D", "H(A,B,C,D) <= H(A) + H(B) + H(C) + H(D)")
	for left, want := range map[int]error{1: errAllowance, headStart: nil} {
		_, err := withProver(ctx, o, &allowance{left}, func(p *Prover) (*answer, error) { return p.answer(ctx, claim) })
		if !errors.Is(err, want) {
			t.Errorf("with %d: got %v, want %v", left, err, want)
		}
	}
}
