package shannon

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// Verdict is the outcome of [Prove].
type Verdict struct {
	// Proofs has one proof for an inequality that follows, and two for an
	// equality. It is empty if the relation does not follow.
	Proofs []Proof
	// Counterexample is then a vector that obeys every Shannon inequality,
	// d-separation and constraint, but not the relation. Entry S is H(S). The
	// relation is false, or true for reasons beyond Shannon's inequalities. With
	// quantum nodes, a set whose systems never coexist has nil.
	Counterexample []*big.Int

	// Variables names the variables of the Steps and the Counterexample. They are
	// the spec's own where that is within reach. A Counterexample for more than
	// entropy.MaxVariables of them has just the nodes of the normal form. A quantum
	// variable is replaced by its parts.
	Variables []string
	// Rewritten says that the Steps hold in the normal form, and not all of them
	// in the graph as written.
	Rewritten bool
	// Sources has the children of each variable that is a latent root of the
	// normal form, and not the spec's own.
	Sources map[int]entropy.Set
}

// Proof shows that Scale times the sum of Claim's terms is the sum of its Steps.
type Proof struct {
	Claim entropy.Relation // an inequality
	Scale *big.Int
	Steps []Step
}

// Step is a multiple of a quantity that is known not to be negative. The weight
// may be negative only if the quantity is 0.
type Step struct {
	Weight *big.Int
	// Constraint numbers one of the spec's from 1, and stands for the sum of its
	// terms. If it is 0, the quantity is the Information.
	Constraint int
	entropy.Information
	// Separated says that the Information is 0, as Given d-separates A from B or,
	// if B is empty, as A is a function of Given in the normal form.
	Separated bool
	// Rule, unless empty, names a premise of another kind, as the JSON output of
	// causalent prove does. The quantity is then the Sum.
	Rule string
	Sum  *entropy.Formula
}

// Prove decides exactly whether r follows from Shannon's inequalities, the
// d-separations and the spec's constraints. r may use latent nodes. It solves
// linear programmes and makes no projection, and only the nodes that r and the
// constraints name add to the cost.
func Prove(ctx context.Context, spec *instances.Spec, r entropy.Relation) (*Verdict, error) {
	a, err := derive.Decide(ctx, (*structure.Spec)(spec), r)
	if err != nil {
		return nil, option.Fields.Error(err)
	}
	v := &Verdict{
		Counterexample: a.Counterexample,
		Variables:      a.Variables,
		Rewritten:      a.Rewritten,
		Sources:        a.Sources,
	}
	for _, p := range a.Proofs {
		proof := Proof{Claim: p.Claim, Scale: p.Scale.Big()}
		for _, s := range p.Steps {
			step := Step{Weight: s.Weight.Big(), Separated: s.Kind == model.Separation || s.Kind == model.Function}
			switch {
			case s.Kind == model.Constraint:
				step.Constraint = s.Number
			case s.Kind < model.Constraint:
				step.Information = a.Sum(s)[0].Information
			default:
				step.Rule = s.Kind.String()
				step.Sum = &entropy.Formula{Equality: a.Model.Vanishes(s.Premise)}
				for _, t := range a.Sum(s) {
					// The coefficient is the model's own, and the caller may change it.
					t.Coefficient = new(big.Int).Set(t.Coefficient)
					step.Sum.Summands = append(step.Sum.Summands, t)
				}
			}
			proof.Steps = append(proof.Steps, step)
		}
		v.Proofs = append(v.Proofs, proof)
	}
	return v, nil
}
