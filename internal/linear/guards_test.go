package linear

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

func specOf(t *testing.T, name string) *structure.Spec {
	entry, err := catalogue.Lookup(name)
	testkit.Must(t, err)
	return entry.Spec
}

func relation(t *testing.T, text string, names []string) entropy.Relation {
	list, err := entropy.ParseList(text, names)
	testkit.Must(t, err)
	return list.Relations[0]
}

func integers(values ...int64) (out []*big.Int) {
	for _, v := range values {
		out = append(out, big.NewInt(v))
	}
	return out
}

// twoBits has independent bits A and B, and no graph.
func twoBits() *Model {
	spec := &structure.Spec{Variables: []string{"A", "B"}, Keep: []entropy.Set{1, 2, 3}}
	return &Model{Spec: spec, Field: 2, Owner: []int{-1, -1}, Forms: [][][]int{{{1, 0}}, {{0, 1}}}}
}

func TestANodeCannotUseASymbolThatDoesNotReachIt(t *testing.T) {
	spec := specOf(t, "triangle")
	a, b := slices.Index(spec.Variables, "A"), slices.Index(spec.Variables, "B")
	m := &Model{Spec: spec, Field: 2, Owner: []int{a}, Forms: make([][][]int, len(spec.Variables))}
	m.Forms[a] = [][]int{{1}}
	if !m.Obeys() {
		t.Error("A may not use its own symbol")
	}
	m.Forms[b] = [][]int{{1}}
	if m.Obeys() {
		t.Error("B may use the symbol of A, which is not its parent")
	}
}

func TestAModelMustMeetTheConstraints(t *testing.T) {
	for text, want := range map[string]bool{
		"H(A) <= H(B)":   true,
		"H(A) = H(B)":    true,
		"H(A,B) <= H(B)": false,
		"H(A,B) = H(B)":  false,
	} {
		m := twoBits()
		m.Spec.Constraints = []entropy.Relation{relation(t, text, m.Spec.Variables)}
		if m.Obeys() != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestAnEqualityIsBrokenFromAbove(t *testing.T) {
	m := twoBits()
	r := relation(t, "H(B) <= H(A,B)", m.Spec.Variables)
	r.Equality = true
	if !m.Breaks(r) {
		t.Errorf("the value %v passes for 0", m.Value(r))
	}
}

func TestAModelMustMeetTheUsersAxioms(t *testing.T) {
	for text, want := range map[string]bool{"I(X;Y) <= H(X)": true, "H(X,Y) <= H(X)": false} {
		m := twoBits()
		m.Spec.Axioms = []string{text}
		if m.obeysAxioms(context.Background()) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestOnlyAMultipleOfTheTargetHasAScale(t *testing.T) {
	m := twoBits()
	for want, entropies := range [][]*big.Int{integers(1, 1, 1), integers(1, 1, 2)} {
		if got := (Target{m.Spec.Keep, entropies}).scaleOf(m); got != want {
			t.Errorf("%v has the scale %d, want %d", entropies, got, want)
		}
	}
}

func TestAHugeEntropyIsNoGoal(t *testing.T) {
	spec := twoBits().Spec
	// The low word of this one is 1.
	huge := new(big.Int).SetBit(big.NewInt(1), 64, 1)
	if _, ok := (Target{spec.Keep, []*big.Int{huge, huge, huge}}).goal(newFrame(spec, 3), 1); ok {
		t.Error("it was taken for a small one")
	}
}

func TestALiftThatIsStoppedRulesNothingOut(t *testing.T) {
	// Three independent bits have a linear model.
	rays := []marginal.Ray{{Entropies: integers(1, 1, 1, 2, 2, 2, 3)}}
	found := make([]Finding, 1)
	newLifter(context.Background(), specOf(t, "triangle"), 1).ruleOut(context.Background(), rays, []int{0}, found, 0, 1)
	if found[0].Nonlinear {
		t.Error("a ray was called nonlinear for lack of time")
	}
}
