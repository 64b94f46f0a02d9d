package elimination

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/imbert"
)

// alternation is the paper's Algorithm 1: Imbert's test alone for an epoch of
// steps, then one step with the LP test, whose result is the next root.
type alternation struct {
	*Search
	epoch imbert.Epoch
}

func (s alternation) rows() []exact.Row { return s.epoch.Rows() }

func (s alternation) close() {}

func (s alternation) facets(ctx context.Context) ([]exact.Row, error) {
	facets, _, err := s.minimise(ctx, s.rows(), s.Threads)
	return cone.Rows(facets), err
}

func (s alternation) eliminate(ctx context.Context, c candidate) (stage, error) {
	next, err := s.epoch.Eliminate(ctx, c.col)
	if err != nil || s.epoch.Steps() < s.Epoch {
		return alternation{s.Search, next}, err
	}
	// The epoch is over. The LP test deletes rows, so the records must start afresh.
	facets, err := alternation{s.Search, next}.facets(ctx)
	return alternation{s.Search, imbert.Root(facets)}, err
}

// smallest scores a step by the rows that it leaves under this schedule.
func (s alternation) smallest(ctx context.Context, among []candidate) (best candidate, fewest int, err error) {
	for i, c := range among {
		// Rows without the column always stay, unless the LP test runs.
		if i > 0 && c.zero >= fewest && s.epoch.Steps() < s.Epoch {
			continue
		}
		next, err := s.eliminate(ctx, c)
		if err != nil {
			return best, 0, err
		}
		if size := len(next.rows()); i == 0 || size < fewest {
			best, fewest = c, size
		}
	}
	return best, fewest, nil
}
