package spanned

// The cone that the pending facets bound, in the span of their face.
//
// Its rays are the facets of the dual cone, which their normals generate. The face's symmetries permute
// those, so a walk in the dual space gives one ray of each class.

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// The dual walk may make effortPerExcess rays, times the square of the generators that the next facet has more than a
// simplex. Those of the Bell polytopes need up to 8. With 2, bell5322 takes four times as long.
const effortPerExcess = 20

var errEffort = errors.New("the walk has used the effort that it was allowed")

// raysOfPending returns a direction of each class that the pending facets can fix by being 0: the extreme
// rays of their cone if it has no line, both ways along its line if it has one, and none if it has more.
// It gives up if that takes more effort than the next visit is worth.
func (w *walk) raysOfPending(ctx context.Context, pending []*class) (rays []exact.Vector, listed bool, err error) {
	var normals []exact.Row
	for _, own := range pending {
		err := w.members(ctx, own, func(normal exact.Row) bool {
			normals = append(normals, w.span.Reduce(slices.Clone(normal)))
			return true
		})
		if err != nil {
			return nil, false, err
		}
	}
	switch lines := exact.Span(slices.Concat(w.face.equalities, normals)).Kernel(w.dim); {
	case len(lines) > 1:
		return nil, true, nil
	case len(lines) == 1:
		line := lines[0].Sparse().Primitive()
		return []exact.Vector{line.Dense(w.dim), line.Neg().Dense(w.dim)}, true, nil
	}

	// The normals are reduced, so they use only the columns that the face's equalities leave free.
	var free []int
	for col := range w.dim {
		if w.span.RowFor(col) == nil {
			free = append(free, col)
		}
	}
	arrange(normals, w.dim)
	dual, err := w.dualOf(ctx, normals, free)
	if err != nil {
		return nil, false, err
	}
	excess := pending[0].generators - w.face.dim
	dual.allowed = int64(effortPerExcess * excess * excess)
	facets, err := dual.facetsOf(ctx, dual.whole())
	w.effort.Add(dual.effort.Load())
	if errors.Is(err, errEffort) {
		return nil, false, nil
	}
	for _, f := range facets {
		ray := w.span.Complete(f.normal.Sparse().Rename(free).Dense(w.dim))
		rays = append(rays, ray.Sparse().Primitive().Dense(w.dim))
	}
	return rays, true, err
}

// dualOf returns the solver for the cone of some normals, which the face's symmetries permute, in the free columns.
func (w *walk) dualOf(ctx context.Context, normals []exact.Row, free []int) (*solver, error) {
	var inside exact.Row
	for i := range w.face.set.All() {
		inside = exact.Combine(exact.One, inside, exact.One, w.points[i])
	}
	dual := &solver{
		configuration: &configuration{points: restricted(normals, free), dim: len(free)},
		positive:      restricted([]exact.Row{inside}, free)[0],
		pool:          w.pool,
		threads:       w.threads,
		decomposeFrom: w.decomposeFrom,
	}
	dual.held.Store(w.held.Load())

	// A symmetry moves a facet as it does its generators.
	sets := make([]perm.Set, len(normals))
	numbers := map[perm.Set]int{}
	for i, normal := range normals {
		sets[i] = w.zerosOf(w.face.set, normal.Dense(w.dim))
		numbers[sets[i]] = i
	}
	var moves []perm.Perm
	for _, move := range w.face.group.Moves() {
		own := make(perm.Perm, len(sets))
		for i, set := range sets {
			own[i] = numbers[set.Image(move)]
		}
		moves = append(moves, own)
	}
	// It permutes the normals themselves once they all have the same value at a point that it fixes.
	withValue(dual.points, moves, dual.positive.Dense(dual.dim))
	if err := dual.findBasis(ctx); err != nil {
		return nil, err
	}
	var err error
	dual.group, err = perm.Generate(len(normals), dual.basis.chosen, moves, func() error { return pace.Check(ctx) })
	return dual, err
}

// withValue scales the rows of each class so that they have one value at a point, where all are positive.
func withValue(rows []exact.Row, moves []perm.Perm, point exact.Vector) {
	leaders := perm.Leaders(len(rows), moves)
	common := slices.Repeat([]exact.Int{exact.One}, len(rows))
	for i, row := range rows {
		common[leaders[i]] = exact.LCM(common[leaders[i]], row.Dot(point))
	}
	for i, row := range rows {
		rows[i] = row.Scale(common[leaders[i]].Quo(row.Dot(point)))
	}
}
