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

// walk returns the facets of a face, and passes the first of each class to onClass. easy is how many
// of its generators double description took before it swelled, so a face with no more is likely to be cheap.
func (s *solver) walk(ctx context.Context, f face, easy int, onClass func(exact.Row)) (*classes, error) {
	c := s.newClasses(f)
	var visited, pending []*class
	reach := func(normal exact.Row) error {
		fresh, err := c.add(ctx, normal.Dense(s.dim))
		if fresh != nil {
			pending = append(pending, fresh)
			onClass(normal)
		}
		return err
	}
	seeds, err := s.scout(ctx, f, easy)
	if err != nil {
		return nil, err
	}
	for _, seed := range seeds {
		if err := reach(seed); err != nil {
			return nil, err
		}
	}

	for finished := false; !finished; {
		// The facets with the most generators are the dearest, and may never need a visit.
		slices.SortStableFunc(pending, compareCost)
		next := pending[0]
		pending = pending[1:]

		facet := face{
			set:        c.members[next.first].set,
			dim:        f.dim - 1,
			equalities: append(slices.Clip(f.equalities), next.normal),
			group:      c.stabiliser(next),
		}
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
		visited = append(visited, next)
		finished, err = c.complete(ctx, visited, pending, easy)
		if err != nil {
			return nil, err
		}
	}
	return c, nil
}

func compareCost(a, b *class) int { return cmp.Compare(a.generators, b.generators) }

// turn returns other plus the least multiple of valid, of either sign, that leaves it negative at no
// generator of f where valid is positive. There must be such a generator. If valid is a facet and other
// one of its ridges, the result is the neighbour across that ridge.
func (s *solver) turn(f face, valid, other exact.Row) exact.Row {
	x, y := valid.Dense(s.dim), other.Dense(s.dim)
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

// zerosOf returns the generators of a face at which a row is 0.
func (s *solver) zerosOf(f face, normal exact.Vector) set {
	b := make([]byte, len(f.set))
	for i := range f.all() {
		if s.points[i].SignAt(normal) == 0 {
			add(b, i)
		}
	}
	return set(b)
}
