package hull

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/exact"
)

// Sample runs the outer method on one core for at most so many LPs. It returns
// the facets that it has found, and whether they are all.
func (s Search) Sample(ctx context.Context, lps int) (facets []exact.Row, complete bool, err error) {
	s.Threads, s.Log = 1, NewLog(Findings{})
	lifter := lazyLifter{Search: s}
	defer lifter.close()
	ask := func(ctx context.Context, ray exact.Row) (exact.Row, error) {
		if lps--; lps < 0 {
			return nil, errSwollen
		}
		return lifter.ask(ctx, ray)
	}
	out, err := s.refineOuter(ctx, s.Problem.Known(), []oracle{ask}, func(r *refiner) bool { return r.cone.Len() > smallCone })
	if err == nil {
		return out.Facets, true, nil
	} else if !errors.Is(err, errSwollen) {
		return nil, false, err
	}
	var found exact.RowSet
	symmetries := s.Problem.Symmetries()
	for _, cut := range s.Log.Findings().Cuts {
		if _, err := symmetries.Close(ctx, &found, cut); err != nil {
			return nil, false, err
		}
	}
	return found.Rows(), false, nil
}
