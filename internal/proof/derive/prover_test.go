package derive

import (
	"context"
	"math/big"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

// freeModel has the variables A, B and C, as written and with no graph.
func freeModel(t *testing.T) *model.Model {
	spec := &structure.Spec{Variables: []string{"A", "B", "C"}, Keep: []entropy.Set{7}, Literal: true}
	m, err := model.ForRelation(spec, sum(map[entropy.Set]int64{7: 1}))
	testkit.Must(t, err)
	return m
}

// sum returns the claim with a coefficient for each set.
func sum(coefficients map[entropy.Set]int64) (r entropy.Relation) {
	for _, set := range []entropy.Set{1, 2, 4, 3, 5, 6, 7} {
		if c := coefficients[set]; c != 0 {
			r.Terms = append(r.Terms, entropy.Term{Set: set, Coefficient: big.NewInt(c)})
		}
	}
	return r
}

func TestPlainProvesOnlyOneTrueInformation(t *testing.T) {
	m := freeModel(t)
	for _, c := range []struct {
		name  string
		claim map[entropy.Set]int64
		want  bool
	}{
		{"I(A;B) ≥ 0", map[entropy.Set]int64{1: 1, 2: 1, 3: -1}, true},
		{"I(A;B) ≤ 0", map[entropy.Set]int64{1: -1, 2: -1, 3: 1}, false},
		{"2 H(A) ≥ 0, which is not in lowest terms", map[entropy.Set]int64{1: 2}, false},
		{"H(A) ≥ H(B)", map[entropy.Set]int64{1: 1, 2: -1}, false},
		{"H(A) + H(B) ≥ 0", map[entropy.Set]int64{1: 1, 2: 1}, false},
	} {
		if _, got := Plain(m, sum(c.claim)); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

// Even with all its rows omitted, a prover must not take the LP's point for a counterexample.
func TestOmittedRowsAreTakenBack(t *testing.T) {
	ctx := context.Background()
	s, err := freeModel(t).System(ctx)
	testkit.Must(t, err)
	prover := prepare(s, namedRows{}).NewProver()
	defer prover.Close()
	proof, counterexample, err := prover.Decide(ctx, sum(map[entropy.Set]int64{1: 1, 2: 1, 4: 1, 7: -1}))
	testkit.Must(t, err)
	if counterexample != nil || len(proof.Steps) == 0 {
		t.Errorf("subadditivity has the counterexample %v", counterexample)
	}
}

func TestTheChainRuleKeepsTheSum(t *testing.T) {
	// Each of four nodes is in A, in B, in the condition, or in none.
	var all []entropy.Information
	for code := range 256 {
		var sets [4]entropy.Set
		for node := range 4 {
			sets[code>>(2*node)&3] |= 1 << node
		}
		if sets[0] != 0 {
			all = append(all, entropy.Information{A: sets[0], B: sets[1], Given: sets[2]})
		}
	}
	add := func(total *[16]int, info entropy.Information, weight int) {
		total[info.A|info.Given] += weight
		total[info.Given] -= weight
		if info.B != 0 {
			total[info.B|info.Given] += weight
			total[info.A|info.B|info.Given] -= weight
		}
	}
	merged := 0
	for _, first := range all {
		for _, second := range all {
			whole, ok := chainRule(first, second)
			if !ok {
				continue
			}
			merged++
			var difference [16]int
			add(&difference, first, 1)
			add(&difference, second, 1)
			add(&difference, whole, -1)
			if difference != [16]int{} {
				t.Fatalf("%v + %v is not %v", first, second, whole)
			}
		}
	}
	if merged == 0 {
		t.Error("no pair was merged")
	}
}
