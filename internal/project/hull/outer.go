package hull

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// Outer runs the outer method.
func (s Search) Outer(ctx context.Context) (*cone.Outcome, error) {
	if err := pace.Hold(ctx, s.footprint()); err != nil {
		return nil, err
	}
	oracles := make([]oracle, s.Threads)
	for i := range oracles {
		lifter := &lazyLifter{Search: s}
		defer lifter.close()
		oracles[i] = lifter.ask
	}
	return s.outer(ctx, s.Problem.Known(), oracles)
}

// Generators returns a complete outcome with its rays and lines.
func Generators(ctx context.Context, o *cone.Outcome, threads int) (*cone.Outcome, error) {
	// A hull method has found them already, but beside lines its rays may be redundant.
	if o.Method != cone.Elimination && len(o.Lines) == 0 {
		return o, nil
	}
	// All the facets are known, so a point that violates none is inside, with no LP.
	inside := func(context.Context, exact.Row) (exact.Row, error) { return nil, nil }
	oracles := knowing(o.Facets, o.Problem.Kept, slices.Repeat([]oracle{inside}, threads))
	s := Search{Problem: o.Problem, Threads: threads, Log: NewLog(Findings{})}
	return s.outer(ctx, o.Facets, oracles)
}

func (s Search) outer(ctx context.Context, known []exact.Row, oracles []oracle) (*cone.Outcome, error) {
	found, err := s.outerMethod(known, oracles).solve(ctx)
	if err != nil {
		return nil, err
	}
	return &cone.Outcome{
		Problem:  s.Problem,
		Complete: true,
		Method:   cone.OuterHull,
		Facets:   found.facets,
		Rays:     found.rays,
		Lines:    found.lines,
	}, nil
}

func (s Search) outerMethod(known []exact.Row, oracles []oracle) *method {
	onFacets := s.Problem.Symmetries()
	return &method{
		Search:       s,
		onCuts:       onFacets,
		onGenerators: onFacets.Dual(),
		oracles:      oracles,
		known:        known,
		newJudge: func(valid []exact.Row) (oracle, func()) {
			judge := &prover{Search: s, valid: valid}
			return judge.ask, judge.close
		},
	}
}
