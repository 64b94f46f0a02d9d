package hull

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/exact"
)

// Sample runs the outer method on one core for at most so many LPs. It returns
// the facets that it has found, and whether they are all.
func (s Search) Sample(ctx context.Context, lps int) (facets []exact.Row, complete bool, err error) {
	s.Threads = 1
	s.Log = NewLog(Findings{})
	lifter := lazyLifter{Search: s}
	defer lifter.close()
	ask := func(ctx context.Context, ray exact.Row) (exact.Row, error) {
		if lps <= 0 {
			return nil, errTooLarge
		}
		lps--
		return lifter.ask(ctx, ray)
	}
	tooLarge := func(r *refiner) bool { return r.cone.Len() > s.smallCone() }
	whole, err := s.outerMethod(s.Problem.Known(), []oracle{ask}).newRefiner(tooLarge).run(ctx)
	if err == nil {
		return whole.facets, true, nil
	}
	if !errors.Is(err, errTooLarge) {
		return nil, false, err
	}
	// The log has one cut of each class.
	var found exact.RowSet
	symmetries := s.Problem.Symmetries()
	for _, cut := range s.Log.Findings().Cuts {
		if _, err := symmetries.Close(ctx, &found, cut); err != nil {
			return nil, false, err
		}
	}
	return found.Rows(), false, nil
}
