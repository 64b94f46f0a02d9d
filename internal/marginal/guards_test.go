package marginal

// The checks of internal/model that stand between a slip and a wrong line.

import (
	"context"
	"math/big"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/testkit"
)

func systemOf(t *testing.T, text string) *model.System {
	t.Helper()
	m, err := model.ForCone(parse(t, text))
	testkit.Must(t, err)
	s, err := m.System(context.Background())
	testkit.Must(t, err)
	return s
}

func TestAccountRefusesWhatIsNoProof(t *testing.T) {
	s := systemOf(t, "variables = ['A', 'B']")
	mutual := model.Premise{Information: entropy.Information{A: 1, B: 2}}
	for _, c := range []struct {
		claim  string
		weight int64
		sound  bool
	}{
		{claim: "I(A;B) >= 0", weight: 1, sound: true},
		{claim: "I(A;B) >= 0", weight: 2},  // it does not add up
		{claim: "I(A;B) <= 0", weight: -1}, // it adds up, but takes an inequality backwards
	} {
		claim, err := entropy.ParseRelation(c.claim, s.Model.Names)
		testkit.Must(t, err)
		_, err = s.Account(claim, exact.One, map[model.Premise]exact.Int{mutual: exact.NewInt(c.weight)})
		if (err == nil) != c.sound {
			t.Errorf("%s with the weight %d: %v", c.claim, c.weight, err)
		}
	}
}

// In each case the instance's value, -2⁶⁴, is 0 in a machine word.
func TestAViolationIsFoundPastAMachineWord(t *testing.T) {
	for axiom, bits := range map[string]uint{
		"1024 H(P) <= H(Q)":          54,
		"1099511627776 H(P) <= H(Q)": 24,
		"H(P) <= H(Q)":               64,
	} {
		m := systemOf(t, "variables = ['A', 'B']\naxioms = ['"+axiom+"']").Model
		large := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), bits))
		found, err := m.Violated(context.Background(), exact.Vector{{}, large, {}, large}, 5)
		if err != nil || len(found) != 1 || found[0].Letters != (model.Letters{1, 2}) {
			t.Errorf("%s where H(A) is 2^%d: %v, %v", axiom, bits, found, err)
		}
	}
}

func TestOnlyASumThatMustVanishGivesZeros(t *testing.T) {
	for constraint, equalities := range map[string]int{
		"I(A;B) + I(C;D) <= 0":   2,
		"I(A;B) + 3 I(C;D) <= 0": 2,
		"I(A;B) + I(C;D) >= 0":   0,
		"I(A;B) <= I(C;D)":       0,
		"I(C;D) <= I(A;B)":       0,
		"I(A;B) = I(C;D)":        1,
	} {
		spec := parse(t, "variables = ['A', 'B', 'C', 'D']\nconstraints = ['"+constraint+"']")
		c := computed(t, spec, project.Options{})
		if len(c.Equalities) != equalities {
			t.Errorf("%s gives\n%s", constraint, dump(c))
		}
		for _, e := range c.Equalities {
			if !prove(t, spec, e.Relation) {
				t.Errorf("%s does not give %s", constraint, e.Text(spec.Variables))
			}
		}
	}
}

// A zero that is deduced from a constraint must be accounted for by whole multiples of
// it. A caller of the library may pass one that is not in normal form.
func TestAProofFromADeducedZeroAddsUp(t *testing.T) {
	zero := entropy.Information{A: 4, B: 8}
	for _, c := range []struct {
		constraint string
		times      int64
		deduced    bool
	}{
		{constraint: "I(A;B) + I(C;D) <= 0", times: 1, deduced: true},
		{constraint: "I(A;B) + I(C;D) <= 0", times: 2},
		{constraint: "I(A;B) + 3 I(C;D) <= 0", times: 1},
	} {
		spec := parse(t, "variables = ['A', 'B', 'C', 'D']\nconstraints = ['"+c.constraint+"']")
		for _, term := range spec.Constraints[0].Terms {
			term.Coefficient.Mul(term.Coefficient, big.NewInt(c.times))
		}
		m, err := model.ForCone(spec)
		testkit.Must(t, err)
		s, err := m.System(context.Background())
		testkit.Must(t, err)
		claim, err := entropy.ParseRelation("I(C;D) <= 0", m.Names)
		testkit.Must(t, err)
		weights, err := s.Account(claim, exact.One, map[model.Premise]exact.Int{{Information: zero}: exact.NewInt(-1)})
		if err != nil {
			if c.deduced {
				t.Errorf("%s: %v", c.constraint, err)
			}
			continue
		}
		rest := entropy.Relation{Terms: claim.Terms}
		for p, w := range weights {
			for _, term := range m.Terms(p) {
				term.Coefficient = new(big.Int).Mul(term.Coefficient, w.Neg().Big())
				rest.Terms = append(rest.Terms, term)
			}
		}
		if len(rest.Normal().Terms) > 0 {
			t.Errorf("%d times %s: the proof leaves %s", c.times, c.constraint, rest.Normal().Text(m.Names))
		}
	}
}

// The entropy of the whole can be 0 while that of a part is not.
func TestAQuantumEntropyThatVanishesGivesNoZeros(t *testing.T) {
	s := systemOf(t, `observed = ['A', 'B']
		latent = ['L']
		edges = ['L -> A, B']
		quantum = ['L']
		constraints = ['H(L) = 0']`)
	for part := range s.Model.Quantum.Members() {
		if len(s.Forms[1<<part]) == 0 {
			t.Errorf("H(%s) is taken for 0", s.Model.Names[part])
		}
	}
}
