package hull

// What a walk that has finished returns.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

func (w *walker) target(ctx context.Context) (*target, error) {
	rays, err := w.rays(ctx)
	if err != nil {
		return nil, err
	}
	facets, err := w.facets(ctx, rays)
	if err != nil {
		return nil, err
	}
	return &target{facets: facets, rays: rays}, nil
}

// rays unpacks the rays that have been reached.
func (w *walker) rays(ctx context.Context) ([]exact.Row, error) {
	unpacked := int64(w.reached.len()) * int64(24+24*w.Problem.Kept)
	if err := pace.Hold(ctx, w.bytes()+unpacked); err != nil {
		return nil, err
	}
	rays := make([]exact.Row, w.reached.len())
	var row exact.Row
	for i := range rays {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		row = w.reached.row(i, row)
		rays[i] = slices.Clone(row)
	}
	return rays, nil
}

// facets returns the valid rows that are facets, given all the extreme rays. A row is
// a facet when the rays on it span a hyperplane, and one test serves its whole orbit.
func (w *walker) facets(ctx context.Context, rays []exact.Row) ([]exact.Row, error) {
	likely, err := w.likelyOn(ctx, rays)
	if err != nil {
		return nil, err
	}
	isFacet := make([]bool, len(w.representatives))
	err = pace.For(ctx, w.Threads, len(w.representatives), func(_ context.Context, _, k int) error {
		// Only a test of all the rays may drop a row.
		normal := w.representatives[k].Dense(w.Problem.Kept)
		isFacet[k] = spansZeros(likely[k], normal) || spansZeros(rays, normal)
		return nil
	})
	if err != nil {
		return nil, err
	}
	var facets exact.RowSet
	for k, row := range w.representatives {
		if !isFacet[k] {
			continue
		}
		if _, err := w.onCuts.Close(ctx, &facets, row); err != nil {
			return nil, err
		}
	}
	return facets.Rows(), nil
}

// likelyPerColumn bounds the rays that likelyOn lists for a row. One with more is soon tested in full.
const likelyPerColumn = 64

// likelyOn returns, for each representative, rays at which floats find it to be 0.
func (w *walker) likelyOn(ctx context.Context, rays []exact.Row) ([][]exact.Row, error) {
	table := rowTable{dim: w.Problem.Kept}
	for _, row := range w.representatives {
		table.add(row)
	}
	likely := make([][]exact.Row, len(w.representatives))
	for _, ray := range rays {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		w.work.probe.set(ray)
		w.work.values = table.values(w.work.probe, 0, w.work.values)
		for k, value := range w.work.values {
			if value < nearlyTight && len(likely[k]) < likelyPerColumn*table.dim {
				likely[k] = append(likely[k], ray)
			}
		}
	}
	return likely, nil
}

// spansZeros reports whether those of some rays at which a normal is 0 span its whole hyperplane.
func spansZeros(rays []exact.Row, normal exact.Vector) bool {
	var span exact.Echelon
	for i := 0; i < len(rays) && span.Rank() < len(normal)-1; i++ {
		if rays[i].SignAt(normal) == 0 {
			span.Add(rays[i])
		}
	}
	return span.Rank() == len(normal)-1
}
