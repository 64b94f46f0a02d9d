package structure

import (
	"maps"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// Coordinates is a collection of non-empty sets, from which a spec's Keep is built.
type Coordinates map[entropy.Set]bool

// AddSubsets adds s and its subsets to a collection that is closed under them.
func (c Coordinates) AddSubsets(s entropy.Set) {
	if s == 0 || c[s] {
		return
	}
	c[s] = true
	for i := range s.Members() {
		c.AddSubsets(s &^ (1 << i))
	}
}

// Closed reports whether c has the non-empty subsets of each of its sets.
func (c Coordinates) Closed() bool {
	for s := range c {
		for i := range s.Members() {
			if rest := s &^ (1 << i); rest != 0 && !c[rest] {
				return false
			}
		}
	}
	return true
}

// Sorted returns the sets in the order that a spec's Keep has.
func (c Coordinates) Sorted() []entropy.Set {
	return slices.SortedFunc(maps.Keys(c), entropy.Set.Compare)
}

// SubsetsOf returns the non-empty subsets of s, sorted.
func SubsetsOf(s entropy.Set) []entropy.Set {
	c := Coordinates{}
	c.AddSubsets(s)
	return c.Sorted()
}
