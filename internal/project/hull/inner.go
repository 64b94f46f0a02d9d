package hull

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// Inner runs the inner method. It cuts down the dual cone: the cuts are points of the
// projection, and the generators are inequalities.
func (s Search) Inner(ctx context.Context) (*cone.Outcome, error) {
	if err := pace.Hold(ctx, s.footprint()); err != nil {
		return nil, err
	}
	// The prover needs valid rows that span all the others, so the lines come first.
	lifter := lazyLifter{Search: s}
	valid, lines, err := s.findLines(ctx, s.Problem.Known(), lifter.ask)
	lifter.close()
	if err != nil {
		return nil, err
	}
	oracles := make([]oracle, s.Threads)
	for i := range oracles {
		prover := &prover{Search: s, valid: valid}
		defer prover.close()
		oracles[i] = prover.ask
	}

	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(oracles, onFacets.Dual(), onFacets)
	if err := r.assume(ctx, valid); err != nil {
		return nil, err
	}
	var seeds []exact.Row
	for _, line := range lines {
		seeds = append(seeds, line, line.Neg())
	}
	if err := r.run(ctx, seeds); err != nil {
		return nil, err
	}

	// With lines the dual cone is flat, and spare points are left among the rays.
	rays := r.cuts.Rows()
	if len(lines) == 0 {
		rays = r.cone.Facets()
	}
	return &cone.Outcome{
		Problem:  s.Problem,
		Complete: true,
		Method:   cone.InnerHull,
		Facets:   r.generators(),
		Rays:     rays,
		Lines:    lines,
	}, nil
}
