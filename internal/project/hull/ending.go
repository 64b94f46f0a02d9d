package hull

// How a walk ends early.
//
// If a ray is still unknown, some facet of the cone of the reached rays is not
// valid. No visited ray lies on that facet, since all its edges end at reached
// rays. So the facet is spanned by pending rays, and is a facet of their cone too.
//
// If the pending rays span less than a hyperplane, there is no such facet, as in
// Balinski's criterion. Otherwise the facets of their cone are the candidates. When
// few rays are pending, proving each candidate is far cheaper than visiting the rays,
// which are the most degenerate ones.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// These bound the work that is spent on trying to end early.
const (
	// The first try waits until fewer than this many rays a column are pending.
	firstTryPerColumn = 24
	// After a try, the next waits until one in so many of them have gone.
	retryShare = 16
	// A cone with at most this many rays more than its dimension has few facets.
	nearlySimplicial = 4
	// A try is given up past this many times the limit of the cheapest visit.
	candidatesPerLimit = 8
)

// finished reports whether every ray has been reached and every facet learnt.
func (w *walker) finished(ctx context.Context) (bool, error) {
	if len(w.pending) == 0 {
		return true, nil
	}
	// The argument needs the reached rays to span the space, which one visit ensures.
	if w.visited == 0 {
		return false, nil
	}
	worthTrying := w.worthTrying()
	var rays []exact.Row
	var span exact.Echelon
	spansHyperplane := false
	for _, o := range w.pending {
		for i := range o.size {
			ray := w.reached.row(o.first+i, nil)
			rays = append(rays, ray)
			span.Add(ray)
			spansHyperplane = span.Rank() >= w.Problem.Kept-1
			if spansHyperplane && !worthTrying {
				return false, nil
			}
		}
	}
	if !spansHyperplane {
		return true, nil
	}

	w.retryBelow = len(rays) - len(rays)/retryShare
	cheapest := slices.MinFunc(w.pending, func(a, b *orbit) int { return a.limit() - b.limit() })
	candidates, ok, err := w.facetsOf(ctx, rays, candidatesPerLimit*cheapest.limit())
	if !ok {
		return false, err
	}
	return w.proveCandidates(ctx, candidates)
}

// worthTrying reports whether to compute the cone of the pending rays. They must be
// fewer than at the last try, and the cone must be cheap or spare a dear visit.
func (w *walker) worthTrying() bool {
	rays := w.reached.len() - w.visited
	if rays >= w.retryBelow {
		return false
	}
	return rays <= w.Problem.Kept+nearlySimplicial ||
		slices.ContainsFunc(w.pending, func(o *orbit) bool { return o.postponed > 0 })
}

// facetsOf returns the facets of the cone of some rays, or both sides of the
// hyperplane that they span. It gives up past a limit on their number.
func (w *walker) facetsOf(ctx context.Context, rays []exact.Row, limit int) (facets []exact.Row, ok bool, err error) {
	// The facets are the extreme rays of the dual cone, which the given rays bound.
	dual := dd.New(w.Problem.Kept, w.Threads)
	dual.Elsewhere = w.bytes()
	rays, err = w.inFlagOrder(ctx, rays)
	if err != nil {
		return nil, false, err
	}
	for inserted, ray := range rays {
		if _, err := dual.Cut(ctx, ray); err != nil {
			return nil, false, err
		}
		if dual.Len() > limit {
			// A try with many more rays than these would fail as well.
			w.retryBelow = min(w.retryBelow, inserted+inserted/retryShare+2)
			return nil, false, nil
		}
	}
	if dual.Lineality() > 0 {
		return []exact.Row{dual.Line(0), dual.Line(0).Neg()}, true, nil
	}
	for i := range dual.Len() {
		facets = append(facets, dual.Vector(dual.Ray(i), nil).Sparse())
	}
	return facets, true, nil
}

// inFlagOrder sorts some rays for the dual cone, whose landmarks are the valid rows.
func (w *walker) inFlagOrder(ctx context.Context, rays []exact.Row) ([]exact.Row, error) {
	table := rowTable{dim: w.Problem.Kept}
	for _, ray := range rays {
		table.add(ray)
	}
	var landmarks []landmark
	for _, row := range w.valid.Rows() {
		landmarks = append(landmarks, newLandmark(row))
	}
	sorted, _, err := new(flagger).sort(ctx, &table, landmarks, 1)
	return sorted, err
}

// proveCandidates reports whether all the candidates that no reached ray violates are
// valid, and learns them. At the first that is not, it reaches a ray instead.
func (w *walker) proveCandidates(ctx context.Context, candidates []exact.Row) (bool, error) {
	judge, free := w.newJudge(w.valid.Rows())
	defer free()
	var violators []exact.Row // reached rays that ruled out a candidate, and are likely to again
	for _, candidate := range candidates {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		// A candidate that a reached ray violates is no facet of the reached rays' cone.
		normal := candidate.Dense(w.Problem.Kept)
		if w.knows(candidate) || !normal.Satisfies(violators) {
			continue
		}
		if ray := w.violator(normal); ray != nil {
			violators = append(violators, ray)
			continue
		}

		beyond, err := judge(ctx, candidate)
		if err != nil {
			return false, err
		}
		if beyond != nil {
			return false, w.reachBelow(ctx, beyond)
		}
		w.Log.record(func(f *Findings) { f.Cuts = append(f.Cuts, candidate) })
		if err := w.learn(ctx, candidate); err != nil {
			return false, err
		}
	}
	return true, nil
}

// violator returns a reached ray at which an inequality is negative, or nil.
func (w *walker) violator(inequality exact.Vector) exact.Row {
	var ray exact.Row
	for i := range w.reached.len() {
		ray = w.reached.row(i, ray)
		if ray.SignAt(inequality) < 0 {
			return ray
		}
	}
	return nil
}
