package entropy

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
	start := draft{}
	for _, t := range r.Terms {
		if t.Coefficient.BitLen() > maxShortBits || len(r.Terms) > maxShortTerms {
			return r.Joint()
		}
		start.rest = append(start.rest, signedSet{t.Set, t.Coefficient.Int64()})
		start.price += price(Information{A: t.Set}, t.Coefficient.Int64())
	}
	slices.SortFunc(start.rest, func(a, b signedSet) int { return cmp.Compare(a.set, b.set) })
	best, beam := start, []draft{start}
	for idle := 0; len(beam) > 0 && idle < 2; idle++ {
		beam = advance(beam, allowed)
		if len(beam) > 0 && beam[0].price < best.price {
			best, idle = beam[0], -1
		}
	}
	f := Formula{Equality: r.Equality}
	for _, m := range best.taken {
		f.Summands = append(f.Summands, Summand{m.Information, big.NewInt(m.times)})
	}
	for _, e := range best.rest {
		f.Summands = append(f.Summands, Summand{Information{A: e.set}, big.NewInt(e.sign)})
	}
	return f.sorted()
}

const (
	beamWidth = 4
	// A move at most doubles a coefficient, and is not made past this size.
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
	rest  []signedSet // by increasing set; the sign is the whole coefficient
	price int
	hash  uint64 // of the moves, in any order
}

type move struct {
	Information
	times int64
}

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
		return d.rest[lo].sign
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
	between := func(s, t Set) {
		a, b := s&^t, t&^s
		visit(Information{min(a, b), max(a, b), s & t})
	}
	for i, large := range d.rest {
		for k, small := range d.rest[:i] {
			s, t := small.set, large.set
			alike, nested := (small.sign > 0) == (large.sign > 0), s&^t == 0
			switch {
			case alike && !nested:
				between(s, t)
			case nested && !alike:
				visit(Information{A: t &^ s, Given: s})
				between(s, t&^s)
			case nested:
				for _, middle := range d.rest[k+1 : i] {
					if m := middle.set; s&^m == 0 && m&^t == 0 && (middle.sign > 0) != (small.sign > 0) {
						between(m, s|t&^m)
					}
				}
			}
		}
	}
}

// consider adds each multiple of m that cancels a term to the cheapest offers.
func (d *draft) consider(m Information, offers []offer) []offer {
	parts, before := m.expand(), d.price
	var have [4]int64
	for i, e := range parts {
		have[i] = d.coefficient(e.set)
		before -= price(Information{A: e.set}, have[i])
	}
	previous := int64(0)
	for i, e := range parts {
		o := offer{move: move{m, have[i] * e.sign}, on: d}
		if o.times == 0 || o.times == previous || max(o.times, -o.times) > 1<<maxShortBits {
			continue
		}
		previous, o.price = o.times, before+price(m, o.times)
		for k, part := range parts {
			o.price += price(Information{A: part.set}, have[k]-o.times*part.sign)
		}
		if len(d.taken) == 0 && o.price == price(m, o.times) {
			o.price = 0 // nothing beats a single information
		}
		if len(offers) == beamWidth && o.price >= offers[beamWidth-1].price {
			continue
		}
		o.hash = d.hash + exact.Scramble(exact.Scramble(uint64(m.A)<<32|uint64(m.B))+exact.Scramble(uint64(m.Given))^uint64(o.times))
		if slices.ContainsFunc(offers, func(p offer) bool { return p.hash == o.hash }) ||
			slices.ContainsFunc(d.taken, func(t move) bool { return t.Information == m }) {
			continue
		}
		at, _ := slices.BinarySearchFunc(offers, o.price+1, func(p offer, price int) int { return p.price - price })
		offers = slices.Insert(offers, at, o)
		offers = offers[:min(len(offers), beamWidth)]
	}
	return offers
}

func (o offer) apply() draft {
	rest := slices.Clone(o.on.rest)
	for _, e := range o.expand() {
		if e.set == 0 {
			continue
		}
		i, found := slices.BinarySearchFunc(rest, e.set, func(r signedSet, s Set) int { return cmp.Compare(r.set, s) })
		if !found {
			rest = slices.Insert(rest, i, signedSet{set: e.set})
		}
		rest[i].sign -= o.times * e.sign
	}
	rest = slices.DeleteFunc(rest, func(e signedSet) bool { return e.sign == 0 })
	return draft{append(slices.Clip(o.on.taken), o.move), rest, o.price, o.hash}
}
