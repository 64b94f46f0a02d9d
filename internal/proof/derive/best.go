package derive

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// Best is the best constant with which a bound can be proved.
type Best struct {
	Spec *structure.Spec
	// Constant is nil if there is none.
	Constant *big.Rat
	// Proof is that of the bound with the Constant.
	Proof *Verdict
	// Attained has, as its Counterexample, entropies at which that bound is an
	// equality, and any better one fails.
	Attained *Verdict
	// Idle says why there is none: no vector makes the unknown's term count against
	// a better constant. Otherwise no constant at all can be proved.
	Idle bool
}

// Optimise finds the best constant by Newton's method: each vector that breaks the
// bound gives the next constant to try.
func Optimise(ctx context.Context, spec *structure.Spec, b entropy.Bound) (*Best, error) {
	m, err := model.ForRelation(spec, entropy.Relation{Terms: slices.Concat(b.Fixed, b.Scaled)})
	if err != nil {
		return nil, err
	}
	s, err := systemOf(ctx, m)
	if err != nil {
		return nil, err
	}
	premises, err := NewPremises(ctx, s)
	if err != nil {
		return nil, err
	}
	prover := premises.NewProver()
	defer prover.Close()
	// Seek the least c with fixed + c·scaled ≥ 0, starting from minus infinity.
	sign := big.NewInt(1)
	if b.Greatest {
		sign.Neg(sign)
	}
	fixed, scaled := m.Import(entropy.Relation{Terms: b.Fixed}), m.Import(mix(b, new(big.Int), sign))
	best, claim := &Best{Spec: spec}, mix(b, new(big.Int), new(big.Int).Neg(sign))
	var attained exact.Vector
	for {
		_, h, err := prover.settle(ctx, s.Substitute(m.Import(claim).Terms))
		if err != nil {
			return nil, err
		} else if h == nil {
			break
		}
		slope := valueAt(scaled, h)
		if slope.Sign() <= 0 { // h breaks this constant and all larger ones
			return &Best{Spec: spec}, nil
		}
		attained, best.Constant = h, new(big.Rat).SetFrac(valueAt(fixed, h).Neg().Big(), new(big.Int).Mul(slope.Big(), sign))
		claim = mix(b, best.Constant.Denom(), best.Constant.Num())
	}
	if best.Idle = attained == nil; best.Idle {
		return best, nil
	}
	best.Attained = verdictOf(spec, entropy.Relation{Terms: slices.Concat(b.Fixed, b.Scaled)}, &answer{Model: m, Counterexample: attained})
	if claim = claim.Normal(); m.Normal { // a proof in the spec's own nodes may need another model
		best.Proof, err = Decide(ctx, spec, claim)
		return best, err
	}
	proof, err := prover.Brief(ctx, m.Import(claim))
	best.Proof = verdictOf(spec, claim, &answer{Model: m, Proofs: []Proof{proof}})
	return best, err
}

// mix returns x times the fixed terms plus y times the scaled ones.
func mix(b entropy.Bound, x, y *big.Int) (r entropy.Relation) {
	for i, t := range slices.Concat(b.Fixed, b.Scaled) {
		k := x
		if i >= len(b.Fixed) {
			k = y
		}
		if k.Sign() != 0 {
			r.Terms = append(r.Terms, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Mul(t.Coefficient, k)})
		}
	}
	return r
}

func valueAt(r entropy.Relation, h exact.Vector) (sum exact.Int) {
	for _, t := range r.Terms {
		sum = sum.Add(exact.FromBig(t.Coefficient).Mul(h[t.Set]))
	}
	return sum
}
