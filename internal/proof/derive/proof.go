package derive

import (
	"math/big"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
)

// Proof shows that Scale times the sum of Claim's terms is the sum of its Steps.
// Scale is positive, and only a premise that is 0 has a negative weight, so the
// sum is never negative.
type Proof struct {
	Claim entropy.Relation
	Scale exact.Int
	Steps []Step
}

// Step is a multiple of a premise.
type Step struct {
	model.Premise
	Weight exact.Int
}

func compareSteps(a, b Step) int { return a.Compare(b.Premise) }

// isInformation reports whether the step's premise is just its Information.
func (s Step) isInformation() bool {
	return s.Kind == model.Shannon || s.Kind == model.Separation
}

// Halves returns the inequalities that a relation says: itself and, for an
// equality, its negative too.
func Halves(r entropy.Relation) []entropy.Relation {
	halves := []entropy.Relation{{Terms: r.Terms}}
	if r.Equality {
		halves = append(halves, entropy.Relation{Terms: times(r.Terms, big.NewInt(-1))})
	}
	return halves
}

// times returns k times some terms, and none if k is 0.
func times(terms []entropy.Term, k *big.Int) []entropy.Term {
	if k.Sign() == 0 {
		return nil
	}
	var product []entropy.Term
	for _, t := range terms {
		product = append(product, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Mul(t.Coefficient, k)})
	}
	return product
}

// informationTerms is the number of joint entropies in I(A;B|K), the longest information.
const informationTerms = 4

// Plain proves, with no LP, a claim that is one information or minus a
// d-separation. For any other claim it returns false.
func Plain(m *model.Model, claim entropy.Relation) (Proof, bool) {
	if len(claim.Terms) == 0 || len(claim.Terms) > informationTerms {
		return Proof{}, false
	}
	// Short writes the normal form of the claim, which may be another multiple of it.
	if claim.Compare(claim.Normal()) != 0 {
		return Proof{}, false
	}
	summands := claim.Short().Summands
	if len(summands) != 1 {
		return Proof{}, false
	}
	step := Step{m.Name(summands[0].Information), exact.FromBig(summands[0].Coefficient)}
	// Among quantum systems, an information is a premise only if it exists and cannot be negative.
	if !m.Exists(step.A|step.B|step.Given) || !model.NeverNegative(step.Information, m.Quantum) {
		return Proof{}, false
	}
	if step.Weight.Sign() <= 0 && !m.Vanishes(step.Premise) {
		return Proof{}, false
	}
	return Proof{Claim: claim, Scale: exact.One, Steps: []Step{step}}, true
}
