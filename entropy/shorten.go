package entropy

// Writing a sum of joint entropies in few informations.
//
// A draft is a sum of some informations and the joint entropies that are left. A move
// takes a multiple of one more information out of those, chosen so that it cancels a
// term. Each summand has a price, which says how hard it is to read. The search keeps
// the few cheapest drafts after each move, and ends when moves stop paying.
//
// Every draft has exactly the sum that it started with, so the prices and the limits
// can affect how a relation reads, but not what it says.

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// Short returns a formula in few (conditional) informations whose sum is
// exactly the sum of r's terms in normal form.
//
// The shortest is hard to find. This is a beam search: each move takes one
// information out of the sum, and what is left stays in joint entropies.
func (r Relation) Short() Formula { return r.ShortWithin(nil) }

// ShortWithin is Short, but brings in only joint entropies that are allowed.
// nil allows all.
func (r Relation) ShortWithin(allowed func(Set) bool) Formula {
	r = r.Normal()
	tooLarge := func(t Term) bool { return t.Coefficient.BitLen() > maxShortBits }
	if len(r.Terms) > maxShortTerms || slices.ContainsFunc(r.Terms, tooLarge) {
		return r.Joint()
	}
	best := newDraft(r)
	beam := []draft{best}
	for idle := 0; idle < maxIdleMoves; {
		beam = advance(beam, allowed)
		if len(beam) == 0 {
			break
		}
		idle++
		if beam[0].price < best.price {
			best = beam[0]
			idle = 0
		}
	}
	return best.formula(r.Equality)
}

const (
	// beamWidth is the number of drafts kept, and maxIdleMoves that of moves in a row
	// that may fail to find a cheaper one. They choose the formulas that are printed.
	beamWidth    = 4
	maxIdleMoves = 2
	// maxShortBits bounds the coefficients at the start and the multiple in a move, so
	// that overflow would take millions of moves.
	maxShortBits = 40
	// The search takes time cubic in the number of terms.
	maxShortTerms = 200
)

// price says how much a summand burdens the reader. Mutual informations and
// single entropies are what the literature writes, so they come cheapest.
func price(m Information, times int64) int {
	if times == 0 || m.A == 0 {
		return 0
	}
	// Each doubling of the coefficient costs the same. Only the ratios of the numbers matter.
	size := 30 * (bits.Len64(uint64(max(times, -times))) - 1)
	switch {
	case m.B != 0:
		return size + 84 + 8*(m.A|m.B).Len() + 12*m.Given.Len()
	case m.Given != 0:
		return size + 185 + 10*(m.A|m.Given).Len()
	}
	return size + 55 + 45*m.A.Len()
}

// draft is a sum of the informations taken and the joint entropies left.
type draft struct {
	taken []move
	rest  []smallTerm // by increasing set
	price int
	hash  uint64 // of the moves, in any order
}

func newDraft(r Relation) (d draft) {
	for _, t := range r.Terms {
		d.rest = append(d.rest, smallTerm{t.Set, t.Coefficient.Int64()})
		d.price += price(Information{A: t.Set}, t.Coefficient.Int64())
	}
	slices.SortFunc(d.rest, func(a, b smallTerm) int { return cmp.Compare(a.set, b.set) })
	return d
}

func (d *draft) formula(equality bool) Formula {
	f := Formula{Equality: equality}
	for _, m := range d.taken {
		f.Summands = append(f.Summands, Summand{m.Information, big.NewInt(m.times)})
	}
	for _, e := range d.rest {
		f.Summands = append(f.Summands, Summand{Information{A: e.set}, big.NewInt(e.times)})
	}
	return f.sorted()
}

// move is a multiple of an information that is taken out of a draft's rest.
type move struct {
	Information
	times int64
}

func (m move) hash() uint64 {
	ends := exact.Scramble(uint64(m.A)<<32 | uint64(m.B))
	return exact.Scramble((ends + exact.Scramble(uint64(m.Given))) ^ uint64(m.times))
}

// coefficient returns that of H(s) in the rest. The binary search is written out
// because it is the innermost loop.
func (d *draft) coefficient(s Set) int64 {
	lo, hi := 0, len(d.rest)
	for lo < hi {
		if mid := (lo + hi) / 2; d.rest[mid].set < s {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	if lo < len(d.rest) && d.rest[lo].set == s {
		return d.rest[lo].times
	}
	return 0
}

// offer is a move on a draft, with its outcome.
type offer struct {
	move
	on    *draft
	price int
	hash  uint64
}

// advance returns the cheapest drafts that are one move away from the beam.
func advance(beam []draft, allowed func(Set) bool) []draft {
	var offers []offer
	for i := range beam {
		beam[i].informations(func(m Information) {
			for _, e := range m.expand() {
				if allowed != nil && e.set != 0 && !allowed(e.set) {
					return
				}
			}
			offers = beam[i].consider(m, offers)
		})
	}
	next := make([]draft, len(offers))
	for i, o := range offers {
		next[i] = o.apply()
	}
	return next
}

// informations visits those that share at least two terms with the rest.
func (d *draft) informations(visit func(Information)) {
	// between visits H(s) + H(t) - H(s ∪ t) - H(s ∩ t).
	between := func(s, t Set) {
		a, b := s&^t, t&^s
		visit(Information{A: min(a, b), B: max(a, b), Given: s & t})
	}
	for i, large := range d.rest {
		for k, small := range d.rest[:i] {
			s, t := small.set, large.set
			alike := (small.times > 0) == (large.times > 0)
			nested := s&^t == 0
			switch {
			case alike && !nested: // s and t are the two sides
				between(s, t)
			case nested && !alike: // t is the whole, and s is the condition or one side
				visit(Information{A: t &^ s, Given: s})
				between(s, t&^s)
			case nested: // t is the whole and s the condition, and a side of the other sign lies between
				for _, middle := range d.rest[k+1 : i] {
					m := middle.set
					if s&^m == 0 && m&^t == 0 && (middle.times > 0) != (small.times > 0) {
						between(m, s|t&^m)
					}
				}
			}
		}
	}
}

// consider adds each multiple of m that cancels a term to the cheapest offers.
func (d *draft) consider(m Information, offers []offer) []offer {
	// A move changes only the terms of m. others is the price of all the rest.
	parts := m.expand()
	others := d.price
	var have [4]int64
	for i, e := range parts {
		have[i] = d.coefficient(e.set)
		others -= price(Information{A: e.set}, have[i])
	}
	previous := int64(0)
	for i, e := range parts {
		o := offer{move: move{m, have[i] * e.times}, on: d}
		if o.times == 0 || o.times == previous || max(o.times, -o.times) > 1<<maxShortBits {
			continue
		}
		previous = o.times
		o.price = others + price(m, o.times)
		for k, part := range parts {
			o.price += price(Information{A: part.set}, have[k]-o.times*part.times)
		}
		if len(d.taken) == 0 && o.price == price(m, o.times) {
			o.price = 0 // nothing beats a single information
		}
		if len(offers) == beamWidth && o.price >= offers[beamWidth-1].price {
			continue
		}
		// The same moves in another order give the same draft, and no information is taken twice.
		o.hash = d.hash + o.move.hash()
		if slices.ContainsFunc(offers, func(p offer) bool { return p.hash == o.hash }) ||
			slices.ContainsFunc(d.taken, func(t move) bool { return t.Information == m }) {
			continue
		}
		// It goes after the offers of the same price.
		at, _ := slices.BinarySearchFunc(offers, o.price+1, func(p offer, price int) int { return p.price - price })
		offers = slices.Insert(offers, at, o)
		offers = offers[:min(len(offers), beamWidth)]
	}
	return offers
}

// apply returns the draft that the move leads to.
func (o offer) apply() draft {
	rest := slices.Clone(o.on.rest)
	for _, e := range o.expand() {
		if e.set == 0 {
			continue
		}
		i, found := slices.BinarySearchFunc(rest, e.set, func(r smallTerm, s Set) int { return cmp.Compare(r.set, s) })
		if !found {
			rest = slices.Insert(rest, i, smallTerm{set: e.set})
		}
		rest[i].times -= o.times * e.times
	}
	rest = slices.DeleteFunc(rest, func(e smallTerm) bool { return e.times == 0 })
	return draft{taken: append(slices.Clip(o.on.taken), o.move), rest: rest, price: o.price, hash: o.hash}
}
