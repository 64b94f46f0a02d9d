package marginal

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func certificateOf(t rapid.TB, c *Cone) *checker.Certificate {
	t.Helper()
	data, err := c.Certificate(context.Background())
	testkit.Must(t, err)
	read, err := checker.Read("c", data)
	testkit.Must(t, err)
	return read
}

func requireVerifies(t rapid.TB, c *Cone) {
	t.Helper()
	if complete, err := checker.Check(context.Background(), certificateOf(t, c)); complete != c.Complete || err != nil {
		t.Fatalf("%s by %s: complete %v, %v\n%s", c.Spec.Name, c.Method, complete, err, dump(c))
	}
}

// requireVerifiesOnlyWhole checks a complete cone's certificate, and that it fails without its last line.
func requireVerifiesOnlyWhole(t rapid.TB, c *Cone) {
	t.Helper()
	certificate := certificateOf(t, c)
	if complete, err := checker.Check(context.Background(), certificate); !complete || err != nil {
		t.Fatalf("by %s: complete %v, %v\n%s", c.Method, complete, err, dump(c))
	}
	certificate.Lines = certificate.Lines[:max(len(certificate.Lines)-1, 0)]
	if _, err := checker.Check(context.Background(), certificate); err == nil {
		t.Fatalf("the last line is not missed in\n%s", dump(c))
	}
}

func value(r entropy.Relation, h func(entropy.Set) *big.Int) *big.Int {
	sum := new(big.Int)
	for _, t := range r.Terms {
		sum.Add(sum, new(big.Int).Mul(t.Coefficient, h(t.Set)))
	}
	return sum
}

func breaks(r entropy.Relation, h func(entropy.Set) *big.Int) bool {
	return value(r, h).Sign() < 0 || r.Equality && value(r, h).Sign() > 0
}

// prove returns the answer, once its evidence has been checked from scratch.
func prove(t rapid.TB, spec *structure.Spec, r entropy.Relation) bool {
	t.Helper()
	v, err := derive.Decide(context.Background(), spec, r)
	testkit.Must(t, err)
	separated := func(m entropy.Information) bool {
		return m.B != 0 && spec.Graph != nil && spec.Graph.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given))
	}
	if len(v.Proofs) == 0 {
		h := func(s entropy.Set) *big.Int { return v.Counterexample[s] }
		for m := range model.Elemental(entropy.Set(len(v.Counterexample) - 1)) {
			if breaks(m.Formula(separated(m)).Relation(), h) {
				t.Fatalf("the counterexample breaks %s", m.Text(spec.Variables))
			}
		}
		if !breaks(r, h) || slices.ContainsFunc(spec.Constraints, func(c entropy.Relation) bool { return breaks(c, h) }) {
			t.Fatal("the counterexample is none")
		}
		return false
	}
	for i, p := range v.Proofs {
		var rest entropy.Relation
		add := func(r entropy.Relation, k *big.Int) {
			for _, term := range r.Terms {
				rest.Terms = append(rest.Terms, entropy.Term{Set: term.Set, Coefficient: new(big.Int).Mul(k, term.Coefficient)})
			}
		}
		add(r, new(big.Int).Mul(p.Scale.Big(), big.NewInt(int64(2*i-1))))
		for _, s := range p.Steps {
			s.Information = v.Sum(s)[0].Information
			quantity := s.Formula(false).Relation()
			if quantity.Equality = s.Kind == model.Separation; s.Kind == model.Constraint {
				quantity = spec.Constraints[s.Number-1]
			}
			if s.Kind == model.Separation && !separated(s.Information) || s.Weight.Sign() < 0 && !quantity.Equality {
				t.Fatalf("the step %+v is not allowed", s)
			}
			add(quantity, s.Weight.Big())
		}
		if p.Scale.Sign() <= 0 || len(rest.Normal().Terms) > 0 || r.Equality != (len(v.Proofs) == 2) {
			t.Fatalf("the proof of %s does not add up", r.Text(spec.Variables))
		}
	}
	return true
}

func TestProve(t *testing.T) {
	const zhangYeung = "2 H(A) + 2 H(B) + H(C) + H(C,D) + 4 H(A,B,C) + H(A,B,D) <= 3 H(A,B) + 3 H(A,C) + H(A,D) + 3 H(B,C) + H(B,D)"
	triangle, ring5 := catalogued(t, "triangle").Spec, catalogued(t, "ring5").Spec
	for _, c := range []struct {
		spec     *structure.Spec
		relation string
		want     bool
	}{
		{triangle, "I(A;B) + I(A;C) <= H(A)", true},
		{triangle, "I(A;B) + I(A;C) <= 0.999999999999 H(A)", false},
		{triangle, "I(A;B) + I(A;C) <= 1.000000000000000000000001 H(A)", true},
		{triangle, "I(A;B) <= H(Z)", true},
		{triangle, "I(A;X) = 0", true},
		{triangle, "I(A;B) = 0", false},
		{triangle, "H(A) = H(A)", true},
		{parse(t, "variables = ['A', 'B', 'C', 'D']"), zhangYeung, false},
		{catalogued(t, "copy-lemma").Spec, zhangYeung, true},
		{ring5, "I(A;B) + I(A;E) <= H(A)", true},
		{ring5, "I(A;B) + 2 I(A;E) <= H(A)", false},
		{catalogued(t, "pairs").Spec, "I(A;B) + I(A;C) + I(A;D) <= H(A)", true},
	} {
		r, err := entropy.ParseRelation(c.relation, c.spec.Variables)
		testkit.Must(t, err)
		if got := prove(t, c.spec, r); got != c.want {
			t.Errorf("%s: %v", c.relation, got)
		}
	}
}

func TestProveAgreesWithTheCone(t *testing.T) {
	testkit.Check(t, 25, func(t *rapid.T) {
		spec := random.Scenario(random.Source(t), 4)
		for _, r := range computed(t, spec, project.Options{}).List().Relations {
			reversed := derive.Halves(entropy.Relation{Terms: r.Terms, Equality: true})[1]
			if !prove(t, spec, r) || prove(t, spec, reversed) != r.Equality {
				t.Fatalf("%s", r.Text(spec.Variables))
			}
		}
	})
}

func sideOf(t rapid.TB, spec *structure.Spec) compare.Side {
	return compare.Side{List: computed(t, spec, project.Options{}).List(), Spec: spec}
}

func compared(t rapid.TB, a, b compare.Side, o compare.Options) *compare.Comparison {
	t.Helper()
	c, err := compare.Cones(context.Background(), a, b, o)
	testkit.Must(t, err)
	return c
}

func TestCompareAgreesWithProve(t *testing.T) {
	seen := map[compare.Inclusion]bool{}
	testkit.Check(t, 25, func(t *rapid.T) {
		rng := random.Source(t)
		observed := 3 + rng.IntN(2)
		sides := [2]compare.Side{sideOf(t, random.Structure(rng, observed, rng.IntN(3))), sideOf(t, random.Structure(rng, observed, rng.IntN(2)))}
		c := compared(t, sides[0], sides[1], compare.Options{})
		seen[c.Inclusion] = true
		for i, only := range [2][]compare.Difference{c.OnlyA, c.OnlyB} {
			for _, r := range sides[i].Relations {
				k := slices.IndexFunc(only, func(d compare.Difference) bool { return d.Compare(r) == 0 })
				if prove(t, sides[1-i].Spec, r) != (k < 0) {
					t.Fatalf("they disagree on %s", r.Text(c.Variables))
				}
				h := func(s entropy.Set) *big.Int { return only[k].Ray[slices.Index(c.Coordinates, s)] }
				if k >= 0 && (!breaks(r, h) || slices.ContainsFunc(sides[1-i].Relations, func(q entropy.Relation) bool { return breaks(q, h) })) {
					t.Fatalf("the ray for %s does not tell the cones apart", r.Text(c.Variables))
				}
			}
		}
	})
	if len(seen) < 4 && !testing.Short() { // a short run has a fifth of the cases
		t.Errorf("the cases gave only %v", seen)
	}
}

func TestRelabellingIsFound(t *testing.T) {
	testkit.Check(t, 15, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 4, 1)
		if c := compared(t, sideOf(t, spec), sideOf(t, relabel(t, spec, rng.Perm(5))), compare.Options{Relabel: true}); c.Inclusion != compare.Equal {
			t.Fatalf("they are %s", c.Inclusion)
		}
	})
}

func TestConstrained(t *testing.T) {
	for name, want := range map[string]bool{"bell": false, "triangle": true, "instrumental": true, "chsh": true} {
		if got := computed(t, catalogued(t, name).Spec, project.Options{}).Constrained; got != want {
			t.Errorf("%s: %v", name, got)
		}
	}
	if !computed(t, parse(t, "variables = ['A', 'B']\nconstraints = ['H(A|B) = 0']"), project.Options{}).Constrained {
		t.Error("a functional dependence is no independence")
	}
}

func TestLabelsWithSomeCoordinatesKept(t *testing.T) {
	const complete, pairs = "observed = ['A','B','C']\nedges = ['A -> B -> C', 'A -> C']\n", "marginals = [['A','B'],['B','C'],['A','C']]"
	for text, want := range map[string]string{
		complete + "keep = ['H(A,B)','H(A,C)','H(B,C)']": "0 causal, false",
		complete + pairs: "0 causal, false",
		"observed = ['A','B','C']\nedges = []\nkeep = ['H(A)','H(B)','H(C)','H(A,B,C)']":                           "0 causal, false",
		"observed = ['A','B','C']\nedges = ['A -> B -> C']\nkeep = ['H(A)','H(B)','H(A,B)','H(C)','H(A,C)']":       "1 causal, false",
		"variables = ['A','B','C']\n" + pairs:                                                                      "3 causal, true",
		"observed = ['X','Z','Y']\nedges = ['X -> Z -> Y', 'Z <-> Y']\nkeep = ['H(X)','H(Z)','H(Z,Y)','H(X,Z,Y)']": "1 causal, true",
	} {
		c, causal := computed(t, parse(t, text), project.Options{}), 0
		for _, q := range c.Inequalities {
			if !q.Shannon {
				causal++
			}
		}
		if got := fmt.Sprint(causal, " causal, ", c.Constrained); got != want {
			t.Errorf("%s\ngot %s, want %s\n%s", text, got, want, dump(c))
		}
	}
}
