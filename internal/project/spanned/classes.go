package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// group is some symmetries, as permutations of the generators. Any subgroup gives the right
// facets, in more classes. So order is only an estimate, and decides only what is tried.
type group struct {
	moves []perm.Perm
	order float64
}

// classes are some facets of a face, closed under its symmetries. Each is known by its generators.
type classes struct {
	solver *solver
	face
	list    []*class
	members []member
	index   map[set]int32
	// inverses are those of the moves, and mixed is the state from which random symmetries are drawn.
	inverses, mixed []perm.Perm
	bytes           int64
}

// class has the members from first on. Only that one has a normal.
type class struct {
	normal                  exact.Row
	first, size, generators int
	// values, once needed, are the normal's at all the generators.
	values exact.Vector
}

// member is the image of an earlier one under a move. The first of a class has the parent -1.
type member struct {
	set
	parent, move int32
}

func (s *solver) newClasses(f face) *classes {
	c := &classes{solver: s, face: f, index: map[set]int32{}}
	for _, move := range f.moves {
		c.inverses = append(c.inverses, move.Inverse())
	}
	return c
}

// memberBytes is what a member takes in the list and the map, besides its set.
const memberBytes = 80

// add lists the class of a facet, and returns it if it is new.
func (c *classes) add(ctx context.Context, normal exact.Vector) (*class, error) {
	facet := c.solver.zerosOf(c.face, normal)
	if _, known := c.index[facet]; known {
		return nil, nil
	}
	fresh := &class{normal: normal.Sparse(), first: len(c.members), generators: facet.len()}
	c.hold(fresh.normal.Bytes())
	c.append(member{set: facet, parent: -1})

	// The end of the list is the queue of members whose images are still to be added.
	image := make([]byte, len(facet))
	for i := fresh.first; i < len(c.members); i++ {
		if i%256 == 0 {
			if err := pace.Hold(ctx, c.solver.held); err != nil {
				return nil, err
			}
		}
		for k, move := range c.moves {
			c.members[i].image(move, image)
			if _, known := c.index[set(image)]; !known {
				c.append(member{set: set(image), parent: int32(i), move: int32(k)})
			}
		}
	}
	fresh.size = len(c.members) - fresh.first
	c.list = append(c.list, fresh)
	return fresh, nil
}

func (c *classes) append(m member) {
	c.index[m.set] = int32(len(c.members))
	c.members = append(c.members, m)
	c.hold(memberBytes + int64(len(m.set)))
}

func (c *classes) hold(bytes int64) {
	c.bytes += bytes
	c.solver.held += bytes
}

// release says that the members are no longer needed.
func (c *classes) release() { c.solver.held -= c.bytes }

// backToFirst moves some generators by a symmetry that takes a member to the first of its class.
func (c *classes) backToFirst(m member, generators []int) {
	for ; m.parent >= 0; m = c.members[m.parent] {
		for i, g := range generators {
			generators[i] = c.inverses[m.move][g]
		}
	}
}

// stabiliserMoves is enough random members of a group to generate it, or a subgroup of small index.
const stabiliserMoves = 5

// stabiliser returns symmetries of the first member of a class.
func (c *classes) stabiliser(own *class) group {
	g := group{order: c.order / float64(own.size)}
	if own.size == 1 {
		return c.group
	}
	if g.order < 2 {
		return g
	}
	image := make([]byte, len(c.set))
	for range stabiliserMoves {
		move := slices.Clone(c.randomSymmetry())
		c.members[own.first].image(move, image)
		c.backToFirst(c.members[c.index[set(image)]], move)
		g.moves = append(g.moves, move)
	}
	return g
}

// randomSymmetry uses product replacement: it multiplies one of a few generators of the group by another.
func (c *classes) randomSymmetry() (product perm.Perm) {
	const warmUp, between, least = 40, 3, 8
	steps := between
	for len(c.mixed) < least {
		c.mixed = append(c.mixed, c.moves...)
		steps = warmUp
	}
	n := len(c.mixed)
	for range steps {
		i := c.solver.rng.IntN(n)
		j := (i + 1 + c.solver.rng.IntN(n-1)) % n
		product = c.mixed[i].Then(c.mixed[j])
		c.mixed[i] = product
	}
	return product
}
