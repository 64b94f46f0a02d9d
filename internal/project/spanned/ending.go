package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// How a walk ends before it visits the facets with the most generators.
//
// If a facet is unknown, the known ones bound a cone with an extreme ray outside the face. That ray
// lies on no visited facet, since all the neighbours of those are known. So it is an extreme ray of
// the cone that the pending facets alone bound, or that cone's only line. When they are few, its
// rays are quickly listed, one of each class (pending.go).

// maxExcluders bounds the visited facets that are listed to exclude those rays. If they fail, the walk goes on.
const maxExcluders = 1 << 15

// complete reports whether all facets are proved to be known. The classes are sorted.
// It does not list rays while a pending facet is easy, since that is cheap to visit.
func (w *walk) complete(ctx context.Context, visited, pending []*class) (bool, error) {
	count := countOf(pending)
	switch {
	case len(visited) == 0:
		return false, nil
	case count.Cmp(exact.NewInt(int64(w.face.dim-1))) < 0 || w.sharingGenerator(pending) == len(pending):
		// Too few facets fix no ray. And if one generator lies on them all, it is their cone's line, which is no
		// false ray: nor is its negative, at which some visited facet is negative.
		return true, nil
	case !few(count, pending[0]) || pending[0].generators <= w.easy:
		return false, nil
	}
	rays, listed, err := w.raysOfPending(ctx, pending)
	if !listed || err != nil {
		return false, err
	}
	return w.exclude(ctx, visited, rays)
}

func countOf(classes []*class) (count exact.Int) {
	for _, own := range classes {
		count = count.Add(own.size)
	}
	return count
}

// few reports whether the cone of so many facets is likely to be easier than the next visit: if they are at most three
// quarters as many as that facet's generators. Never trying it makes iv333 thirty times as slow, and bell5322 over ten.
// At three fifths bell5322 makes a quarter more rays; at as many, iv522 takes twice as long.
func few(count exact.Int, next *class) bool {
	return count.Cmp(exact.NewInt(int64(3*next.generators/4))) <= 0
}

// mayBeSpared returns how many of the last pending classes could stay unvisited.
func (w *walk) mayBeSpared(pending []*class) (spared int) {
	var count exact.Int
	for _, own := range slices.Backward(pending) {
		count = count.Add(own.size)
		if !few(count, own) {
			break
		}
		spared++
	}
	return max(spared, w.sharingGenerator(pending))
}

// sharingGenerator returns how many of the last classes have one generator on all their members.
func (w *walk) sharingGenerator(some []*class) (sharing int) {
	// A generator lies on every member of a class just if its whole orbit lies on one.
	leaders := perm.Leaders(len(w.points), w.face.group.Moves())
	shared := perm.NoBits(len(w.points))
	for i := range w.face.set.All() {
		shared.Add(leaders[i])
	}
	for _, own := range slices.Backward(some) {
		for i := range w.face.set.All() {
			if !own.set.Has(i) {
				shared.Remove(leaders[i])
			}
		}
		if perm.Set(shared).Len() == 0 {
			break
		}
		sharing++
	}
	return sharing
}

// exclude reports whether each ray is a generator, or is shown not to be positive on some visited facet.
func (w *walk) exclude(ctx context.Context, visited []*class, rays []exact.Vector) (bool, error) {
	// A class is listed only once those before it fail. The classes with the most generators are
	// the likeliest to exclude a ray.
	var normals []exact.Row
	keep := func(normal exact.Row) bool {
		normals = append(normals, slices.Clone(normal))
		return len(normals) < maxExcluders
	}
	for _, ray := range rays {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		for tried := 0; !anyExcludes(normals, tried, ray) && !w.isGenerator(ray); {
			if len(visited) == 0 || len(normals) >= maxExcluders {
				return false, nil
			}
			tried = len(normals)
			if err := w.members(ctx, visited[len(visited)-1], keep); err != nil {
				return false, err
			}
			visited = visited[:len(visited)-1]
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

// isGenerator reports whether a primitive ray is one.
func (w *walk) isGenerator(ray exact.Vector) bool {
	row := ray.Sparse()
	for i := range w.face.set.All() {
		if len(w.points[i]) == len(row) && w.points[i].Primitive().Equal(row) {
			return true
		}
	}
	return false
}
