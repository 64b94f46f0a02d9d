package model

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// Pattern is some coordinates and relations that a relabelling must preserve.
type Pattern struct {
	Sets      []entropy.Set      // sorted
	Relations []entropy.Relation // normal, sorted and distinct
}

// NewPattern sorts the sets and the relations.
func NewPattern(sets []entropy.Set, relations []entropy.Relation) Pattern {
	p := Pattern{Sets: slices.SortedFunc(slices.Values(sets), entropy.Set.Compare)}
	for _, r := range relations {
		p.Relations = append(p.Relations, r.Normal())
	}
	slices.SortFunc(p.Relations, entropy.Relation.Compare)
	p.Relations = slices.CompactFunc(p.Relations, sameRelation)
	return p
}

func sameRelation(a, b entropy.Relation) bool { return a.Compare(b) == 0 }

// matcher returns a test of whether a partial relabelling of n variables can
// carry p onto itself. It is exact for a complete one; before that, it compares
// Fingerprints of what the assigned variables can see.
func (p Pattern) matcher(n int) func(images []int) bool {
	return func(images []int) bool {
		if len(images) == n {
			return p.Rename(images).Equal(p)
		}
		assigned := entropy.Set(1)<<len(images) - 1
		reached := assigned.Rename(images)
		moved := p.Fingerprint(func(s entropy.Set) entropy.Set { return (s & assigned).Rename(images) })
		inPlace := p.Fingerprint(func(s entropy.Set) entropy.Set { return s & reached })
		return moved == inPlace
	}
}

// Rename moves variable i to place to[i].
func (p Pattern) Rename(to []int) Pattern {
	sets := make([]entropy.Set, len(p.Sets))
	relations := make([]entropy.Relation, len(p.Relations))
	for i, s := range p.Sets {
		sets[i] = s.Rename(to)
	}
	for i, r := range p.Relations {
		relations[i] = r.Rename(to)
	}
	return NewPattern(sets, relations)
}

// Equal reports whether the patterns are the same.
func (p Pattern) Equal(q Pattern) bool {
	return slices.Equal(p.Sets, q.Sets) && slices.EqualFunc(p.Relations, q.Relations, sameRelation)
}

// Fingerprint hashes the size and the visible part of each set, in no order.
// Cone identifiers depend on its values, so they must not change.
func (p Pattern) Fingerprint(visible func(entropy.Set) entropy.Set) uint64 {
	mark := func(s entropy.Set) uint64 { return exact.Scramble(uint64(visible(s))<<8 | uint64(s.Len())) }
	var total uint64
	for _, s := range p.Sets {
		total += mark(s)
	}
	for _, r := range p.Relations {
		var sum uint64
		for _, t := range r.Terms {
			// The hash of a row is linear, so negating the relation negates the sum.
			sum += mark(t.Set) * exact.Row{{Val: exact.FromBig(t.Coefficient)}}.Hash()
		}
		if r.Equality {
			sum = min(sum, -sum) + 1 // an equality has no sign
		}
		total += exact.Scramble(sum)
	}
	return total
}
