package checker

// Inherited symmetries.
//
// A certificate says only whether its copies inherit symmetries. Which ones they are is
// derived here, by the three rules of docs/internals/proofs.md.

import "slices"

// maxLikenesses is the most that are carried from one step to the next.
const maxLikenesses = 64

// likeness says that the joint distribution stays as it is when each set of from is
// replaced by its set of to, while the fixed nodes keep their values.
type likeness struct {
	fixed    int
	from, to []int
}

// carry returns the image of a set, or -1 if a node of it is neither fixed nor in a whole set of from.
func (l likeness) carry(set int) int {
	rest, image := set&^l.fixed, set&l.fixed
	for i, from := range l.from {
		if set|from == set {
			rest &^= from
			image |= l.to[i]
		}
	}
	if rest != 0 {
		return -1
	}
	return image
}

func (l likeness) with(from, to int) likeness {
	return likeness{l.fixed, append(slices.Clip(l.from), from), append(slices.Clip(l.to), to)}
}

// copiesWithin returns the places of the new nodes whose originals lie in a set.
func (c Copy) copiesWithin(set int) (places int) {
	for i, old := range c.Old {
		if set|old == set {
			places |= 1 << i
		}
	}
	return places
}

// ownLikeness is rule 1: a step's new nodes, numbered from first, change places with their originals.
func (s *system) ownLikeness(c Copy, first int) likeness {
	l := likeness{fixed: c.Over}
	originals := union(c.Old, 1<<len(c.Old)-1) &^ c.Over
	for v := range first {
		if !has(originals|c.Over, v) && s.separated(information{originals, 1 << v, c.Over}) {
			l.fixed |= 1 << v
		}
	}
	for i, old := range c.Old {
		l = l.with(old, 1<<(first+i)).with(1<<(first+i), old)
	}
	return l
}

// heirs returns what becomes of an earlier likeness at a step.
func (c Copy) heirs(l likeness, first int) []likeness {
	if l.carry(c.Over) != c.Over {
		return []likeness{l}
	}
	// Rule 2: the new nodes go where their originals go.
	moved := l
	moved.fixed |= c.copiesWithin(l.fixed) << first
	for places := range 1 << len(c.Old) {
		target := l.carry(union(c.Old, places))
		if target < 0 || moved.carry(places<<first) >= 0 {
			continue
		}
		if copies := c.copiesWithin(target); union(c.Old, copies) == target {
			moved = moved.with(places<<first, copies<<first)
		}
	}
	if l.fixed|c.Over != l.fixed {
		return []likeness{moved}
	}
	// Rule 3: the new nodes are fixed.
	still := l
	still.fixed |= (1<<len(c.Old) - 1) << first
	if len(moved.from) == len(l.from) {
		return []likeness{still} // which says all that the other does
	}
	return []likeness{moved, still}
}

// addInherited numbers the inherited equalities on from the exchanges, whose two sets it is given.
func (s *system) addInherited(copies []Copy, exchanges [][2]int) {
	var likenesses []likeness
	first := len(s.written.named)
	for _, c := range copies {
		var next []likeness
		for _, l := range likenesses {
			next = append(next, c.heirs(l, first)...)
		}
		next = append(next, s.ownLikeness(c, first))
		likenesses = next[:min(len(next), maxLikenesses)]
		first += len(c.New)
	}

	alike := slices.Clone(exchanges)
	for _, l := range likenesses {
		for set := range s.width {
			if image := l.carry(set); image >= 0 && image != set {
				alike = append(alike, [2]int{set, image})
			}
		}
	}
	// One equality ties each class of the exchanges to the least set that is like it.
	before, after := leastLinked(s.width, exchanges), leastLinked(s.width, alike)
	for set := range s.width {
		if before[set] == set && after[set] != set {
			s.equate(set, after[set])
		}
	}
}

// leastLinked returns, for each number below n, the least that a chain of links joins it to.
func leastLinked(n int, links [][2]int) []int {
	neighbours := make([][]int, n)
	for _, link := range links {
		neighbours[link[0]] = append(neighbours[link[0]], link[1])
		neighbours[link[1]] = append(neighbours[link[1]], link[0])
	}
	least := slices.Repeat([]int{-1}, n)
	for start := range n {
		for stack := []int{start}; len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if least[top] < 0 {
				least[top] = start
				stack = append(stack, neighbours[top]...)
			}
		}
	}
	return least
}
