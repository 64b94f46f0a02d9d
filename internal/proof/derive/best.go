package derive

// The best constant.
//
// A bound says that fixed + c·scaled ≥ 0. Suppose that the least c is best; if the
// greatest is, the same goes with -c and -scaled. A counterexample h to one c rules
// out every constant below -fixed(h)/scaled(h), so that is the next to try. This is
// Newton's method, or Dinkelbach's. The constants rise, and each counterexample is
// one of finitely many extreme rays, so the search ends, with the last h tight.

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

// Optimise finds the best constant with which a bound follows from a spec.
func Optimise(ctx context.Context, spec *structure.Spec, b entropy.Bound) (*Best, error) {
	m, err := model.ForRelation(spec, allTerms(b))
	if err != nil {
		return nil, err
	}
	o, err := outlineOf(ctx, m)
	if err != nil {
		return nil, err
	}
	best, err := inWholeOrSection(ctx, o, sides(m, b), func(p *Prover) (*Best, error) { return p.best(ctx, spec, b) })
	if err == nil && best.Constant != nil && best.Proof == nil {
		best.Proof, err = Decide(ctx, spec, withConstant(b, best.Constant).Normal())
	}
	return best, err
}

// best is Optimise in one system. It may leave the proof to Decide.
func (p *Prover) best(ctx context.Context, spec *structure.Spec, b entropy.Bound) (*Best, error) {
	constant, attained, err := p.newton(ctx, b)
	if err != nil {
		return nil, err
	}
	if constant == nil {
		return &Best{Spec: spec, Idle: attained == nil}, nil
	}

	m := p.system.Model
	best := &Best{Spec: spec, Constant: constant}
	best.Attained = verdictOf(spec, allTerms(b), &answer{Model: m, Counterexample: attained})
	// A proof in the spec's own nodes may need another model. Without a graph, a section has those nodes.
	if m.Normal && (m.Graph != nil || !p.system.IsSection()) {
		return best, nil
	}
	claim := withConstant(b, constant).Normal()
	proof, err := p.Brief(ctx, m.Import(claim))
	best.Proof = verdictOf(spec, claim, &answer{Model: m, Proofs: []Proof{proof}})
	return best, err
}

// sides returns the two sums in a bound, in a model's nodes.
func sides(m *model.Model, b entropy.Bound) []entropy.Relation {
	return []entropy.Relation{m.Import(entropy.Relation{Terms: b.Fixed}), m.Import(entropy.Relation{Terms: b.Scaled})}
}

// allTerms returns the terms of both sides of a bound.
func allTerms(b entropy.Bound) entropy.Relation {
	return entropy.Relation{Terms: slices.Concat(b.Fixed, b.Scaled)}
}

// newton returns the best constant and the last counterexample that it met. There
// is no constant if that vector shows that none can be proved, or if it met none.
func (p *Prover) newton(ctx context.Context, b entropy.Bound) (constant *big.Rat, last exact.Vector, err error) {
	m := p.system.Model
	// worse is the direction in which the constant makes the bound weaker.
	worse := big.NewInt(1)
	if b.Greatest {
		worse.Neg(worse)
	}
	fixed := m.Import(entropy.Relation{Terms: b.Fixed})
	scaled := m.Import(entropy.Relation{Terms: times(b.Scaled, worse)})

	// Start from an infinitely good constant, beside which the fixed terms do not count.
	claim := entropy.Relation{Terms: times(b.Scaled, new(big.Int).Neg(worse))}
	for {
		_, h, err := p.solve(ctx, p.system.Substitute(m.Import(claim).Terms))
		if err != nil || h == nil {
			return constant, last, err
		}
		last = h
		slope := valueAt(scaled, h)
		if slope.Sign() <= 0 {
			// h breaks this constant and all worse ones, and the better ones are ruled out.
			return nil, last, nil
		}
		constant = new(big.Rat).SetFrac(valueAt(fixed, h).Neg().Big(), new(big.Int).Mul(slope.Big(), worse))
		claim = withConstant(b, constant)
	}
}

// withConstant returns the bound with c for its unknown, cleared of the denominator.
func withConstant(b entropy.Bound, c *big.Rat) entropy.Relation {
	return entropy.Relation{Terms: slices.Concat(times(b.Fixed, c.Denom()), times(b.Scaled, c.Num()))}
}

// valueAt returns the sum of r's terms at h, which has the entropy of each set.
func valueAt(r entropy.Relation, h exact.Vector) (sum exact.Int) {
	for _, t := range r.Terms {
		sum = sum.Add(exact.FromBig(t.Coefficient).Mul(h[t.Set]))
	}
	return sum
}
