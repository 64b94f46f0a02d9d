package derive_test

import (
	"context"
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func four(axioms, copies []string) *structure.Spec {
	names := []string{"A", "B", "C", "D"}
	return &structure.Spec{Variables: names, Keep: []entropy.Set{15}, Axioms: axioms, Copies: copies}
}

func proved(t rapid.TB, spec *structure.Spec, r entropy.Relation) bool {
	v, err := derive.Decide(context.Background(), spec, r)
	testkit.Must(t, err)
	return len(v.Proofs) > 0
}

// CI proves them all. Otherwise a sample does, with some that need the exchange.
func TestEachNamedAxiomFollowsFromItsCopies(t *testing.T) {
	all, err := axiom.Read(axiom.DFZ)
	testkit.Must(t, err)
	if len(all) != 215 {
		t.Fatalf("there are %d", len(all))
	}
	for i, a := range all {
		if os.Getenv("CAUSALENT_ALL_AXIOMS") == "" && i > 3 && i != 31 && i != 39 {
			continue
		}
		r := entropy.Relation{Terms: a.Terms}
		if !proved(t, four(nil, a.Copies), r) || proved(t, four(nil, nil), r) {
			t.Errorf("%s does not follow from %q, or is Shannon's", a.Name, a.Copies)
		}
	}
}

func TestBestConstants(t *testing.T) {
	const ingleton = "I(A;B) - I(A;B|C) - I(A;B|D) - I(C;D) <= ? H(A,B,C,D)"
	for _, c := range []struct {
		axioms     []string
		text, want string
	}{
		{nil, ingleton, "1/4"},
		{[]string{"zhang-yeung"}, ingleton, "1/6"},
		{[]string{"dfz"}, ingleton, "3/19"},
		{[]string{"ingleton"}, ingleton, "0"},
		{nil, "H(A) + H(B) >= ? H(A,B) / 3", "3"},
		{nil, "H(A,B) <= H(A) + H(B) - ? * I(A;B)", "1"},
		{nil, "? H(A,B) + H(A,B,C) >= H(C|A,B)", "-1"},
		{nil, "H(A) <= ? H(B)", ""},
		{nil, "H(A) <= ? (H(B) - H(B))", ""},
	} {
		spec := four(c.axioms, nil)
		bound, err := entropy.ParseBound(c.text, spec.Variables)
		testkit.Must(t, err)
		best, err := derive.Optimise(context.Background(), spec, *bound)
		testkit.Must(t, err)
		if best.Constant == nil && c.want == "" {
			continue
		}
		if best.Constant == nil || best.Constant.RatString() != c.want || len(best.Proof.Proofs) != 1 {
			t.Errorf("%s with %v: got %v, want %s", c.text, c.axioms, best.Constant, c.want)
		}
	}
}

// The oracle lists every instance as a constraint.
func TestLazyInstancesAgreeWithAllOfThem(t *testing.T) {
	own, err := axiom.Read("2 I(P;Q) <= H(P) + I(P;Q|R)")
	testkit.Must(t, err)
	answers := map[bool]int{}
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		lazy := random.Structure(rng, 3, 1)
		listed := *lazy
		lazy.Axioms = []string{own[0].Name}
		for code := range 256 {
			var sets [4]entropy.Set
			for v := range 4 {
				sets[code>>(2*v)&3] |= 1 << v
			}
			var r entropy.Relation
			for _, term := range own[0].Terms {
				var set entropy.Set
				for letter := range term.Set.Members() {
					set |= sets[letter]
				}
				r.Terms = append(r.Terms, entropy.Term{Set: set, Coefficient: term.Coefficient})
			}
			if sets[0] != 0 && sets[1] != 0 && sets[2] != 0 {
				listed.Constraints = append(listed.Constraints, r.Normal())
			}
		}
		listed.Literal = true
		for _, text := range []string{"I(A;B) <= ? H(A)", "I(A;B) + I(A;C) <= ? H(A,B,C)", "I(A;B,C) <= ? H(C)"} {
			bound, err := entropy.ParseBound(text, lazy.Variables)
			testkit.Must(t, err)
			got, err := derive.Optimise(context.Background(), lazy, *bound)
			testkit.Must(t, err)
			want, err := derive.Optimise(context.Background(), &listed, *bound)
			testkit.Must(t, err)
			answers[got.Constant != nil]++
			if fmt.Sprint(got.Constant) != fmt.Sprint(want.Constant) {
				t.Fatalf("%s\n%s: got %v, want %v", graph.TOML(lazy), text, got.Constant, want.Constant)
			}
		}
	})
	if answers[true] == 0 {
		t.Error("no case had a constant")
	}
}
