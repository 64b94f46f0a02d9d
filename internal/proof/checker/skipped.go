package checker

// The visits that a walk can skip.
//
// A facet of K that is no facet of P (see walk.go) is spanned by skipped generators and the lines,
// and is positive at all the visited ones. There are two ways to rule that out:
//
//   - The skipped generators span two dimensions fewer than K does, and so no facet at all. This is
//     Balinski's argument.
//   - They span as many as K does. Such a facet is then a facet of their own cone too, a *candidate*.
//     Each candidate is shown to be a bound, or not to be positive at some visited generator.
//
// The most degenerate generators have by far the dearest visits, so those are the ones to skip.

import "slices"

// candidate is a facet of the cone of the skipped generators.
type candidate struct {
	normal vector
	on     []member // the generators that span it
}

// skippedPerDimension times the dimension bounds the generators that are skipped.
const skippedPerDimension = 4

// skip returns the classes to visit, of which there is at least one, and the candidates.
// It is given all of them, the most degenerate first.
func (w *walker) skip(classes [][]member) (visited [][]member, candidates []candidate) {
	if count, candidates := w.skipByHull(classes); count > 0 {
		return classes[count:], candidates
	}
	var skipped []member
	for _, class := range classes {
		more := slices.Concat(skipped, class)
		if len(more) <= skippedPerDimension*w.dim && w.kernelOf(more) >= w.codimension+2 {
			skipped = more
		} else {
			visited = append(visited, class)
		}
	}
	return visited, nil
}

// kernelOf returns the dimension of the space where some generators and the lines are 0.
func (w *walker) kernelOf(generators []member) int {
	return len(kernel(w.dim, w.span.linear, generators, w.codimension))
}

// A visit is worth skipping if its generator has dearPerDimension tight bounds for each dimension. The cone
// of the skipped generators may then have, beyond smallCone, one facet for so many generators near that one.
// With one for each, a try that fails adds a minute to the check of bell3-26d.
const (
	dearPerDimension = 20
	nearPerFacet     = 8
)

// skipByHull skips the first classes for as long as their cone is quicker to find than the last
// of them is to visit. It returns how many they are, which may be 0, and their candidates.
func (w *walker) skipByHull(classes [][]member) (count int, candidates []candidate) {
	counts := make([]int32, len(w.span.members))
	var skipped []member
	for k, class := range classes[:len(classes)-1] {
		skipped = append(skipped, class...)
		if len(class[0].tight) < dearPerDimension*w.dim || len(skipped) > skippedPerDimension*w.dim {
			break
		}
		if w.kernelOf(skipped) > w.codimension {
			continue
		}
		facets, finished := w.facetsOf(skipped, smallCone+len(w.near(class[0], counts))/nearPerFacet)
		if !finished {
			break
		}
		count, candidates = k+1, facets
	}
	return count, candidates
}

// facetsOf returns the facets of the cone of some generators and the lines: the rays of its dual.
func (w *walker) facetsOf(generators []member, limit int) (facets []candidate, finished bool) {
	// The bounds lie in that dual, and serve to order the insertion.
	hints := make([]member, len(w.bounds.members))
	for i, m := range generators {
		for _, k := range m.tight {
			hints[k].tight = append(hints[k].tight, int32(i))
		}
	}
	slices.SortStableFunc(hints, func(a, b member) int { return len(b.tight) - len(a.tight) })
	dual, finished := doubleDescription(w.ctx, side{generators, w.span.linear}, side{members: hints}, w.dim, limit)
	for r, normal := range dual.rays {
		facet := candidate{normal: normal}
		for i, m := range generators {
			if dual.tight[r].has(i) {
				facet.on = append(facet.on, m)
			}
		}
		facets = append(facets, facet)
	}
	return facets, finished
}

// checkCandidates rules out each of them. It reorders the visited generators.
func (w *walker) checkCandidates(candidates []candidate, visited []member) error {
	for _, c := range candidates {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		i := slices.IndexFunc(visited, func(m member) bool { return c.normal.dot(m.vector).sign() <= 0 })
		if i >= 0 {
			// What rules out one candidate is likely to rule out the next.
			visited[i], visited[i/2] = visited[i/2], visited[i]
		} else if !w.isBound(c) {
			return errMissing
		}
	}
	return nil
}

// isBound reports whether some bound is tight at a candidate's generators, but not at all generators.
// If the candidate is a facet of K, that bound is then a positive multiple of it.
func (w *walker) isBound(c candidate) bool {
	for k, bound := range w.bounds.members {
		misses := func(m member) bool { return !holdsAll(m.tight, []int32{int32(k)}) }
		if len(bound.tight) < len(w.span.members) && !slices.ContainsFunc(c.on, misses) {
			return true
		}
	}
	return false
}
