package fm

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
)

// stage is the system between two steps, under one way of pruning.
type stage interface {
	rows() []exact.Row
	// smallest returns the first candidate whose step leaves the fewest rows
	// after pruning, and that number: the paper's arg min of ν̂.
	smallest(ctx context.Context, among []candidate) (candidate, int, error)
	// eliminate returns the pruned system without the candidate's column.
	eliminate(ctx context.Context, c candidate) (stage, error)
	close()
}

// elimination is what the stages of one run share.
type elimination struct {
	Options
	problem *cone.Reduced
	tests   atomic.Int64
}

// run is the paper's Algorithm 2. It returns the facets of the projection.
func (e *elimination) run(ctx context.Context) ([]exact.Row, error) {
	s, err := e.first(ctx, e.problem.Rows)
	if err != nil {
		return nil, err
	}
	defer func() { s.close() }()
	var remaining []int
	for col := e.problem.Kept; col < e.problem.Dim; col++ {
		remaining = append(remaining, col)
	}
	for steps := len(remaining); len(remaining) > 0; {
		start := time.Now()
		c, _, err := s.smallest(ctx, candidates(s.rows(), remaining))
		if err != nil {
			return nil, err
		}
		next, err := s.eliminate(ctx, c)
		if err != nil {
			return nil, err
		}
		s.close()
		s, remaining = next, except(remaining, c.col)
		if e.OnStep != nil {
			e.OnStep(Step{
				Number: steps - len(remaining), Steps: steps, Variable: e.problem.Name(c.col),
				Produced: c.produced(), Kept: len(s.rows()), Tests: int(e.tests.Swap(0)), Duration: time.Since(start),
			})
		}
	}
	return s.rows(), nil
}

// first returns the stage to start from, with no redundant row.
func (e *elimination) first(ctx context.Context, rows []exact.Row) (stage, error) {
	facets, err := e.minimise(ctx, rows, e.Threads)
	if err != nil {
		return nil, err
	}
	if e.Prune == PruneLP {
		return &lpStage{elimination: e, system: cone.Rows(facets)}, nil
	}
	return firstAdjacency(e, facets), nil
}

// minimise is the paper's prune. The interior point serves every stage, since
// each row is a positive combination of rows that are positive there.
func (e *elimination) minimise(ctx context.Context, rows []exact.Row, threads int) ([]cone.Facet, error) {
	rows = exact.Distinct(rows)
	e.tests.Add(int64(len(rows)))
	return cone.Minimise(ctx, rows, e.problem.Interior, e.backend, threads)
}

func except(columns []int, col int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return c == col })
}
