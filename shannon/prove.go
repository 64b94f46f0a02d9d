package shannon

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/input"
	"github.com/causalent/causalent/internal/lp"
)

// Verdict is the outcome of [Prove].
type Verdict struct {
	// Proofs has one proof for an inequality that follows, and two for an
	// equality. It is empty if the relation does not follow.
	Proofs []Proof
	// Counterexample is then a vector that obeys every Shannon inequality,
	// d-separation and constraint, but not the relation. Entry S is H(S). The
	// relation is false, or true for reasons beyond Shannon's inequalities.
	Counterexample []*big.Int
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
	// Separated says that the Information is 0, as Given d-separates A from B.
	Separated bool
}

// Up to this many variables, a proof is sought among all elemental terms, and
// not only among those that substitution leaves. It is then usually shorter.
const maxUnsubstituted = 7

// Prove decides exactly whether r follows from Shannon's inequalities, the
// d-separations and the spec's constraints. r may use latent nodes. It solves
// linear programmes and makes no projection.
func Prove(ctx context.Context, spec *instances.Spec, r entropy.Relation) (*Verdict, error) {
	s, err := buildSystem(ctx, spec, len(spec.Variables) > maxUnsubstituted)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(r.Terms, func(t entropy.Term) bool { return int(t.Set) >= len(s.forms) || t.Coefficient == nil }) {
		return nil, input.Fault(errors.New("the relation has a term with an unknown variable or no coefficient"))
	}
	premises, err := s.premises(ctx)
	if err != nil {
		return nil, err
	}
	prover := premises.newProver()
	defer prover.Close()
	verdict := new(Verdict)
	for _, claim := range halves(r.Normal()) {
		target := s.substitute(claim)
		v, err := prover.Decide(ctx, target)
		if err == nil && v.Member {
			v, err = prover.Shortest(ctx, target)
		}
		if err != nil {
			return nil, err
		}
		if !v.Member {
			return &Verdict{Counterexample: s.entropies(v.Point)}, nil
		}
		proof, err := premises.proof(claim, v)
		if err == nil {
			proof, err = s.shorten(ctx, proof)
		}
		if err != nil {
			return nil, err
		}
		verdict.Proofs = append(verdict.Proofs, proof)
	}
	return verdict, nil
}

// halves returns the one or two inequalities that a relation says.
func halves(r entropy.Relation) []entropy.Relation {
	out := []entropy.Relation{{Terms: r.Terms}}
	if r.Equality {
		var negated entropy.Relation
		for _, t := range r.Terms {
			negated.Terms = append(negated.Terms, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Neg(t.Coefficient)})
		}
		out = append(out, negated)
	}
	return out
}

// entropies returns all 2ⁿ coordinates of a point, coprime.
func (s *system) entropies(x exact.Vector) []*big.Int {
	values := make(exact.Vector, len(s.forms))
	for set, form := range s.forms {
		values[set] = form.Dot(x)
	}
	out := make([]*big.Int, len(values))
	for set, v := range values.Sparse().Primitive().Dense(len(values)) {
		out[set] = v.Big()
	}
	return out
}

func (p *premises) newProver() *lp.Prover {
	// No entropy exceeds the joint one, so this slice of the cone is bounded.
	return lp.Backend{}.NewProver(p.matrix, []exact.Row{p.forms[len(p.forms)-1]})
}
