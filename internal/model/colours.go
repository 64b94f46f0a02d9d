package model

// Colours, which cut the search for relabellings short.
//
// Each set gets a mark for the zeros and the duties that have its entropy. Sets whose
// entropies are congruent form a class and share the duties' marks, so it does not matter
// which of them a duty names. The colour of a set then sums the marks of all sets that
// contain it. So a few assigned nodes already show what they would do to a large term.

import (
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// The roles in which a set is marked.
const (
	asSpare = iota + 1
	asMember
	asCondition
	asSide
	asWhole
	inEquality
	inInequality
	inSumRead
)

// reading says how much of the duties goes into the colours.
type reading bool

const (
	// asEquivalent leaves them out, since adding an equality to a duty can change its classes.
	asEquivalent reading = false
	// asWritten also marks the classes that each duty is written with.
	asWritten reading = true
)

// mark hashes a role with a detail.
func mark(role int, detail uint64) uint64 {
	return exact.Scramble(exact.Scramble(uint64(role)) + detail)
}

// colours returns the colour of each set.
func (s *groupSearch) colours(duties []duty, r reading) []uint64 {
	colour := s.zeroMarks()
	for node := range s.section.spare.Members() {
		colour[1<<node] += mark(asSpare, 0)
	}
	classes := s.classMarks(duties, r)
	for set, value := range s.value {
		colour[set] = exact.Scramble(colour[set] + classes[hashOf(value)] + uint64(entropy.Set(set).Len()))
	}
	for node := range s.Model.Names {
		for set := range subsets(s.Model.all() &^ (1 << node)) {
			colour[set] += colour[set|1<<node]
		}
	}
	return colour
}

// zeroMarks marks the sets of each zero in the core.
func (s *groupSearch) zeroMarks() []uint64 {
	marks := make([]uint64, len(s.Forms))
	whole := mark(asWhole, 0)
	core := s.core()
	for given := range subsets(core) {
		for a := range (core &^ given).Members() {
			partners := s.zeros.at(a, given) & core
			if partners == 0 {
				continue
			}
			marks[given] += mark(asCondition, uint64(partners.Len()))
			marks[given|1<<a] += mark(asSide, uint64(partners.Len()))
			// A function of the condition has every partner, which tells nothing more.
			if partners>>a&1 == 0 {
				for b := range partners.Members() {
					marks[given|1<<a|1<<b] += whole
				}
			}
		}
	}
	return marks
}

// classMarks returns the marks of each class of sets, by the hash of its value.
func (s *groupSearch) classMarks(duties []duty, r reading) map[uint64]uint64 {
	marks := make(map[uint64]uint64, len(s.Sets))
	for _, value := range s.value {
		marks[hashOf(value)] += mark(asMember, 0)
	}
	if r == asEquivalent {
		return marks
	}
	// Another basis of the equalities has other coefficients, but involves the same classes.
	involved := map[uint64]bool{}
	for k, d := range duties {
		// The coefficients of each class, hashed. That of the empty set does not count.
		coefficients := map[uint64]uint64{}
		for _, t := range d.terms {
			coefficients[hashOf(s.value[t.Set])] += hashOf(exact.FromBig(t.Coefficient))
		}
		delete(coefficients, 0)
		key := s.hashOf(d.terms)
		for class, c := range coefficients {
			switch {
			case c == 0:
			case d.isRead():
				marks[class] += mark(inSumRead, exact.Scramble(uint64(k))+c)
			case !s.isInequality(d):
				involved[class] = true
			case key != 0 && s.inequalities[key].premise == d.premise: // it is neither trivial nor a repeat
				marks[class] += mark(inInequality, c)
			}
		}
	}
	for class := range involved {
		marks[class] += mark(inEquality, 0)
	}
	return marks
}
