package dd

// One step of the double description method.
//
// A constraint that is not 0 on some line turns that line into a ray: see breakLine.
// Otherwise it puts each ray below it, on it or above it, and the step is:
//
//  1. explore: find the rays below, by a search of the graph from one of them.
//  2. cross: make a fresh ray on each edge from a ray below to a ray above.
//  3. link: find the new edges, which all lie on the new facet (facet.go).
//  4. remove: drop the rays below.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// side is where a ray lies with respect to the constraint being inserted.
type side int8

const (
	unseen side = iota
	below
	on
	above
)

// cutter is the storage that one cut hands on to the next.
type cutter struct {
	form  form   // the constraint being inserted
	sides []side // by slot; unseen between cuts

	// Lists of slots.
	removed []int32 // the rays below
	zero    []int32 // the rays on the constraint
	kept    []int32 // the rays above that have a neighbour below
	fresh   []int32 // the rays made

	marks   []uint8 // by constraint; 0 between uses
	list    []int32
	changed []Ray // what Cut returns
	facet   facet
}

// Cut intersects the cone with h ≥ 0, and returns the rays that are new or
// have changed, valid until the next cut.
func (c *Pair) Cut(ctx context.Context, h exact.Row) ([]Ray, error) {
	return c.cut(ctx, h, c.facet.link)
}

// CutLast is Cut for the last constraint before a Reset. It does not find the new edges,
// which is most of the work, and in a cone that grows fast a third of all the work.
func (c *Pair) CutLast(ctx context.Context, h exact.Row) ([]Ray, error) {
	return c.cut(ctx, h, func(context.Context, *Pair) error { return nil })
}

func (c *Pair) cut(ctx context.Context, h exact.Row, link func(context.Context, *Pair) error) ([]Ray, error) {
	c.form.set(h)
	if i := c.brokenLine(); i >= 0 {
		return c.breakLine(ctx, i)
	}
	c.explore()
	if len(c.removed) == 0 {
		return nil, nil
	}
	if err := c.cross(ctx); err != nil {
		return nil, err
	}
	if err := link(ctx, c); err != nil {
		return nil, err
	}
	c.remove()
	c.insert(c.zero, c.fresh)
	return c.names(c.fresh), pace.Hold(ctx, c.bytes())
}

// brokenLine returns the first line on which the constraint is not 0, or -1.
func (c *Pair) brokenLine() int {
	return slices.IndexFunc(c.lines, func(l int32) bool { return !c.vectors.dot(&c.form, l).IsZero() })
}

// insert lists the constraint, as tight at the given rays.
func (c *Pair) insert(rays ...[]int32) {
	for _, slots := range rays {
		for _, slot := range slots {
			c.nodes[slot].tight = append(c.nodes[slot].tight, int32(len(c.constraints)))
		}
		c.links += int64(len(slots))
	}
	c.constraints = append(c.constraints, c.form.row)
}

func (c *Pair) names(slots []int32) []Ray {
	c.changed = c.changed[:0]
	for _, slot := range slots {
		c.changed = append(c.changed, c.name(slot))
	}
	return c.changed
}

// explore finds the rays below the constraint, and the sides of their
// neighbours. Those below are connected in the graph, and if there are any,
// every ray on the constraint is next to one.
func (c *Pair) explore() {
	c.removed = c.removed[:0]
	c.zero = c.zero[:0]
	c.kept = c.kept[:0]
	// Any ray below will do to start from.
	for _, slot := range slices.Backward(c.rays) {
		if c.vectors.dot(&c.form, slot).Sign() < 0 {
			c.classify(slot)
			break
		}
	}
	// The list of removed rays is the queue of the search.
	for i := 0; i < len(c.removed); i++ {
		for _, slot := range c.nodes[c.removed[i]].neighbours {
			if c.sides[slot] == unseen {
				c.classify(slot)
			}
		}
	}
}

// classify evaluates the constraint at a ray, and lists the ray on its side.
func (c *Pair) classify(slot int32) {
	value := c.vectors.dot(&c.form, slot)
	c.nodes[slot].value = value
	switch value.Sign() {
	case -1:
		c.sides[slot] = below
		c.removed = append(c.removed, slot)
	case 0:
		c.sides[slot] = on
		c.zero = append(c.zero, slot)
	default:
		c.sides[slot] = above
		c.kept = append(c.kept, slot)
	}
}

// A long step looks at its memory, or for a request to stop, once in so many rays.
const (
	raysPerHold  = 32
	raysPerCheck = 64
)

// cross makes a ray on each edge that passes through the constraint.
func (c *Pair) cross(ctx context.Context) error {
	c.fresh = c.fresh[:0]
	c.marks = zeroed(c.marks, len(c.constraints))
	for i, low := range c.removed {
		tight := c.nodes[low].tight
		for _, k := range tight {
			c.marks[k] = 1
		}
		c.list = sized(c.list, len(tight)+1)
		for _, high := range c.nodes[low].neighbours {
			if c.sides[high] == above {
				c.crossEdge(low, high)
			}
		}
		for _, k := range tight {
			c.marks[k] = 0
		}
		if (i+1)%raysPerHold == 0 {
			if err := pace.Hold(ctx, c.bytes()); err != nil {
				return err
			}
		}
	}
	return nil
}

// crossEdge makes the ray where the constraint is 0 between a ray below and a neighbour
// above. c.marks must be 1 at the constraints that are tight at the one below.
func (c *Pair) crossEdge(low, high int32) {
	slot := c.claim()
	fresh, upper := &c.nodes[slot], &c.nodes[high]
	c.vectors.mix(slot, upper.value, low, c.nodes[low].value.Neg(), high)

	// A constraint is tight inside the edge exactly when it is at both ends.
	list, marks := c.list, c.marks
	n := 0
	for _, k := range upper.tight {
		list[n] = k
		n += int(marks[k])
	}
	// Both lists get room to grow: later cuts may pass through the ray, and it will have
	// about as many neighbours as there are columns.
	fresh.tight = append(slices.Grow(fresh.tight, n+4), list[:n]...)
	fresh.neighbours = append(slices.Grow(fresh.neighbours, c.dim+8), high)
	upper.neighbours = append(upper.neighbours, slot)
	c.links += int64(n + 2)

	fresh.place = int32(len(c.rays))
	c.rays = append(c.rays, slot)
	c.fresh = append(c.fresh, slot)
}

// remove takes out the rays below the constraint, and forgets the sides.
func (c *Pair) remove() {
	sides := c.sides
	for _, slots := range [][]int32{c.zero, c.kept} {
		for _, slot := range slots {
			list := c.nodes[slot].neighbours
			n := 0
			for _, other := range list {
				list[n] = other
				n += count(sides[other] != below)
			}
			c.nodes[slot].neighbours = list[:n]
			sides[slot] = unseen
			c.links -= int64(len(list) - n)
		}
	}
	for _, slot := range c.removed {
		// The last ray of the list takes the removed one's place.
		r := &c.nodes[slot]
		last := c.rays[len(c.rays)-1]
		c.rays[r.place] = last
		c.nodes[last].place = r.place
		c.rays = c.rays[:len(c.rays)-1]
		sides[slot] = unseen
		c.links -= int64(len(r.tight) + len(r.neighbours))
		c.release(slot)
	}
}

// breakLine makes a ray of the half of line i where the constraint is positive,
// and slides everything else along it onto the constraint.
func (c *Pair) breakLine(ctx context.Context, i int) ([]Ray, error) {
	apex := c.lines[i]
	height := c.vectors.dot(&c.form, apex)
	if height.Sign() < 0 {
		c.vectors.mix(apex, exact.One.Neg(), apex, exact.Int{}, apex) // negates it
		height = height.Neg()
	}
	c.lines = slices.Delete(c.lines, i, i+1)
	// The lines before the first broken one are on the constraint already.
	for _, slots := range [][]int32{c.lines[i:], c.rays} {
		for k, slot := range slots {
			if value := c.vectors.dot(&c.form, slot); !value.IsZero() {
				c.vectors.mix(slot, height, slot, value.Neg(), apex)
			}
			if (k+1)%raysPerCheck == 0 {
				if err := pace.Check(ctx); err != nil {
					return nil, err
				}
			}
		}
	}

	// The new cone is a pyramid. Its apex is adjacent to every other ray, and was a line,
	// so every earlier constraint is tight there.
	for _, slot := range c.rays {
		c.nodes[slot].neighbours = append(c.nodes[slot].neighbours, apex)
	}
	r := &c.nodes[apex]
	r.neighbours = append(r.neighbours, c.rays...)
	r.place = int32(len(c.rays))
	for k := range c.constraints {
		r.tight = append(r.tight, int32(k))
	}
	c.links += int64(2*len(c.rays) + len(r.tight))
	c.insert(c.rays)
	c.rays = append(c.rays, apex)
	return c.names(c.rays), pace.Hold(ctx, c.bytes())
}

type word interface {
	uint8 | int32 | uint64
}

// sized returns n entries of any value, in the storage of s if they fit.
func sized[T word](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// zeroed returns n zeros, in the storage of s if they fit.
func zeroed[T word](s []T, n int) []T {
	s = sized(s, n)
	clear(s)
	return s
}
