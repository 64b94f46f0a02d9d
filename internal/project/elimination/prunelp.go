package elimination

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// lpStage is the paper as written: each candidate is eliminated, and each row
// produced is tested by an LP of its own.
type lpStage struct {
	*Search
	system []exact.Row

	// The look-ahead's winner, so that its step is not taken twice.
	winner    *lpStage
	winnerCol int
}

func (s *lpStage) rows() []exact.Row { return s.system }

func (s *lpStage) facets(context.Context) ([]exact.Row, error) { return s.system, nil }

func (s *lpStage) close() {}

func (s *lpStage) smallest(ctx context.Context, among []candidate) (candidate, int, error) {
	results := make([]*lpStage, len(among))
	// The candidates run side by side, and share out any cores that are left.
	threads := max(1, s.Threads/len(among))
	err := pace.For(ctx, s.Threads, len(among), func(ctx context.Context, _, i int) (err error) {
		results[i], err = s.prunedStep(ctx, among[i], threads)
		return err
	})
	if err != nil {
		return candidate{}, 0, err
	}
	best := 0
	for i, r := range results {
		if len(r.system) < len(results[best].system) {
			best = i
		}
	}
	s.winner, s.winnerCol = results[best], among[best].col
	return among[best], len(s.winner.system), nil
}

func (s *lpStage) eliminate(ctx context.Context, c candidate) (stage, error) {
	if s.winner != nil && s.winnerCol == c.col {
		return s.winner, nil
	}
	return s.prunedStep(ctx, c, s.Threads)
}

func (s *lpStage) prunedStep(ctx context.Context, c candidate, threads int) (*lpStage, error) {
	produced, err := step(ctx, s.system, c)
	if err != nil {
		return nil, err
	}
	facets, _, err := s.minimise(ctx, produced, threads)
	return &lpStage{Search: s.Search, system: cone.Rows(facets)}, err
}
