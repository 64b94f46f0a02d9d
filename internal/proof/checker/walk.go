package checker

// Checking a cone ray by ray.
//
// Let K be the cone of the generators, which lies in the cone P of the bounds. A *visit* to a
// generator checks that the two have the same tangent cone there: the bounds through it, and the
// generators with it as a line. By symmetry, one visit serves a class.
//
// After any one visit, K and P span the same space. So if K is smaller than P, some facet of K
// is not a facet of P. No visited generator lies on it, since K and P have the same facets
// there. If all were visited there is no such facet; skipped.go does without the dearest visits.

import (
	"math/bits"
	"slices"
)

// walker is one such check, of sides that keepExtreme has returned.
type walker struct {
	*audit
	bounds, span side
	dim          int
	// codimension is the dimension of the space where all of span is 0.
	codimension int
	// The ends of an edge share at least this many tight bounds.
	leastShared int

	sketcher sketcher
	sketches []uint64 // by generator
}

// walk is generates for a cone whose lines are listed, and span a space of the dimension lineality.
func (a *audit) walk(bounds, span side, dim, lineality int) error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	// The argument needs a visit. generates never comes here with no generator: it then has no
	// bounds either, and the double description finishes.
	if len(span.members) == 0 {
		return errMissing
	}
	w := a.newWalker(bounds, span, dim, lineality)
	visited, candidates := w.skip(classesOf(span))
	if err := w.checkCandidates(candidates, slices.Concat(visited...)); err != nil {
		return err
	}
	return w.visitAll(visited)
}

func (a *audit) newWalker(bounds, span side, dim, lineality int) *walker {
	w := &walker{audit: a, bounds: bounds, span: span, dim: dim}
	w.codimension = len(kernel(dim, span.linear, span.members, 0))
	w.leastShared = dim - w.codimension - lineality - 2
	w.sketcher = newSketcher(countTight(span.members, len(bounds.members)))
	for _, m := range span.members {
		w.sketches = append(w.sketches, w.sketcher.sketch(m))
	}
	return w
}

// visitAll visits the first member of each class.
func (w *walker) visitAll(classes [][]member) error {
	within := &audit{ctx: w.ctx, visiting: true}
	counts := make([][]int32, w.workers())
	return w.forEach(len(classes), func(worker, k int) error {
		if counts[worker] == nil {
			counts[worker] = make([]int32, len(w.span.members))
		}
		bounds, span := w.tangent(classes[k][0], counts[worker])
		return within.generates(bounds, span, w.dim)
	})
}

// tangent returns the bounds through a ray, and the generators with the ray as a line, less
// those that share too few bounds with it to be its neighbours. The symmetries do not
// carry over, so each member is a class of its own.
func (w *walker) tangent(ray member, counts []int32) (bounds, span side) {
	bounds.linear = w.bounds.linear
	for local, k := range ray.tight {
		bounds.members = append(bounds.members, member{vector: w.bounds.members[k].vector, class: local})
	}
	span.linear = append(slices.Clone(w.span.linear), ray.vector)
	for _, i := range w.near(ray, counts) {
		m := w.span.members[i]
		span.members = append(span.members, member{vector: m.vector, tight: placesIn(ray.tight, m.tight), class: i})
	}
	return bounds, span
}

// near returns the generators that share enough bounds with a ray to be its neighbours.
// counts has an entry for each generator, to be overwritten.
func (w *walker) near(ray member, counts []int32) (near []int) {
	clear(counts)
	for _, k := range ray.tight {
		if w.sketcher[k] != 0 {
			continue
		}
		for _, i := range w.bounds.members[k].tight {
			counts[i]++
		}
	}
	own := w.sketcher.sketch(ray)
	for i, sketch := range w.sketches {
		if int(counts[i])+bits.OnesCount64(own&sketch) >= w.leastShared {
			near = append(near, i)
		}
	}
	return near
}

// placesIn returns the places in one increasing list of the entries that another has too.
func placesIn(list, other []int32) (places []int32) {
	// Search the longer list for the entries of the shorter.
	if len(other) < len(list) {
		for _, k := range other {
			if place, found := slices.BinarySearch(list, k); found {
				places = append(places, int32(place))
			}
		}
		return places
	}
	for place, k := range list {
		if _, found := slices.BinarySearch(other, k); found {
			places = append(places, int32(place))
		}
	}
	return places
}
