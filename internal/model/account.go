package model

// From a proof in a System's rows to a proof in the model's premises.
//
// The rows have had the rules substituted, and some of them are equalities only
// because zeros.go deduced it. So a combination of rows hides two things: multiples
// of the rules, and negative weights on quantities that no premise says are 0. Both
// are made explicit here.

import (
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

var errUnsound = errors.New("a proof does not add up")

// Account takes weights with which some premises add up to scale × claim after
// the substitution, and returns weights with which they do so before it. Only
// premises that vanish then have negative ones. It changes the map that it is given.
func (s *System) Account(
	claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int,
) (map[Premise]exact.Int, error) {
	if err := s.weighRules(claim, scale, weights); err != nil {
		return nil, err
	}
	s.zeros.justify(weights)
	named := map[Premise]exact.Int{}
	for p, w := range weights {
		if p.Kind == Shannon {
			p = s.Model.Name(p.Information)
		}
		if w.Sign() < 0 && !s.Model.Vanishes(p) {
			return nil, errUnsound
		}
		named[p] = named[p].Add(w)
	}
	return named, nil
}

// rest returns, by set, what some premises leave of scale × claim.
func (s *System) rest(claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int) exact.Vector {
	rest := make(exact.Vector, len(s.Forms))
	subtract(rest, claim.Terms, scale.Neg())
	for p, w := range weights {
		subtract(rest, s.Model.Terms(p), w)
	}
	return rest
}

// subtract takes w times some terms from a vector that goes by set.
func subtract(from exact.Vector, terms []entropy.Term, w exact.Int) {
	for _, t := range terms {
		from[t.Set] = from[t.Set].Sub(w.Mul(exact.FromBig(t.Coefficient)))
	}
}

// weighRules adds to weights the multiples of the rules that make the sum exact in
// all 2ⁿ coordinates.
func (s *System) weighRules(claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int) error {
	rest := s.rest(claim, scale, weights)
	// A rule has its own set and otherwise smaller ones, so going downwards clears
	// each set for good.
	for set := len(rest) - 1; set > 0; set-- {
		w := rest[set]
		if w.IsZero() {
			continue
		}
		rule := Premise{Information: s.rules[set]}
		if rule.A == 0 {
			return errUnsound
		}
		// The set has the sign + in H(i|K), and - in I(i;j|K).
		if rule.B != 0 {
			w = w.Neg()
		}
		weights[rule] = weights[rule].Add(w)
		subtract(rest, s.Model.Terms(rule), w)
		if !rest[set].IsZero() {
			return errUnsound
		}
	}
	return nil
}

// justify moves every negative weight from a deduced zero to the premises that
// it rests on. Each deduction is an identity
//
//	zero = (things known to be at most 0) - (quantities that are never negative),
//
// so a negative weight on the left becomes negative weights on the first group and
// positive ones on the second. The first group has only premises and earlier zeros,
// so one pass backwards is enough.
func (z *zeros) justify(weights map[Premise]exact.Int) {
	charge := func(m entropy.Information, w exact.Int) {
		if m.A != 0 {
			p := Premise{Information: m}
			weights[p] = weights[p].Add(w)
		}
	}
	for _, d := range slices.Backward(z.log) {
		zero := d.zero.information()
		w := weights[Premise{Information: zero}]
		if w.Sign() >= 0 {
			continue
		}
		delete(weights, Premise{Information: zero})
		if d.step != fromSource {
			known, others := d.terms()
			for _, e := range known {
				charge(e.information(), w)
			}
			for _, e := range others {
				charge(e.information(), w.Neg())
			}
			continue
		}
		// zero = sign × premise + known - others - (part - zero).
		s := z.sources[d.source]
		weights[s.premise] = weights[s.premise].Add(w.Mul(s.sign))
		for _, m := range s.known {
			charge(m, w)
		}
		for _, other := range s.others {
			charge(other.Information, w.Neg().Mul(exact.FromBig(other.Coefficient).Abs()))
		}
		for _, m := range remainder(s.part, zero) {
			charge(m, w.Neg())
		}
	}
}

// terms returns the chain rule behind a deduction: the known zeros add up to d.zero
// and the others.
func (d deduction) terms() (known, others []elemental) {
	a, via := int(d.shared), int(d.via)
	b := int(d.zero.a+d.zero.b) - a // the other end
	given := entropy.Set(d.zero.given)
	before := given &^ (1 << via)
	switch d.step {
	case dropped:
		known = []elemental{newElemental(a, via, given), newElemental(a, b, given|1<<via)}
		if b != a {
			others = []elemental{newElemental(a, via, given|1<<b)}
		}
	case moved:
		known = []elemental{newElemental(a, b, before), newElemental(a, via, before|1<<b)}
		others = []elemental{newElemental(a, via, before)}
	case split:
		known = []elemental{newElemental(a, a, given)}
		others = []elemental{newElemental(a, a, given|1<<b)}
	case extended:
		known = []elemental{newElemental(a, a, before)}
		others = []elemental{newElemental(a, via, before)}
	}
	return known, others
}

// remainder returns informations that add up to whole less an elemental part of
// it. Those whose first set is empty are 0.
func remainder(whole, part entropy.Information) []entropy.Information {
	// The chain rule splits each side of whole in three: the nodes that part is
	// conditioned on, part's own node, and the rest.
	a, b := (part.A|part.B)&whole.A, (part.A|part.B)&whole.B
	earlyA, earlyB := part.Given&whole.A, part.Given&whole.B
	lateA, lateB := whole.A&^earlyA&^a, whole.B&^earlyB&^b
	out := []entropy.Information{{A: lateA, B: whole.B, Given: whole.Given | earlyA | a}}
	if whole.B == 0 {
		return out
	}
	return append(out,
		entropy.Information{A: earlyA, B: whole.B, Given: whole.Given},
		entropy.Information{A: earlyB, B: a, Given: whole.Given | earlyA},
		entropy.Information{A: lateB, B: a, Given: part.Given | b})
}
