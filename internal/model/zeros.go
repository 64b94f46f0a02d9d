package model

// Which elemental quantities vanish.
//
// The d-separations are read off the graph. An assumption that a sum of
// informations is 0 adds each of their elemental parts, and the chain rule
//
//	I(a;b|K) + I(a;c|Kb) = I(a;c|K) + I(a;b|Kc),   H(a|K) = I(a;b|K) + H(a|Kb)
//
// spreads those: if one side is 0, so is each term of the other. Every zero that
// is found here is one coordinate fewer, at no cost in LPs. Each is logged
// with its reason, from which account.go writes proofs.

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// elemental is I(a;b|given) with a < b, or H(a|given) if they are equal. It is packed,
// since the log can have millions.
type elemental struct {
	given uint16
	a, b  uint8
}

func newElemental(a, b int, given entropy.Set) elemental {
	return elemental{given: uint16(given), a: uint8(min(a, b)), b: uint8(max(a, b))}
}

func (e elemental) information() entropy.Information {
	m := entropy.Information{A: 1 << e.a, Given: entropy.Set(e.given)}
	if e.b != e.a {
		m.B = 1 << e.b
	}
	return m
}

// deduction says why an elemental quantity is 0.
type deduction struct {
	zero   elemental
	step   step
	via    uint8 // the node that the chain rule brings in
	shared uint8 // the end of zero that all terms of the chain rule have: a, below
	source int32 // for the step fromSource, its place in zeros.sources
}

// step is a way to deduce a zero. All but the first are cases of the chain rule.
type step uint8

const (
	fromSource step = iota // it is a part of an information that a premise makes 0
	dropped                // I(a;c|K) from I(a;via|K) and I(a;c|K,via); c may be a
	moved                  // I(a;b|K,via) from I(a;b|K) and I(a;via|K,b)
	split                  // I(a;b|K) from H(a|K)
	extended               // H(a|K,via) from H(a|K)
)

// source is a premise that makes the information part 0, because
//
//	sign × premise = part + others - known,
//
// where the left side is at most 0, the others are never negative, and the known
// informations are 0.
type source struct {
	premise Premise
	sign    exact.Int
	part    entropy.Information
	others  []entropy.Summand // with the signs that they have in the premise
	known   []entropy.Information
}

// zeros holds the elemental quantities on n nodes that are known to be 0.
type zeros struct {
	n       int
	table   []uint16 // at K×n+a: each b for which I(a;b|K) is 0, and a if H(a|K) is
	sources []source
	log     []deduction // in order; the d-separations are premises, and are not in it
}

// at returns each b for which I(a;b|given) is 0, and a if H(a|given) is.
func (z *zeros) at(a int, given entropy.Set) entropy.Set {
	return entropy.Set(z.table[int(given)*z.n+a])
}

// has reports whether an elemental quantity is known to be 0.
func (z *zeros) has(m entropy.Information) bool {
	return z.at(lowest(m.A), m.Given)&cmp.Or(m.B, m.A) != 0
}

// add records that I(a;b|given) is 0, or H(a|given) if b is a, unless that is known.
func (z *zeros) add(a, b int, given entropy.Set, why deduction) {
	if z.at(a, given)>>b&1 == 1 {
		return
	}
	z.table[int(given)*z.n+a] |= 1 << b
	z.table[int(given)*z.n+b] |= 1 << a
	why.zero = newElemental(a, b, given)
	why.shared = uint8(a)
	z.log = append(z.log, why)
}

// findZeros takes in the d-separations and, if deduce is set, what the
// assumptions add to them.
func findZeros(ctx context.Context, m *Model, deduce bool) (*zeros, error) {
	n := len(m.Names)
	z := &zeros{n: n, table: make([]uint16, n<<n)}
	if m.Graph != nil {
		if err := z.addSeparations(ctx, m.Graph); err != nil {
			return nil, err
		}
	}
	if !deduce {
		return z, nil
	}
	for _, p := range m.assumptions() {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		// A quantum conditional entropy can be negative, so a sum can be 0 while its parts are not.
		if m.history == nil && p.Kind != Exchange {
			z.addAssumed(m, p)
		}
	}
	return z, z.close(ctx, m)
}

func (z *zeros) addSeparations(ctx context.Context, g *dag.Graph) error {
	all := entropy.Set(1)<<z.n - 1
	for given := range all {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		free := all &^ given
		for a := range free.Members() {
			connected := entropy.Set(g.Connected(1<<a, dag.Mask(given)))
			z.table[int(given)*z.n+a] = uint16(free &^ connected)
		}
	}
	return nil
}

// close applies data processing and the chain rule until they give nothing new. The
// d-separations alone are closed already, so with an empty log there is nothing to do.
func (z *zeros) close(ctx context.Context, m *Model) error {
	all := m.all()
	spread := 0 // the length of the log at the start of the last pass
	for {
		if m.history != nil {
			z.addProcessed(m)
		}
		if len(z.log) == spread {
			return nil
		}
		spread = len(z.log)
		for given := range all {
			if err := pace.Check(ctx); err != nil {
				return err
			}
			z.spread(given, all&^given)
		}
	}
}

// addAssumed adds the parts of an assumption, if it says that informations are 0.
func (z *zeros) addAssumed(m *Model, p Premise) {
	sum := p.Formula(true).Summands
	if p.Kind == Constraint {
		// Short adds up to the normal form, so it serves only a constraint that is written so.
		c := m.Constraints[p.Number-1]
		if c.Compare(c.Normal()) != 0 {
			return
		}
		sum = c.Short().Summands
	}
	if len(sum) == 0 {
		return
	}
	// The informations must have one sign, and their total must be at most 0. With
	// positive signs, an inequality says nothing.
	sign := sum[0].Coefficient.Sign()
	mixed := slices.ContainsFunc(sum, func(s entropy.Summand) bool { return s.Coefficient.Sign() != sign })
	if mixed || sign > 0 && !m.Vanishes(p) {
		return
	}
	for i, s := range sum {
		// A proof from any coefficient but ±1 would need a fraction of the premise.
		if s.Coefficient.BitLen() != 1 {
			continue
		}
		z.addParts(s.Information, len(z.sources))
		z.sources = append(z.sources, source{
			premise: p,
			sign:    exact.NewInt(int64(sign)),
			part:    s.Information,
			others:  slices.Delete(slices.Clone(sum), i, i+1),
		})
	}
}

// addParts adds the elemental parts of an information that a source makes 0: each
// that occurs in some expansion of it by the chain rule.
func (z *zeros) addParts(m entropy.Information, source int) {
	why := deduction{step: fromSource, source: int32(source)}
	for a := range m.A.Members() {
		if m.B == 0 {
			z.add(a, a, m.Given, why) // spread finds the larger conditions
		}
		for b := range m.B.Members() {
			for more := range subsets((m.A | m.B) &^ (1<<a | 1<<b)) {
				z.add(a, b, m.Given|more, why)
			}
		}
	}
}

// spread applies the chain rule at one condition. free has the nodes outside it.
func (z *zeros) spread(given, free entropy.Set) {
	for a := range free.Members() {
		// If H(a|K) is 0, so are both terms of I(a;b|K) + H(a|Kb).
		if z.at(a, given)>>a&1 == 1 {
			for b := range (free &^ (1 << a)).Members() {
				z.add(a, b, given, deduction{step: split})
				z.add(a, a, given|1<<b, deduction{step: extended, via: uint8(b)})
			}
			continue
		}
		z.chain(a, given)
	}
}

// chain applies this rule: if I(a;b|K) and I(a;c|Kb) are 0, so are I(a;c|K) and I(a;b|Kc).
// Its loops are plain because nested iterators allocate, which took half of the time of ring7.
func (z *zeros) chain(a int, given entropy.Set) {
	for bs := z.at(a, given); bs != 0; bs &= bs - 1 {
		b := lowest(bs)
		for cs := z.at(a, given|1<<b); cs != 0; cs &= cs - 1 {
			c := lowest(cs)
			if z.at(a, given)>>c&1 == 0 {
				z.add(a, c, given, deduction{step: dropped, via: uint8(b)})
			}
			if c != a && z.at(a, given|1<<c)>>b&1 == 0 {
				z.add(a, b, given|1<<c, deduction{step: moved, via: uint8(c)})
			}
		}
	}
}
