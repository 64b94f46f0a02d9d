package perm

// The canonical image of a set, and its stabiliser.
//
// The search goes down the chain. At each level it chooses a point to take to the base point, and what is
// left to move the set is the next level. That cannot change how many of the set's points lie in each of its
// orbits, so a hash of those counts is a key of the choice. The canonical image is the one with the least
// keys, level by level, and then the least bits. Hashes only order the choices: a collision costs time.
//
// Two paths to the same image give a member of the stabiliser. As in McKay's nauty, it carries the best
// path's subtree to the other's, which is then skipped, and the members so found are strong generators.

import (
	"bytes"
	"slices"
)

// Canoniser finds canonical images, and keeps its storage from one to the next.
type Canoniser struct {
	// Check, if set, is called now and then in a long search, which stops at an error.
	Check func() error

	group *Group
	// By level: the set so far, the choices with the least key, and the one being tried.
	sets, choices [][]int
	path          []int
	// The least keys so far, and the path that has them and the least image. That is empty while it is being sought.
	keys  []uint64
	best  []int
	image Bits
	// twins has, one after another, the other paths that have led to the best image. leaders is a forest of the
	// orbits under the members that they give, up to merged. It is worked out only if there is a choice to skip.
	twins   []int
	merged  int
	leaders []int

	// Scratch. fromBest undoes the best path, once any twin is merged.
	fromBest, move Perm

	leaf  Bits
	nodes int
	err   error
}

// nodesPerCheck is at most a few milliseconds of search.
const nodesPerCheck = 256

// Canonical returns the same set for just those sets of points that g exchanges. It is valid until the next call.
func (s *Canoniser) Canonical(g *Group, points []int) (Bits, error) {
	g.tabulate()
	for len(s.sets) <= len(g.levels) {
		s.sets = append(s.sets, nil)
		s.choices = append(s.choices, nil)
	}
	if size := (g.n + 7) / 8; len(s.leaf) != size {
		s.leaf, s.image = make(Bits, size), make(Bits, size)
	}
	s.group = g
	s.sets[0] = append(s.sets[0][:0], points...)
	s.path = s.path[:0]
	s.keys = s.keys[:0]
	s.nodes = 0
	s.err = nil
	s.forgetBest()
	s.descend(0)
	return s.image, s.err
}

// Transporter returns a member that takes the last set to its canonical image.
func (s *Canoniser) Transporter() Perm { return s.along(s.best, nil) }

// Stabiliser returns the members that carry the last canonical image onto itself.
func (s *Canoniser) Stabiliser() *Group {
	if len(s.twins) == 0 {
		return NewGroup(s.group.n, nil, nil)
	}
	fromBest := s.Transporter().Inverse()
	var strong []Perm
	for twin := range slices.Chunk(s.twins, len(s.best)) {
		strong = append(strong, fromBest.Then(s.along(twin, nil)))
	}
	return NewGroup(s.group.n, s.group.base(), strong)
}

// along returns the member that some first choices make, in the storage of p.
func (s *Canoniser) along(path []int, p Perm) Perm {
	p = slices.Grow(p[:0], s.group.n)[:s.group.n]
	for i := range p {
		p[i] = i
	}
	for depth, point := range path {
		if l := &s.group.levels[depth]; point != l.orbit[0] {
			follow(p, l.toBase[point])
		}
	}
	return p
}

// back returns the inverse of that, in the storage of p.
func (s *Canoniser) back(path []int, p Perm) Perm {
	s.move = s.along(path, s.move)
	p = append(p[:0], s.move...)
	for i, image := range s.move {
		p[image] = i
	}
	return p
}

func (s *Canoniser) forgetBest() {
	s.best = s.best[:0]
	s.twins = s.twins[:0]
	s.merged = 0
}

// repeats reports whether a member of the stabiliser is known to take a choice to an earlier one at its node.
func (s *Canoniser) repeats(depth int, earlier []int, choice int) bool {
	// On the best path, all the members found so far fix the choices above.
	if len(s.twins) == 0 || !slices.Equal(s.path[:depth], s.best[:depth]) {
		return false
	}
	if s.merged == 0 {
		s.fromBest = s.back(s.best, s.fromBest)
		s.leaders = s.along(nil, s.leaders)
	}
	for ; s.merged < len(s.twins); s.merged += len(s.best) {
		s.move = s.along(s.twins[s.merged:][:len(s.best)], s.move)
		for i, image := range s.move {
			a, b := s.leader(i), s.leader(s.fromBest[image])
			s.leaders[max(a, b)] = min(a, b)
		}
	}
	// The orbits are of the points before any choice. The best path's further choices, and then
	// its inverse, lead there.
	orbitOf := func(point int) int {
		for i := depth; i < len(s.best); i++ {
			point = int(s.group.levels[i].toBase[s.best[i]][point])
		}
		return s.leader(s.fromBest[point])
	}
	own := orbitOf(choice)
	return slices.ContainsFunc(earlier, func(tried int) bool { return orbitOf(tried) == own })
}

// leader returns the least point in the orbit of one, under the members found so far.
func (s *Canoniser) leader(point int) int {
	for s.leaders[point] != point {
		s.leaders[point] = s.leaders[s.leaders[point]]
		point = s.leaders[point]
	}
	return point
}

// descend searches below the present path, and returns the depth at which the search is to go on.
func (s *Canoniser) descend(depth int) int {
	s.nodes++
	if s.nodes%nodesPerCheck == 0 && s.Check != nil {
		s.err = s.Check()
	}
	if s.err != nil {
		return -1
	}
	if depth == len(s.group.levels) {
		return s.reachLeaf()
	}
	switch key := s.choose(depth); {
	case depth == len(s.keys) || key < s.keys[depth]:
		s.keys = append(s.keys[:depth], key)
		s.forgetBest()
	case key > s.keys[depth]:
		return depth
	}

	for k, point := range s.choices[depth] {
		if s.repeats(depth, s.choices[depth][:k], point) {
			continue
		}
		s.path = append(s.path[:depth], point)
		s.sets[depth+1] = append(s.sets[depth+1][:0], s.sets[depth]...)
		follow(s.sets[depth+1], s.group.levels[depth].toBase[point])
		if resume := s.descend(depth + 1); resume < depth {
			return resume
		}
	}
	return depth
}

// choose lists the choices with the least key, and returns it. They are points of the set, if any can be.
func (s *Canoniser) choose(depth int) (least uint64) {
	l, set := &s.group.levels[depth], s.sets[depth]
	choices := s.choices[depth][:0]
	for _, candidates := range [][]int{set, l.orbit} {
		for _, point := range candidates {
			move := l.toBase[point]
			if move == nil {
				continue
			}
			switch key := weigh(set, move, l.weights); {
			case len(choices) == 0 || key < least:
				least = key
				choices = append(choices[:0], point)
			case key == least:
				choices = append(choices, point)
			}
		}
		if len(choices) > 0 {
			break
		}
	}
	s.choices[depth] = choices
	return least
}

func weigh(set []int, move []uint16, weights []uint64) (key uint64) {
	for _, point := range set {
		key += weights[move[point]]
	}
	return key
}

// reachLeaf compares the image at the end of the path with the best, and returns the depth at which to go on.
func (s *Canoniser) reachLeaf() int {
	depth := len(s.path)
	clear(s.leaf)
	for _, point := range s.sets[depth] {
		s.leaf.Add(point)
	}
	switch order := bytes.Compare(s.leaf, s.image); {
	case len(s.best) == 0 || order < 0:
		s.forgetBest()
		s.best = append(s.best, s.path...)
		copy(s.image, s.leaf)
	case order == 0:
		s.twins = append(s.twins, s.path...)
		fork := 0
		for s.path[fork] == s.best[fork] {
			fork++
		}
		return fork
	}
	return depth
}
