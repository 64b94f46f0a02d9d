package spanned

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// Adjacency decomposition.
//
// Two facets are adjacent if they share a ridge, and this graph is connected. So it is enough
// to visit one facet of each class: find its ridges, one of each class under its own
// symmetries, and turn it about each to the facet on the other side.

// walk returns the facets of a face, and passes the first of each class to onClass.
func (s *Search) walk(ctx context.Context, f face, onClass func(exact.Row)) (*classes, error) {
	c := s.newClasses(f)
	var pending []*class
	reach := func(normal exact.Row) error {
		fresh, err := c.add(ctx, normal.Dense(s.span.Kept))
		if fresh != nil {
			pending = append(pending, fresh)
			onClass(normal)
		}
		return err
	}
	if err := reach(s.firstFacet(f)); err != nil {
		return nil, err
	}

	for visited := 0; len(pending) > 0 && (visited == 0 || c.mayHideMore(pending)); visited++ {
		// The facets with the most generators are the dearest, and may never need a visit.
		slices.SortStableFunc(pending, func(a, b *class) int { return cmp.Compare(a.generators, b.generators) })
		next := pending[0]
		pending = pending[1:]

		facet := face{set: c.members[next.first].set, dim: f.dim - 1, group: c.stabiliser(next)}
		ridges, err := s.classesOf(ctx, facet)
		if err != nil {
			return nil, err
		}
		ridges.release()
		for _, ridge := range ridges.list {
			if err := reach(s.turn(f, next.normal, ridge.normal)); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

// mayHideMore reports whether an unknown facet could be reached only through the pending ones. The
// graph stays connected without them if they are fewer than the dimension less one (Balinski), or
// if they all have a generator in common.
func (c *classes) mayHideMore(pending []*class) bool {
	count := 0
	common := []byte(c.set)
	for _, own := range pending {
		count += own.size
		for _, m := range c.members[own.first:][:own.size] {
			for k := range common {
				common[k] &= m.set[k]
			}
		}
		if count >= c.dim-1 && set(common).len() == 0 {
			return true
		}
	}
	return false
}

// turn takes a row that is valid on f and not 0 on it all. To another row it adds the least multiple
// of that one that makes it valid at the generators where the first is positive.
func (s *Search) turn(f face, valid, other exact.Row) exact.Row {
	x, y := valid.Dense(s.span.Kept), other.Dense(s.span.Kept)
	// The generator that stops the turn has the least ratio of other to valid.
	var over, under exact.Int
	for i := range f.all() {
		height := s.points[i].Dot(x)
		if height.IsZero() {
			continue
		}
		value := s.points[i].Dot(y)
		if under.IsZero() || exact.Cross(value, under, over.Neg(), height).Sign() < 0 {
			over, under = value, height
		}
	}
	return exact.Combine(under, other, over.Neg(), valid).Primitive()
}

// firstFacet starts from a positive row, and turns it about its zeros until they leave it no freedom.
func (s *Search) firstFacet(f face) exact.Row {
	normal := s.positive
	var zeros exact.Echelon
	for turned := true; turned; {
		turned = false
		for _, free := range zeros.Kernel(s.span.Kept) {
			// If the two rows are proportional on f, the turn ends in a row that is 0 on it all.
			next := s.turn(f, normal, free.Sparse())
			tight := s.zerosOf(f, next.Dense(s.span.Kept))
			if tight == f.set {
				continue
			}
			for i := range tight.all() {
				zeros.Add(s.points[i])
			}
			normal = next
			turned = true
			break
		}
	}
	return normal
}

// zerosOf returns the generators of a face at which a row is 0.
func (s *Search) zerosOf(f face, normal exact.Vector) set {
	b := make([]byte, len(f.set))
	for i := range f.all() {
		if s.points[i].SignAt(normal) == 0 {
			add(b, i)
		}
	}
	return set(b)
}
