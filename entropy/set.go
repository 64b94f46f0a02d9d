// Package entropy reads and writes linear relations among joint entropies.
//
// Variables are numbered from 0. Functions that read or write text take their
// names, in that order.
package entropy

import (
	"cmp"
	"iter"
	"math/bits"
)

// MaxVariables is the most variables that a system of inequalities may have.
// Sixteen already give 65,535 coordinates and about two million elemental
// inequalities. A [Set], and so a relation, may name up to 32.
const MaxVariables = 16

// maxNames is the most variables that a Set can name.
const maxNames = 32

// Set is a set of variables: bit i stands for variable i. It names the
// coordinate H(Set).
type Set uint32

// Len returns the number of variables in s.
func (s Set) Len() int { return bits.OnesCount32(uint32(s)) }

// Members yields the variables in s, in order.
func (s Set) Members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros32(uint32(rest))) {
				return
			}
		}
	}
}

// Names returns the names of the variables in s.
func (s Set) Names(names []string) []string {
	out := make([]string, 0, s.Len())
	for i := range s.Members() {
		out = append(out, names[i])
	}
	return out
}

// Rename returns s with each variable i replaced by to[i].
func (s Set) Rename(to []int) Set {
	var out Set
	for i := range s.Members() {
		out |= 1 << to[i]
	}
	return out
}

// Compare orders sets by size and then as words: A, B, AB, AC, BC, ABC.
func (s Set) Compare(t Set) int {
	// With the bits reversed, the set with the first variable that differs is the greater.
	asWords := cmp.Compare(bits.Reverse32(uint32(t)), bits.Reverse32(uint32(s)))
	return cmp.Or(cmp.Compare(s.Len(), t.Len()), asWords)
}
