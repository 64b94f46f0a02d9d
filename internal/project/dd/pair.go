// Package dd is the double description method, in exact arithmetic: it keeps
// the extreme rays of a cone while constraints cut it down.
//
// It also keeps the graph of adjacent rays. A cut then touches only the rays
// that it removes and their neighbours, and adjacency has to be worked out
// only among the rays on the new facet.
package dd

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// Ray names an extreme ray, modulo the cone's lines. It can be kept across cuts,
// and Alive says whether it has been cut off.
type Ray struct {
	slot int32
	life uint32 // the slot's, when the ray was named
}

// node is a vertex of the graph of adjacent rays. Each ray or line has a slot: the
// index of its node and of its vector. Slots are used again, and so is the storage of
// their lists.
type node struct {
	tight      []int32   // the constraints that are 0 on it, increasing
	neighbours []int32   // slots
	value      exact.Int // of the constraint being inserted, once it has a side
	place      int32     // in Pair.rays
	life       uint32    // how many rays have died in this slot
}

// Pair is a double description: some constraints, and the lines and extreme rays of
// the cone where none of them is negative. After an error it must be Reset before
// any other use.
type Pair struct {
	// Elsewhere is memory that the owner holds, to be declared with the cone's.
	Elsewhere int64

	dim, threads      int
	vectors           vectors     // by slot
	nodes             []node      // by slot
	lines, rays, free []int32     // slots
	constraints       []exact.Row // those that cut something off
	links             int64       // total length of the rays' lists
	cutter
}

// New returns the whole space of the given dimension.
func New(dim, threads int) *Pair {
	c := &Pair{dim: dim, threads: threads, vectors: vectors{dim: dim}}
	c.Reset()
	return c
}

// Reset makes c the whole space again, and keeps its storage.
func (c *Pair) Reset() {
	c.lines = c.lines[:0]
	c.rays = c.rays[:0]
	c.free = c.free[:0]
	c.constraints = c.constraints[:0]
	c.links = 0
	for slot := range slices.Backward(c.nodes) {
		c.release(int32(slot))
	}
	clear(c.sides)
	// The whole space has no rays, and the axes for lines.
	for col := range c.dim {
		slot := c.claim()
		c.vectors.setUnit(slot, col)
		c.lines = append(c.lines, slot)
	}
}

// claim returns a slot with empty lists. It may move the nodes.
func (c *Pair) claim() int32 {
	if last := len(c.free) - 1; last >= 0 {
		slot := c.free[last]
		c.free = c.free[:last]
		return slot
	}
	c.nodes = append(withRoom(c.nodes, 1), node{})
	c.sides = append(c.sides, unseen)
	c.vectors.grow()
	return int32(len(c.nodes) - 1)
}

// spareListPerColumn bounds the storage that a free slot keeps for its lists. Without a
// bound, every slot would come to hold as much as the most degenerate ray.
const spareListPerColumn = 32

// release frees a slot, which ends the life of its ray.
func (c *Pair) release(slot int32) {
	n := &c.nodes[slot]
	n.life++
	n.tight = n.tight[:0]
	n.neighbours = n.neighbours[:0]
	if cap(n.neighbours)+cap(n.tight) > spareListPerColumn*c.dim {
		n.tight, n.neighbours = nil, nil
	}
	c.vectors.drop(slot)
	c.free = append(c.free, slot)
}

// Len returns the number of extreme rays.
func (c *Pair) Len() int { return len(c.rays) }

// Ray returns one of the extreme rays. Each cut numbers them anew.
func (c *Pair) Ray(i int) Ray { return c.name(c.rays[i]) }

func (c *Pair) name(slot int32) Ray { return Ray{slot, c.nodes[slot].life} }

// Alive reports whether r is still a ray of the cone.
func (c *Pair) Alive(r Ray) bool { return c.nodes[r.slot].life == r.life }

// Tight returns how many constraints are 0 on a living ray.
func (c *Pair) Tight(r Ray) int { return len(c.nodes[r.slot].tight) }

// Vector returns a living ray's primitive vector, in the storage of v.
func (c *Pair) Vector(r Ray, v exact.Vector) exact.Vector { return c.vectors.read(r.slot, v) }

// Constraints returns how many constraints have cut something off.
func (c *Pair) Constraints() int { return len(c.constraints) }

// Lineality returns the dimension of the space of lines in the cone.
func (c *Pair) Lineality() int { return len(c.lines) }

// Line returns a member of a basis of the lines.
func (c *Pair) Line(i int) exact.Row { return c.vectors.read(c.lines[i], nil).Sparse() }

// BreaksLine reports whether h is negative on some line.
func (c *Pair) BreaksLine(h exact.Row) bool {
	c.form.set(h)
	return c.brokenLine() >= 0
}

// bytes estimates the memory that the cone holds.
func (c *Pair) bytes() int64 {
	return c.Elsewhere + int64(128+16*c.dim)*int64(len(c.nodes)) + 6*c.links + c.vectors.extra
}

// Facets returns the constraints that are needed, in order of insertion. The
// cone must be full-dimensional: a constraint is then a facet exactly when no
// other is 0 on all its rays.
func (c *Pair) Facets() []exact.Row {
	// shared[k] becomes the constraints that are 0 on every ray of constraint k, k included.
	shared := make([][]int32, len(c.constraints))
	for _, slot := range c.rays {
		tight := c.nodes[slot].tight
		for _, k := range tight {
			if shared[k] == nil {
				shared[k] = slices.Clone(tight)
			} else if len(shared[k]) > 1 {
				shared[k] = common(shared[k][:0], shared[k], tight)
			}
		}
	}
	var facets []exact.Row
	for k, h := range c.constraints {
		// A lone constraint is a facet, though no ray lies on it.
		if len(shared[k]) == 1 || len(c.constraints) == 1 {
			facets = append(facets, h)
		}
	}
	return facets
}

// common appends what two increasing lists share to out, which may be a[:0].
func common(out, a, b []int32) []int32 {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		if x == y {
			out = append(out, x)
		}
		i += count(x <= y)
		j += count(y <= x)
	}
	return out
}

// count is 1 for true, and compiles to no branch.
//
// The hot loops of this package filter lists by tests that a processor cannot predict.
// So they write every entry to list[n], and keep it by n += count(wanted).
func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
