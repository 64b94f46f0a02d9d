package model

// Which elemental quantities vanish.
//
// The d-separations are read off the graph. An assumption that a sum of
// informations is 0 adds each of their elemental parts, and the chain rule
//
//	I(a;b|K) + I(a;c|Kb) = I(a;c|K) + I(a;b|Kc),   H(a|K) = I(a;b|K) + H(a|Kb)
//
// spreads those: if one side is 0, so is each term of the other. Every zero that
// is found here is one coordinate fewer, at no cost in LPs.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// atom is I(a;b|given) with a < b, or H(a|given) if they are equal.
type atom struct {
	given uint16
	a, b  uint8
}

func newAtom(a, b int, given entropy.Set) atom {
	return atom{uint16(given), uint8(min(a, b)), uint8(max(a, b))}
}

func (t atom) information() entropy.Information {
	return entropy.Information{A: 1 << t.a, B: 1 << t.b &^ (1 << t.a), Given: entropy.Set(t.given)}
}

// deduction says why an atom is 0: it is a part of a seed, or it and one other
// atom add up to earlier zeros.
type deduction struct {
	zero atom
	rule rule
	via  uint8 // the node that the chain rule brings in, for each rule but seeded
	a    uint8 // the end of zero that all terms of the rule share
	seed int32
}

type rule uint8

const (
	seeded   rule = iota // from seeds[seed]
	dropped              // I(a;c|K) from I(a;via|K) and I(a;c|K,via); c may be a
	moved                // I(a;b|K,via) from I(a;b|K) and I(a;via|K,b)
	split                // I(a;b|K) from H(a|K)
	extended             // H(a|K,via) from H(a|K)
)

// seed says that sign × premise is the sum of part and the others, less some
// known zeros, and is at most 0.
type seed struct {
	premise Premise
	sign    exact.Int
	part    entropy.Information
	others  []entropy.Summand
	known   []entropy.Information
}

type zeros struct {
	n     int
	table []uint16 // at K×n+a: each b for which I(a;b|K) is 0, and a if H(a|K) is
	seeds []seed
	log   []deduction
}

func (z *zeros) at(a int, given entropy.Set) entropy.Set {
	return entropy.Set(z.table[int(given)*z.n+a])
}

// has reports whether an elemental quantity is known to be 0.
func (z *zeros) has(m entropy.Information) bool {
	return z.at(bits.TrailingZeros32(uint32(m.A)), m.Given)&cmp.Or(m.B, m.A) != 0
}

func (z *zeros) add(a, b int, given entropy.Set, why deduction) {
	if z.at(a, given)>>b&1 == 0 {
		z.table[int(given)*z.n+a] |= 1 << b
		z.table[int(given)*z.n+b] |= 1 << a
		why.zero, why.a = newAtom(a, b, given), uint8(a)
		z.log = append(z.log, why)
	}
}

// findZeros takes in the d-separations and, if deduce is set, what the
// assumptions add to them.
func findZeros(ctx context.Context, m *Model, deduce bool) (*zeros, error) {
	n := len(m.Names)
	z, all := &zeros{n: n, table: make([]uint16, n<<n)}, entropy.Set(1)<<n-1
	for given := entropy.Set(0); given < all && m.Graph != nil; given++ {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		for a := range (all &^ given).Members() {
			z.table[int(given)*n+a] = uint16(all &^ given &^ entropy.Set(m.Graph.Connected(1<<a, dag.Mask(given))))
		}
	}
	if !deduce {
		return z, nil
	}
	for _, p := range m.assumptions() {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if m.history == nil && p.Kind != Exchange { // the rules for a conditional entropy need classical nodes
			z.sow(m, p)
		}
	}
	for known := 0; ; {
		if m.history != nil {
			z.process(m)
		}
		if known == len(z.log) {
			break
		}
		known = len(z.log)
		for given := range all {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			z.spread(given, all&^given)
		}
	}
	return z, nil
}

// sow adds the parts of an assumption, if it says that informations are 0.
func (z *zeros) sow(m *Model, p Premise) {
	sum := p.Formula(true).Summands
	if p.Kind == Constraint {
		c := m.Constraints[p.Number-1]
		if sum = c.Short().Summands; c.Compare(c.Normal()) != 0 {
			return
		}
	}
	for i, s := range sum {
		sign := s.Coefficient.Sign()
		if s.Coefficient.BitLen() != 1 || sign > 0 && !m.Vanishes(p) || slices.ContainsFunc(sum, func(t entropy.Summand) bool { return t.Coefficient.Sign() != sign }) {
			continue
		}
		z.addParts(s.Information, len(z.seeds))
		z.seeds = append(z.seeds, seed{premise: p, sign: exact.NewInt(int64(sign)), part: s.Information, others: slices.Delete(slices.Clone(sum), i, i+1)})
	}
}

// addParts adds the elemental parts of an information that a seed makes 0.
func (z *zeros) addParts(m entropy.Information, seed int) {
	why := deduction{seed: int32(seed)}
	for a := range m.A.Members() {
		if m.B == 0 {
			z.add(a, a, m.Given, why)
		}
		for b := range m.B.Members() {
			for more := range subsets((m.A | m.B) &^ (1<<a | 1<<b)) {
				z.add(a, b, m.Given|more, why)
			}
		}
	}
}

// spread applies the chain rule at one condition.
func (z *zeros) spread(given, free entropy.Set) {
	for a := range free.Members() {
		if z.at(a, given)>>a&1 == 1 {
			for b := range (free &^ (1 << a)).Members() {
				z.add(a, b, given, deduction{rule: split})
				z.add(a, a, given|1<<b, deduction{rule: extended, via: uint8(b)})
			}
			continue
		}
		for b := range z.at(a, given).Members() {
			for c := range z.at(a, given|1<<b).Members() {
				if z.add(a, c, given, deduction{rule: dropped, via: uint8(b)}); c != a {
					z.add(a, b, given|1<<c, deduction{rule: moved, via: uint8(c)})
				}
			}
		}
	}
}

// justify moves every negative weight from a deduced zero to the premises that
// it rests on. Only earlier zeros are charged, so one pass backwards is enough.
func (z *zeros) justify(weights map[Premise]exact.Int) {
	charge := func(m entropy.Information, w exact.Int) {
		if p := (Premise{Information: m}); m.A != 0 {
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
		if d.rule == seeded {
			s := z.seeds[d.seed]
			weights[s.premise] = weights[s.premise].Add(w.Mul(s.sign))
			for _, other := range s.others {
				charge(other.Information, w.Neg().Mul(exact.FromBig(other.Coefficient).Abs()))
			}
			for _, m := range s.known {
				charge(m, w)
			}
			for _, m := range remainder(s.part, zero) {
				charge(m, w.Neg())
			}
			continue
		}
		known, other := d.terms()
		for _, t := range known {
			charge(t.information(), w)
		}
		for _, t := range other {
			charge(t.information(), w.Neg())
		}
	}
}

// terms returns the earlier zeros, and what besides d.zero they add up to.
func (d deduction) terms() (known, other []atom) {
	a, via, given := int(d.a), int(d.via), entropy.Set(d.zero.given)
	b, before := int(d.zero.a+d.zero.b)-a, given&^(1<<via)
	switch d.rule {
	case dropped:
		if known = []atom{newAtom(a, via, given), newAtom(a, b, given|1<<via)}; b != a {
			other = []atom{newAtom(a, via, given|1<<b)}
		}
		return known, other
	case moved:
		return []atom{newAtom(a, b, before), newAtom(a, via, before|1<<b)}, []atom{newAtom(a, via, before)}
	case split:
		return []atom{newAtom(a, a, given)}, []atom{newAtom(a, a, given|1<<b)}
	}
	return []atom{newAtom(a, a, before)}, []atom{newAtom(a, via, before)}
}

// remainder returns informations that add up to whole less an elemental part of
// it. Those whose first set is empty are 0.
func remainder(whole, part entropy.Information) []entropy.Information {
	a, b := (part.A|part.B)&whole.A, (part.A|part.B)&whole.B
	earlyA, earlyB := part.Given&whole.A, part.Given&whole.B
	out := []entropy.Information{{A: whole.A &^ earlyA &^ a, B: whole.B, Given: whole.Given | earlyA | a}}
	if whole.B == 0 {
		return out
	}
	return append(out,
		entropy.Information{A: earlyA, B: whole.B, Given: whole.Given},
		entropy.Information{A: earlyB, B: a, Given: whole.Given | earlyA},
		entropy.Information{A: whole.B &^ earlyB &^ b, B: a, Given: part.Given | b})
}
