package checker

// Copies.
//
// The copy lemma says that any distribution extends by new variables that, with the
// set that they are over, are distributed as some old ones are, and that given that
// set are independent of everything before. The independence is put into the graph,
// and the likeness into equalities, the exchanges.

import (
	"fmt"
	"math/bits"
	"slices"
)

// maxExchangeBits bounds the memory for one step's exchanges, of which there are
// fewer than 2 to this power: one for two subsets of the new nodes and one of Over.
const maxExchangeBits = 18

// addCopies appends the new nodes, and numbers the exchanges on from the constraints.
func (s *system) addCopies(copies []Copy, inherit bool) error {
	s.copied = len(copies) > 0
	if s.copied && s.parents == nil {
		// The copies need a graph, and a complete one says nothing about the variables.
		for v := range s.names {
			s.parents = append(s.parents, 1<<v-1)
		}
	}
	var exchanges [][2]int
	for k, c := range copies {
		first := len(s.names)
		if !c.fitsAfter(first) {
			return fmt.Errorf("copy %d is too large, or uses a variable before it exists", k+1)
		}
		// Each new node is a child of what it is over, and of those before it in its step.
		for i, name := range c.New {
			if slices.Contains(s.names, name) {
				return errSameName
			}
			earlier := (1<<i - 1) << first
			s.names = append(s.names, name)
			s.parents = append(s.parents, c.Over|earlier)
		}
		exchanges = append(exchanges, c.exchanges(first)...)
	}
	s.width = 1 << len(s.names)
	for _, sets := range exchanges {
		s.equate(sets[0], sets[1])
	}
	if inherit {
		s.addInherited(copies, exchanges)
	}
	return nil
}

// fitsAfter reports whether c is within the limits, and uses only the nodes that exist.
func (c Copy) fitsAfter(nodes int) bool {
	unknown := func(set int) bool { return set < 0 || set>>nodes != 0 }
	if len(c.New) != len(c.Old) || unknown(c.Over) || slices.ContainsFunc(c.Old, unknown) {
		return false
	}
	return nodes+len(c.New) <= maxNodes && 2*len(c.New)+bits.OnesCount(uint(c.Over)) <= maxExchangeBits
}

// exchanges returns the two sets of H(new I, old J, K) = H(new J, old I, K), for all J < I and
// each K within Over. The new nodes are numbered from first. The order is part of the format.
func (c Copy) exchanges(first int) (pairs [][2]int) {
	for i := range 1 << len(c.New) {
		for j := range i {
			for k := range 1 << first {
				if k&^c.Over == 0 {
					pairs = append(pairs, [2]int{i<<first | union(c.Old, j) | k, j<<first | union(c.Old, i) | k})
				}
			}
		}
	}
	return pairs
}

// equate adds the constraint H(left) − H(right) = 0.
func (s *system) equate(left, right int) {
	terms := information{a: left}.onto(nil, one)
	terms = information{a: right}.onto(terms, minusOne)
	s.constraints = append(s.constraints, relation{collect(terms), true})
}
