package hull

// How a walk ends early.
//
// If a ray is still unknown, some facet of the cone of the reached rays is not
// valid. No visited ray lies on that facet, since all its edges end at reached
// rays. So the facet is spanned by pending rays, and is a facet of their cone too.
// When few are pending, proving those facets is far cheaper than visiting the
// rays, which are the most degenerate ones.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// finished reports whether every ray has been reached and every facet learnt.
func (w *walker) finished(ctx context.Context) (bool, error) {
	if w.visited == 0 || len(w.pending) == 0 {
		return len(w.pending) == 0, nil
	}
	var rays []exact.Row
	var span exact.Echelon
	dim, left := w.Problem.Kept, w.reached.len()-w.visited
	// The cone is tried if it has shrunk, and is nearly simplicial or spares a swollen visit.
	worthIt := left < w.triedAt && (left <= dim+4 || slices.ContainsFunc(w.pending, func(p *stop) bool { return p.putOff > 0 }))
	for _, p := range w.pending {
		for i := range p.members {
			rays = append(rays, w.reached.row(p.first+i, nil))
			if span.Add(rays[len(rays)-1]) && span.Rank() > dim-2 && !worthIt {
				return false, nil
			}
		}
	}
	if span.Rank() <= dim-2 { // they span no facet
		return true, nil
	}
	w.triedAt = left - left/16
	cheapest := slices.MinFunc(w.pending, func(a, b *stop) int { return a.limit() - b.limit() })
	walls, ok, err := w.wallsOf(ctx, rays, 8*cheapest.limit())
	if !ok {
		return false, err
	}
	return w.proveWalls(ctx, walls)
}

// wallsOf returns the facets of the cone of some rays, or both sides of the
// hyperplane that they span. It gives up past a limit on their number.
func (w *walker) wallsOf(ctx context.Context, rays []exact.Row, limit int) (walls []exact.Row, ok bool, err error) {
	dual := dd.New(w.Problem.Kept, w.Threads)
	dual.Elsewhere = w.catchUp(&w.visitors[0].known)
	for _, ray := range rays {
		if _, err := dual.Cut(ctx, ray); err != nil || dual.Len() > limit {
			return nil, false, err
		}
	}
	if dual.Lineality() > 0 {
		return []exact.Row{dual.Line(0), dual.Line(0).Neg()}, true, nil
	}
	for i := range dual.Len() {
		walls = append(walls, dual.Vector(dual.Ray(i), nil).Sparse())
	}
	return walls, true, nil
}

// proveWalls learns the walls that have all reached rays on one side, and reports
// whether those are all valid.
func (w *walker) proveWalls(ctx context.Context, walls []exact.Row) (bool, error) {
	judge := prover{Search: w.Search, valid: w.valid.Rows()}
	defer judge.close()
	var beyond []exact.Row // rays that lay beyond a wall, and are likely to again
	var ray exact.Row
	for _, wall := range walls {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		normal := wall.Dense(w.Problem.Kept)
		settled := w.valid.Index(wall) >= 0 || !normal.Satisfies(beyond)
		for i := 0; i < w.reached.len() && !settled; i++ {
			if ray = w.reached.row(i, ray); ray.SignAt(normal) < 0 {
				beyond, settled = append(beyond, slices.Clone(ray)), true
			}
		}
		if settled {
			continue
		}
		point, err := judge.ask(ctx, wall)
		if err != nil {
			return false, err
		}
		if point != nil {
			return false, w.reachBelow(ctx, point)
		}
		w.Log.record(func(f *Findings) { f.Cuts = append(f.Cuts, wall) })
		if err := w.learn(ctx, wall); err != nil {
			return false, err
		}
	}
	return true, nil
}
