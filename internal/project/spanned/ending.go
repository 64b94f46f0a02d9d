package spanned

import (
	"context"
	"iter"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// How a walk ends before it visits the facets with the most generators.
//
// If a facet is unknown, the known ones bound a cone with an extreme ray outside the face. That ray
// lies on no visited facet, since all the neighbours of those are known. So it is an extreme ray of
// the cone that the pending facets alone bound, or that cone's only line. When they are few, its
// rays are quickly listed.

// The pending facets' cone is tried if they are at most pendingPerDimension times the dimension, which
// admits a polytope's positivity, and given up past maxRays. That saves nine tenths of the time on iv333.
// With twice the facets, or with as many rays as there are facets, three-parties takes over twice as long.
const (
	pendingPerDimension = 3
	maxRays             = 2000
)

// complete reports whether all facets are proved to be known. Some class must have been visited.
// It does not list rays while a pending facet has at most easy generators, since that is cheap to visit.
func (c *classes) complete(ctx context.Context, visited, pending []*class, easy int) (bool, error) {
	count := 0
	for _, own := range pending {
		count += own.size
	}
	switch {
	case count < c.dim-1 || c.shareGenerator(pending):
		// Their cone has no extreme ray, or only that generator.
		return true, nil
	case count > pendingPerDimension*c.dim || slices.MinFunc(pending, compareCost).generators <= easy:
		return false, nil
	}
	if listed, err := c.boundBy(ctx, pending); !listed {
		return false, err
	}
	return c.exclude(ctx, visited, c.solver.candidates())
}

// candidates returns the directions that the Pair's constraints can fix by being 0: its extreme
// rays if it has no line, both ways along its line if it has one, and none if it has more.
func (s *solver) candidates() iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		switch s.pair.Lineality() {
		case 0:
			var ray exact.Vector
			for i := range s.pair.Len() {
				ray = s.pair.Vector(s.pair.Ray(i), ray)
				if !yield(ray) {
					return
				}
			}
		case 1:
			line := s.pair.Line(0).Primitive()
			if yield(line.Dense(s.dim)) {
				yield(line.Neg().Dense(s.dim))
			}
		}
	}
}

// shareGenerator reports whether one generator lies on every member of some classes.
func (c *classes) shareGenerator(some []*class) bool {
	common := []byte(c.set)
	for _, own := range some {
		for _, m := range c.members[own.first:][:own.size] {
			intersect(common, m.set)
			if set(common).len() == 0 {
				return false
			}
		}
	}
	return true
}

// boundBy makes the Pair the cone that some classes bound in the face's span, unless that has too many rays.
func (c *classes) boundBy(ctx context.Context, some []*class) (listed bool, err error) {
	var rows, normals []exact.Row
	for _, row := range c.equalities {
		rows = append(rows, row, row.Neg())
	}
	for _, own := range some {
		for i := range own.size {
			normals = append(normals, c.normalOf(own, i))
		}
	}
	slices.SortFunc(normals, compareLexically)
	return c.solver.newInsertion(append(rows, normals...)).proceed(ctx, maxRays)
}

// exclude reports whether each ray is a generator, or is not positive on some visited facet.
func (c *classes) exclude(ctx context.Context, visited []*class, rays iter.Seq[exact.Vector]) (bool, error) {
	// A class gets its normals only once those before it fail. The classes visited last have
	// the most generators, and are the likeliest to exclude a ray.
	var normals []exact.Row
	bytes := c.solver.held
	for ray := range rays {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		for tried := 0; !anyExcludes(normals, tried, ray); {
			if len(visited) == 0 {
				if !c.solver.isGenerator(ray.Sparse()) {
					return false, nil
				}
				break
			}
			own := visited[len(visited)-1]
			visited = visited[:len(visited)-1]
			tried = len(normals)
			for place := range own.size {
				bytes += own.normal.Bytes()
				if err := pace.Hold(ctx, bytes); err != nil {
					return false, err
				}
				normals = append(normals, c.normalOf(own, place))
			}
		}
	}
	return true, nil
}

// anyExcludes reports whether a normal, from a place on, is not positive on a ray. It moves that one forward.
func anyExcludes(normals []exact.Row, from int, ray exact.Vector) bool {
	for i := from; i < len(normals); i++ {
		if normals[i].SignAt(ray) <= 0 {
			normals[i], normals[i/2] = normals[i/2], normals[i]
			return true
		}
	}
	return false
}

func (s *solver) isGenerator(ray exact.Row) bool {
	return slices.ContainsFunc(s.points, func(point exact.Row) bool { return point.Primitive().Equal(ray) })
}
