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
	m := &method{
		Search:       s,
		onCuts:       onFacets.Dual(),
		onGenerators: onFacets,
		oracles:      oracles,
		assumed:      valid,
		newJudge: func([]exact.Row) (oracle, func()) {
			judge := &lazyLifter{Search: s}
			return judge.ask, judge.close
		},
	}
	// The dual of a cone with lines is flat: each of its members is 0 on them.
	for _, line := range lines {
		m.known = append(m.known, line, line.Neg())
		m.flat = true
	}
	dual, err := m.solve(ctx)
	if err != nil {
		return nil, err
	}
	return &cone.Outcome{
		Problem:  s.Problem,
		Complete: true,
		Method:   cone.InnerHull,
		Facets:   dual.rays,
		Rays:     dual.facets,
		Lines:    lines,
	}, nil
}
