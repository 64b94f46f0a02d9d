package dd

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
	form                       form
	sides                      []side  // by slot; unseen between cuts
	removed, zero, kept, fresh []int32 // kept: the neighbours above of the removed
	marks                      []uint8 // by constraint; 0 between uses
	list                       []int32
	changed                    []Ray
	facet                      facet
}

// Cut intersects the cone with h ≥ 0, and returns the rays that are new or
// have changed, valid until the next cut.
func (c *Cone) Cut(ctx context.Context, h exact.Row) ([]Ray, error) {
	c.form.set(h)
	if i := c.brokenLine(); i >= 0 {
		return c.breakLine(ctx, i)
	}
	if c.explore(); len(c.removed) == 0 {
		return nil, nil
	}
	if err := c.cross(ctx); err != nil {
		return nil, err
	}
	if err := c.facet.link(ctx, c); err != nil {
		return nil, err
	}
	c.remove()
	c.insert(c.zero, c.fresh)
	return c.names(c.fresh), pace.Hold(ctx, c.bytes())
}

func (c *Cone) brokenLine() int {
	return slices.IndexFunc(c.lines, func(l int32) bool { return !c.vectors.dot(&c.form, l).IsZero() })
}

// insert lists the constraint, as tight at the given rays.
func (c *Cone) insert(rays ...[]int32) {
	for _, slots := range rays {
		for _, slot := range slots {
			c.nodes[slot].tight = append(c.nodes[slot].tight, int32(len(c.constraints)))
		}
		c.links += int64(len(slots))
	}
	c.constraints = append(c.constraints, c.form.row)
}

func (c *Cone) names(slots []int32) []Ray {
	c.changed = c.changed[:0]
	for _, slot := range slots {
		c.changed = append(c.changed, c.name(slot))
	}
	return c.changed
}

// explore finds the rays below the constraint, and the sides of their
// neighbours. Those below are connected in the graph, and if there are any,
// every ray on the constraint is next to one.
func (c *Cone) explore() {
	c.removed, c.zero, c.kept = c.removed[:0], c.zero[:0], c.kept[:0]
	reach := func(slot int32) {
		value := c.vectors.dot(&c.form, slot)
		switch c.nodes[slot].value = value; value.Sign() {
		case -1:
			c.sides[slot], c.removed = below, append(c.removed, slot)
		case 0:
			c.sides[slot], c.zero = on, append(c.zero, slot)
		default:
			c.sides[slot], c.kept = above, append(c.kept, slot)
		}
	}
	for _, slot := range slices.Backward(c.rays) {
		if c.vectors.dot(&c.form, slot).Sign() < 0 {
			reach(slot)
			break
		}
	}
	for i := 0; i < len(c.removed); i++ {
		for _, slot := range c.nodes[c.removed[i]].neighbours {
			if c.sides[slot] == unseen {
				reach(slot)
			}
		}
	}
}

// cross makes a ray on each edge that passes through the constraint.
func (c *Cone) cross(ctx context.Context) error {
	c.fresh, c.marks = c.fresh[:0], zeroed(c.marks, len(c.constraints))
	for i, low := range c.removed {
		tight := c.nodes[low].tight
		for _, k := range tight {
			c.marks[k] = 1
		}
		c.list = sized(c.list, len(tight)+1)
		for _, high := range c.nodes[low].neighbours {
			if c.sides[high] != above {
				continue
			}
			slot := c.claim()
			r, p := &c.nodes[slot], &c.nodes[high]
			c.vectors.mix(slot, p.value, low, c.nodes[low].value.Neg(), high)
			n, list, marks := 0, c.list, c.marks
			for _, k := range p.tight {
				list[n] = k
				n += int(marks[k])
			}
			r.tight = append(slices.Grow(r.tight, n+4), list[:n]...)
			r.neighbours, p.neighbours = append(slices.Grow(r.neighbours, c.dim+8), high), append(p.neighbours, slot)
			r.place, c.rays, c.fresh = int32(len(c.rays)), append(c.rays, slot), append(c.fresh, slot)
			c.links += int64(n + 2)
		}
		for _, k := range tight {
			c.marks[k] = 0
		}
		if i%32 == 31 {
			if err := pace.Hold(ctx, c.bytes()); err != nil {
				return err
			}
		}
	}
	return nil
}

// remove takes out the rays below the constraint, and forgets the sides.
func (c *Cone) remove() {
	sides := c.sides
	for _, slots := range [][]int32{c.zero, c.kept} {
		for _, slot := range slots {
			list, n := c.nodes[slot].neighbours, 0
			for _, other := range list {
				list[n] = other
				n += count(sides[other] != below)
			}
			c.nodes[slot].neighbours, sides[slot] = list[:n], unseen
			c.links -= int64(len(list) - n)
		}
	}
	for _, slot := range c.removed {
		r, last := &c.nodes[slot], c.rays[len(c.rays)-1]
		c.rays[r.place], c.nodes[last].place = last, r.place
		c.rays, sides[slot] = c.rays[:len(c.rays)-1], unseen
		c.links -= int64(len(r.tight) + len(r.neighbours))
		c.release(slot)
	}
}

// breakLine makes a ray of the half of line i where the constraint is positive,
// and slides everything else along it onto the constraint.
func (c *Cone) breakLine(ctx context.Context, i int) ([]Ray, error) {
	apex := c.lines[i]
	height := c.vectors.dot(&c.form, apex)
	if height.Sign() < 0 {
		c.vectors.mix(apex, exact.One.Neg(), apex, exact.Int{}, apex)
		height = height.Neg()
	}
	c.lines = slices.Delete(c.lines, i, i+1)
	for _, slots := range [][]int32{c.lines[i:], c.rays} {
		for k, slot := range slots {
			if value := c.vectors.dot(&c.form, slot); !value.IsZero() {
				c.vectors.mix(slot, height, slot, value.Neg(), apex)
			}
			if k%64 == 63 {
				if err := pace.Check(ctx); err != nil {
					return nil, err
				}
			}
		}
	}
	for _, slot := range c.rays {
		c.nodes[slot].neighbours = append(c.nodes[slot].neighbours, apex)
	}
	r := &c.nodes[apex]
	r.neighbours, r.place = append(r.neighbours, c.rays...), int32(len(c.rays))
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

func zeroed[T word](s []T, n int) []T {
	s = sized(s, n)
	clear(s)
	return s
}
