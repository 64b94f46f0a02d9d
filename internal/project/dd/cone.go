// Package dd is the double description method, in exact arithmetic: it keeps
// the extreme rays of a cone while constraints cut it down.
//
// It also keeps the graph of adjacent rays. A cut then touches only the rays
// that it removes and their neighbours, and adjacency has to be worked out
// only among the rays on the new facet.
package dd

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Ray is an extreme ray, modulo the cone's lines.
type Ray struct {
	Vector exact.Vector // primitive

	tight      []int32 // the constraints that are 0 on it, increasing
	neighbours []*Ray  // with some that have been cut off
	stale      int     // how many of those
	place      int     // in Cone.rays; -1 once it is cut off

	// Valid during the cut numbered visit.
	visit int
	value exact.Int
}

// Alive reports whether r is still a ray of its cone.
func (r *Ray) Alive() bool { return r.place >= 0 }

// Tight returns how many constraints are 0 on r.
func (r *Ray) Tight() int { return len(r.tight) }

// Cone is the set where no constraint so far is negative. After an error it
// must not be used.
type Cone struct {
	// Elsewhere is memory that the owner holds, to be declared with the cone's.
	Elsewhere int64

	dim, threads int
	lines        []exact.Vector
	rays         []*Ray
	constraints  []exact.Row // those that cut something off
	visit        int
	links        int64 // total length of the rays' lists, about
	facet        facet
}

// New returns the whole space of the given dimension.
func New(dim, threads int) *Cone {
	c := &Cone{dim: dim, threads: threads}
	for col := range dim {
		c.lines = append(c.lines, exact.Unit(col).Dense(dim))
	}
	return c
}

// Lines returns a basis of the lines in the cone, valid until the next cut.
func (c *Cone) Lines() []exact.Vector { return c.lines }

// Rays returns the extreme rays, valid until the next cut.
func (c *Cone) Rays() []*Ray { return c.rays }

// bytes estimates the memory that the cone holds.
func (c *Cone) bytes() int64 {
	return c.Elsewhere + int64(192+16*c.dim)*int64(len(c.rays)) + 12*c.links
}

// Cut intersects the cone with h ≥ 0, and returns the rays that are new or
// have changed.
func (c *Cone) Cut(ctx context.Context, h exact.Row) ([]*Ray, error) {
	if i := slices.IndexFunc(c.lines, func(l exact.Vector) bool { return h.SignAt(l) != 0 }); i >= 0 {
		return c.breakLine(ctx, h, i)
	}
	removed, zero := c.explore(h)
	if len(removed) == 0 {
		return nil, nil
	}
	var fresh []*Ray
	for _, n := range removed {
		for _, p := range n.neighbours {
			if p.Alive() && p.value.Sign() > 0 {
				r := &Ray{Vector: mix(p.value, n.Vector, n.value.Neg(), p.Vector), tight: common(p.tight, n.tight)}
				r.neighbours, p.neighbours = append(make([]*Ray, 0, c.dim+8), p), append(p.neighbours, r)
				r.place, c.rays, fresh = len(c.rays), append(c.rays, r), append(fresh, r)
				c.links += int64(len(r.tight) + 2)
			}
		}
		if err := pace.Hold(ctx, c.bytes()); err != nil {
			return nil, err
		}
	}
	edges, err := c.facet.link(ctx, zero, fresh, removed, len(c.constraints), c.dim-len(c.lines)-3, c.threads)
	if err != nil {
		return nil, err
	}
	c.remove(removed)
	for _, r := range append(zero, fresh...) {
		r.tight = append(r.tight, int32(len(c.constraints)))
	}
	c.links += int64(2*edges + len(zero) + len(fresh))
	c.constraints = append(c.constraints, h)
	return fresh, nil
}

// explore returns the rays where h is negative and, if there are any, those
// where it is 0. The first kind are connected in the graph, and each of the
// second has a neighbour of the first.
func (c *Cone) explore(h exact.Row) (negative, zero []*Ray) {
	c.visit++
	reach := func(r *Ray) {
		r.visit, r.value = c.visit, h.Dot(r.Vector)
		if sign := r.value.Sign(); sign < 0 {
			negative = append(negative, r)
		} else if sign == 0 {
			zero = append(zero, r)
		}
	}
	for _, r := range slices.Backward(c.rays) {
		if h.SignAt(r.Vector) < 0 {
			reach(r)
			break
		}
	}
	for i := 0; i < len(negative); i++ {
		for _, r := range negative[i].neighbours {
			if r.visit != c.visit && r.Alive() {
				reach(r)
			}
		}
	}
	return negative, zero
}

// remove takes rays out. Their neighbours forget them in batches, since a
// degenerate ray has thousands.
func (c *Cone) remove(rays []*Ray) {
	for _, r := range rays {
		last := c.rays[len(c.rays)-1]
		c.rays[r.place], last.place = last, r.place
		c.rays, r.place = c.rays[:len(c.rays)-1], -1
	}
	for _, r := range rays {
		for _, p := range r.neighbours {
			if p.stale++; p.Alive() && 3*p.stale > len(p.neighbours) {
				c.links -= int64(len(p.neighbours))
				p.neighbours, p.stale = slices.DeleteFunc(p.neighbours, func(n *Ray) bool { return !n.Alive() }), 0
				c.links += int64(len(p.neighbours))
			}
		}
		c.links -= int64(len(r.tight) + len(r.neighbours))
		r.Vector, r.tight, r.neighbours = nil, nil, nil
	}
}

// breakLine makes a ray of the half of line i where h is positive, and slides
// everything else along it onto h = 0.
func (c *Cone) breakLine(ctx context.Context, h exact.Row, i int) ([]*Ray, error) {
	apex := &Ray{Vector: c.lines[i], neighbours: slices.Clone(c.rays), place: len(c.rays)}
	if h.SignAt(apex.Vector) < 0 {
		apex.Vector = apex.Vector.Sparse().Neg().Dense(c.dim)
	}
	height := h.Dot(apex.Vector)
	slide := func(v exact.Vector) exact.Vector {
		if value := h.Dot(v); !value.IsZero() {
			return mix(height, v, value.Neg(), apex.Vector)
		}
		return v
	}
	c.lines = slices.Delete(c.lines, i, i+1)
	for k, l := range c.lines {
		c.lines[k] = slide(l)
	}
	for _, r := range c.rays {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		r.Vector, r.tight, r.neighbours = slide(r.Vector), append(r.tight, int32(len(c.constraints))), append(r.neighbours, apex)
	}
	for k := range c.constraints {
		apex.tight = append(apex.tight, int32(k))
	}
	c.links += int64(3*len(c.rays) + len(apex.tight))
	c.rays, c.constraints = append(c.rays, apex), append(c.constraints, h)
	return c.rays, pace.Hold(ctx, c.bytes())
}

// mix returns the primitive form of p×a + q×b, which must not be 0.
func mix(p exact.Int, a exact.Vector, q exact.Int, b exact.Vector) exact.Vector {
	v := make(exact.Vector, len(a))
	var g exact.Int
	for i := range v {
		if v[i] = exact.Cross(p, a[i], q, b[i]); !g.IsOne() {
			g = exact.GCD(v[i], g)
		}
	}
	for i := 0; i < len(v) && !g.IsOne(); i++ {
		v[i] = v[i].Quo(g)
	}
	return v
}

// common intersects two increasing lists, leaving room for one more entry.
func common(a, b []int32) []int32 {
	var buffer [128]int32
	out := buffer[:0]
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch x, y := a[i], b[j]; {
		case x < y:
			i++
		case x > y:
			j++
		default:
			out, i, j = append(out, x), i+1, j+1
		}
	}
	return append(make([]int32, 0, len(out)+1), out...)
}

// Facets returns the constraints that are needed, in order of insertion. The
// cone must be full-dimensional: a constraint is then a facet exactly when no
// other is 0 on all its rays.
func (c *Cone) Facets() []exact.Row {
	shared := make([][]int32, len(c.constraints))
	for _, r := range c.rays {
		for _, k := range r.tight {
			if shared[k] == nil {
				shared[k] = r.tight
			} else if len(shared[k]) > 1 {
				shared[k] = common(shared[k], r.tight)
			}
		}
	}
	var facets []exact.Row
	for k, h := range c.constraints {
		if len(shared[k]) == 1 || len(c.constraints) == 1 {
			facets = append(facets, h)
		}
	}
	return facets
}
