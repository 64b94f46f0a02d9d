package checker

// Deriving the rays again.
//
// The question is whether some generators, which lie in the cone of some bounds,
// generate all of it. They do if they span the largest subspace in it, and include
// every extreme ray.
//
// A small cone's rays are found by the double description method, and each must
// be listed. A large cone is checked ray by ray: if all the edges at each listed
// extreme ray end in listed ones, none is missing, because the graph of a cone
// is connected. The edges at a ray are the rays of its tangent cone, so that is
// the same question in one dimension less.
//
// A bound is tight at a generator if it is 0 there.

import (
	"errors"
	"slices"
)

// side is some vectors, to be taken with non-negative weights, and some to be
// taken with any. Read as inequalities and equalities, one side bounds a cone;
// read as rays and lines, the other generates a cone inside it.
type side struct {
	members []member
	linear  []vector // each is 0 against the whole other side
}

type member struct {
	vector
	tight []int // the members of the other side that it is 0 against
	class int   // a symmetry of both sides exchanges members of one class
}

var errMissing = errors.New("the generators do not generate the cone of the lines: a line or a ray is missing")

// generates checks that span generates all of the cone that bounds bounds. It reads
// which pairs are tight from span alone.
func (a *audit) generates(bounds, span side, dim int) error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	bounds, span = keepExtreme(bounds, span)
	// By duality the two may change places, and fewer bounds are quicker.
	if len(span.members) < len(bounds.members) {
		bounds, span = keepExtreme(span, bounds)
	}
	return a.findRays(bounds, span, dim)
}

// findRays is generates for sides that keepExtreme has returned, and leaves them in their places.
func (a *audit) findRays(bounds, span side, dim int) error {
	// The cone's largest subspace is where all bounds are 0. It holds the listed lines,
	// so they span it if the dimensions agree.
	lineality := dim - len(kernel(dim, span.linear, nil, 0))
	if len(kernel(dim, bounds.linear, bounds.members, lineality)) != lineality {
		return errMissing
	}
	if limit := a.coneLimit(span); len(span.members) <= limit {
		if rays, finished := doubleDescription(bounds, dim, limit); finished {
			return checkListed(rays, span)
		}
	}
	return a.walk(bounds, span, dim, lineality)
}

// coneLimit returns the most rays that the double description may meet.
func (a *audit) coneLimit(span side) int {
	// Below the top of a walk there are no classes, and a facet of a polytope is slow to walk.
	if a.ofFacets && len(span.linear) > 0 {
		return min(max(smallCone, 2*len(span.members)), smallFacet)
	}
	return smallCone
}

// checkListed looks for each extreme ray, given by its tight bounds, among the
// generators. One with the same tight bounds is that ray.
func checkListed(rays []bitset, span side) error {
	for _, ray := range rays {
		size := ray.size()
		isRay := func(m member) bool { return len(m.tight) == size && ray.holdsAll(m.tight) }
		if !slices.ContainsFunc(span.members, isRay) {
			return errMissing
		}
	}
	return nil
}

// keepExtreme drops the members of span that cannot be extreme, or that repeat a ray:
// those whose tight bounds are all tight at another, with their whole class. Dropping a
// generator can only make the check fail. It sorts the rest by falling degeneracy, and
// fills in the bounds' tight lists.
func keepExtreme(bounds, span side) (side, side) {
	candidates := slices.Clone(span.members)
	slices.SortStableFunc(candidates, func(a, b member) int { return len(b.tight) - len(a.tight) })
	span.members = nil
	bounds.members = slices.Clone(bounds.members)
	for k := range bounds.members {
		bounds.members[k].tight = nil
	}
	var tightSets []bitset // by member of span that is kept

	// In this order, a generator that covers m has come before it.
	covered := func(m member) bool {
		if len(m.tight) == 0 {
			return len(tightSets) > 0
		}
		// It is tight at all of m's bounds, so search at the one with the fewest generators.
		rarest := slices.MinFunc(m.tight, func(k, l int) int {
			return len(bounds.members[k].tight) - len(bounds.members[l].tight)
		})
		return slices.ContainsFunc(bounds.members[rarest].tight, func(i int) bool {
			return tightSets[i].holdsAll(m.tight)
		})
	}
	keeps := map[int]bool{} // by class, whose first member decides for all
	for _, m := range candidates {
		if _, decided := keeps[m.class]; !decided {
			// What is tight everywhere lies in the cone's largest subspace, and is no ray.
			keeps[m.class] = len(m.tight) < len(bounds.members) && !covered(m)
		}
		if !keeps[m.class] {
			continue
		}
		set := newBitset(len(bounds.members))
		for _, k := range m.tight {
			set.add(k)
			bounds.members[k].tight = append(bounds.members[k].tight, len(span.members))
		}
		tightSets = append(tightSets, set)
		span.members = append(span.members, m)
	}
	return bounds, span
}

// skippedPerDimension times the dimension bounds the rays that walk skips, as it takes
// their rank again for each class. The certificate of `hub` takes 0.5 s to check with 1, 4
// or 16, and over 14 s with 0.
const skippedPerDimension = 4

// walk checks the edges at one ray of each class. Rays that span at most two
// dimensions fewer than the cone cannot cut its graph in two (Balinski's argument).
// So the most degenerate rays, which have the most edges, only have to be extreme.
func (a *audit) walk(bounds, span side, dim, lineality int) error {
	// With no ray to start from, the loop would accept. generates never comes here with
	// none: it then has no bounds either, and the double description finishes.
	if len(span.members) == 0 {
		return errMissing
	}
	// Rays span two dimensions fewer than all do if their kernel has this dimension.
	leastKernel := len(kernel(dim, span.linear, span.members, 0)) + 2
	// The ends of an edge share at least this many tight bounds.
	leastShared := dim - leastKernel - lineality

	unvisited := map[int][]member{} // the classes, by number
	for _, ray := range span.members {
		unvisited[ray.class] = append(unvisited[ray.class], ray)
	}
	var skipped []member
	for _, ray := range span.members {
		class, ok := unvisited[ray.class]
		if !ok {
			continue
		}
		delete(unvisited, ray.class)
		localBounds, localSpan := tangent(bounds, span, ray, leastShared)
		// The ray is extreme if its tight bounds are all 0 only on it and the lines.
		if len(kernel(dim, localBounds.linear, localBounds.members, lineality+1)) != lineality+1 {
			return errMissing
		}
		more := slices.Concat(skipped, class)
		if len(more) <= skippedPerDimension*dim && len(kernel(dim, span.linear, more, 0)) >= leastKernel {
			skipped = more
			continue
		}
		if err := a.generates(localBounds, localSpan, dim); err != nil {
			return err
		}
	}
	return nil
}

// tangent returns the bounds through a ray, and the generators with the ray as
// a line, less those that share too few bounds with it to be its neighbours.
// The symmetries do not carry over, so each member is a class of its own.
func tangent(bounds, span side, ray member, leastShared int) (localBounds, localSpan side) {
	localBounds.linear = bounds.linear
	localSpan.linear = append(slices.Clone(span.linear), ray.vector)
	shared := make([]int, len(span.members))
	for _, k := range ray.tight {
		for _, i := range bounds.members[k].tight {
			shared[i]++
		}
	}
	place := make([]int, len(span.members)) // in localSpan
	for i, m := range span.members {
		if shared[i] >= leastShared {
			place[i] = len(localSpan.members)
			localSpan.members = append(localSpan.members, member{vector: m.vector, class: i})
		}
	}
	for local, k := range ray.tight {
		localBounds.members = append(localBounds.members, member{vector: bounds.members[k].vector, class: local})
		for _, i := range bounds.members[k].tight {
			if shared[i] >= leastShared {
				neighbour := &localSpan.members[place[i]]
				neighbour.tight = append(neighbour.tight, local)
			}
		}
	}
	return localBounds, localSpan
}
