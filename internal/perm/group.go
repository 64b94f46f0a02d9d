package perm

// Groups as stabiliser chains, after Sims.
//
// A base is a list of points that only the identity fixes. Level i of the chain is the subgroup that fixes
// the first i of them. A member of it is one that takes base point i somewhere, times a member of the next
// level. So the order is the product of the base points' orbits, and the group is never listed.

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
)

// Group is a group of permutations of at most 2¹⁶ points. It is safe for concurrent use.
type Group struct {
	n      int
	strong []Perm
	levels []level
	// tabulate fills in the levels' tables, which most groups that are only counted never need.
	tabulate func()
}

type level struct {
	// moves generate the level, and orbit is where they take its base point, which comes first.
	moves []Perm
	orbit []int
	// toBase has, for each point of the orbit, a member that takes it to the base point. It is nil for the others.
	toBase [][]uint16
	// weights has a number for each point, which names its orbit under the next level.
	weights []uint64
}

// NewGroup returns the group with a base and strong generators: those of them that fix the first
// points of the base must generate all the members that do.
func NewGroup(n int, base []int, strong []Perm) *Group {
	g := &Group{n: n, strong: strong}
	moves := strong
	for _, point := range base {
		fixing := fixers(moves, point)
		if len(fixing) < len(moves) {
			g.levels = append(g.levels, level{moves: moves, orbit: OrbitOf(point, moves)})
		}
		moves = fixing
	}
	g.tabulate = sync.OnceFunc(func() {
		var next []Perm
		for i := range slices.Backward(g.levels) {
			l := &g.levels[i]
			l.findTransversal(n)
			for _, least := range Leaders(n, next) {
				l.weights = append(l.weights, exact.Scramble(uint64(least)))
			}
			next = l.moves
		}
	})
	return g
}

func fixers(moves []Perm, point int) []Perm {
	return slices.DeleteFunc(slices.Clone(moves), func(move Perm) bool { return move[point] != point })
}

// OrbitOf returns a point and its images, each after one that a move takes to it.
func OrbitOf(point int, moves []Perm) []int {
	orbit := []int{point}
	if len(moves) == 0 {
		return orbit
	}
	seen := make([]bool, len(moves[0]))
	seen[point] = true
	for i := 0; i < len(orbit); i++ {
		for _, move := range moves {
			if image := move[orbit[i]]; !seen[image] {
				seen[image] = true
				orbit = append(orbit, image)
			}
		}
	}
	return orbit
}

// Leaders returns, for each of n points, the least point of its orbit.
func Leaders(n int, moves []Perm) []int {
	leaders := slices.Repeat([]int{-1}, n)
	var open []int
	for least := range leaders {
		open = append(open, least)
		for len(open) > 0 {
			point := open[len(open)-1]
			open = open[:len(open)-1]
			if leaders[point] >= 0 {
				continue
			}
			leaders[point] = least
			for _, move := range moves {
				open = append(open, move[point])
			}
		}
	}
	return leaders
}

func (l *level) findTransversal(n int) {
	l.toBase = make([][]uint16, n)
	identity := make([]uint16, n)
	for i := range identity {
		identity[i] = uint16(i)
	}
	l.toBase[l.orbit[0]] = identity
	for _, point := range l.orbit {
		for _, move := range l.moves {
			if l.toBase[move[point]] != nil {
				continue
			}
			// Undo the move, and go on as from the point before it.
			back := make([]uint16, n)
			for i, image := range l.toBase[point] {
				back[move[i]] = image
			}
			l.toBase[move[point]] = back
		}
	}
}

// Moves returns generators. The trivial group has none.
func (g *Group) Moves() []Perm { return g.strong }

// Order returns the number of members.
func (g *Group) Order() exact.Int {
	order := exact.One
	for _, l := range g.levels {
		order = order.Mul(exact.NewInt(int64(len(l.orbit))))
	}
	return order
}

// Bytes estimates the memory that the group holds once it is searched.
func (g *Group) Bytes() int64 {
	perPoint := 8 * len(g.strong)
	for _, l := range g.levels {
		perPoint += 32 + 2*len(l.orbit)
	}
	return int64(g.n) * int64(perPoint)
}

func (g *Group) base() (base []int) {
	for _, l := range g.levels {
		base = append(base, l.orbit[0])
	}
	return base
}

// Has reports whether p is a member.
func (g *Group) Has(p Perm) bool {
	g.tabulate()
	p = slices.Clone(p)
	for _, l := range g.levels {
		back := l.toBase[p[l.orbit[0]]]
		if back == nil {
			return false
		}
		follow(p, back)
	}
	return slices.IsSorted(p)
}

// follow moves some points.
func follow(points []int, move []uint16) {
	for i, point := range points {
		points[i] = int(move[point])
	}
}

// Scatter moves some points by a uniformly random member.
func (g *Group) Scatter(rng *rand.Rand, points []int) {
	g.tabulate()
	for _, l := range g.levels {
		follow(points, l.toBase[l.orbit[rng.IntN(len(l.orbit))]])
	}
}
