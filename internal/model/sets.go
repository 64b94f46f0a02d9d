package model

import (
	"iter"
	"math/bits"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
)

// Union returns the variables in any of the sets.
func Union(sets []entropy.Set) (all entropy.Set) {
	for _, set := range sets {
		all |= set
	}
	return all
}

// AreAllSubsets reports whether some distinct, non-empty sets are all those within a set.
func AreAllSubsets(sets []entropy.Set, of entropy.Set) bool {
	return len(sets) == 1<<of.Len()-1 && Union(sets) == of
}

// Mentioned returns the variables in any term of the relations.
func Mentioned(relations ...entropy.Relation) (all entropy.Set) {
	for _, r := range relations {
		for _, t := range r.Terms {
			all |= t.Set
		}
	}
	return all
}

// Places numbers the members of a set of n variables in order.
func Places(set entropy.Set, n int) []int {
	place := make([]int, n)
	for i := range set.Members() {
		place[i] = (set & (1<<i - 1)).Len()
	}
	return place
}

// Rename returns m with each variable i replaced by to[i].
func Rename(m entropy.Information, to []int) entropy.Information {
	return entropy.Information{A: m.A.Rename(to), B: m.B.Rename(to), Given: m.Given.Rename(to)}
}

// Separated reports whether the graph, which may be nil, makes m vanish.
func Separated(g *dag.Graph, m entropy.Information) bool {
	return g != nil && m.B != 0 && g.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given))
}

// subsets yields every subset of all, in increasing order.
func subsets(all entropy.Set) iter.Seq[entropy.Set] {
	return func(yield func(entropy.Set) bool) {
		// Subtracting all adds 1 to the bits of s, as if no others lay between them.
		for s := entropy.Set(0); ; s = (s - all) & all {
			if !yield(s) || s == all {
				return
			}
		}
	}
}

// lowest returns the first member of a set that is not empty.
func lowest(set entropy.Set) int { return bits.TrailingZeros32(uint32(set)) }
