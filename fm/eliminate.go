package fm

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/imbert"
	"github.com/causalent/causalent/internal/pace"
)

// stage is the system between two steps, under one way of pruning.
type stage interface {
	rows() []exact.Row
	// smallest returns the first candidate whose step leaves the fewest rows
	// after pruning, and that number: the paper's arg min of ν̂.
	smallest(ctx context.Context, among []candidate) (candidate, int, error)
	// eliminate returns the pruned system without the candidate's column.
	eliminate(ctx context.Context, c candidate) (stage, error)
	// facets returns the rows that are needed.
	facets(ctx context.Context) ([]exact.Row, error)
	close()
}

// elimination is what the stages of one run share.
type elimination struct {
	Options
	problem     *cone.Reduced
	replay      []int // the columns that Replay names
	tests       atomic.Int64
	splitMisses atomic.Int64 // searches for equal sums that failed in a row
	reached     atomic.Pointer[milestone]
}

// milestone is the state after some steps: enough to go on from.
type milestone struct {
	order []int // the columns eliminated
	steps []Step
	rows  []exact.Row
}

// after returns the milestone that follows m, given the counts of the step.
func (e *elimination) after(m *milestone, col int, rows []exact.Row, s Step) *milestone {
	s.Number, s.Steps = len(m.order)+1, e.problem.Dim-e.problem.Kept
	s.Variable, s.Replayed = e.problem.Name(col), slices.Contains(e.replay, col)
	// Earlier milestones see only their own part of these lists.
	return &milestone{append(m.order, col), append(m.steps, s), rows}
}

func newElimination(problem *cone.Reduced, o Options) *elimination {
	e := &elimination{Options: o, problem: problem}
	e.reached.Store(&milestone{rows: problem.Rows})
	columns := map[string]int{}
	for col := problem.Kept; col < problem.Dim; col++ {
		columns[problem.Name(col)] = col
	}
	for _, name := range o.Replay {
		if col, ok := columns[name]; ok {
			e.replay = append(e.replay, col)
		}
	}
	return e
}

// run is the paper's Algorithm 2, with any rule for the order.
func (e *elimination) run(ctx context.Context) (*cone.Outcome, error) {
	m := e.reached.Load()
	for _, earlier := range m.steps {
		e.announce(earlier)
	}
	s, err := e.first(ctx, m.rows)
	if err != nil {
		return nil, err
	}
	defer func() { s.close() }()
	for len(m.order) < e.problem.Dim-e.problem.Kept {
		start := time.Now()
		e.report(ctx, len(m.order), s)
		c, err := e.choose(ctx, s, e.remaining(m.order))
		if err != nil {
			return nil, err
		}
		next, err := s.eliminate(ctx, c)
		if err != nil {
			return nil, err
		}
		s.close()
		s = next
		m = e.after(m, c.col, s.rows(), Step{Produced: c.produced(), Kept: len(s.rows()), Tests: int(e.tests.Swap(0)), Duration: time.Since(start)})
		e.reached.Store(m)
		e.announce(m.steps[len(m.steps)-1])
	}
	facets, err := s.facets(ctx)
	return &cone.Outcome{Problem: e.problem, Facets: facets, Complete: true, Method: cone.Elimination, Order: m.order, Trail: trail(e.problem, m.order, e.Threads)}, err
}

// remaining returns the columns that are still to go after those in order.
func (e *elimination) remaining(order []int) []int {
	gone := make([]bool, e.problem.Dim)
	for _, col := range order {
		gone[col] = true
	}
	var columns []int
	for col := e.problem.Kept; col < e.problem.Dim; col++ {
		if !gone[col] {
			columns = append(columns, col)
		}
	}
	return columns
}

func (e *elimination) announce(s Step) {
	if e.OnStep != nil {
		e.OnStep(s)
	}
}

func (e *elimination) report(ctx context.Context, done int, s stage) {
	pace.Weigh(ctx, eliminationWeight(e.problem, done, len(s.rows())))
	e.OnProgress(Progress{string(cone.Elimination), done, e.problem.Dim - e.problem.Kept, len(s.rows())})
}

// first returns the stage to start from, with no redundant row.
func (e *elimination) first(ctx context.Context, rows []exact.Row) (stage, error) {
	if e.problem.Dim == e.problem.Kept {
		facets, err := e.problem.Facets(ctx, e.backend, e.Threads)
		return &lpStage{elimination: e, system: facets}, err
	}
	facets, err := e.minimise(ctx, rows, e.Threads)
	if err != nil {
		return nil, err
	}
	if e.Prune == PruneLP || len(e.reached.Load().order) == e.problem.Dim-e.problem.Kept {
		return &lpStage{elimination: e, system: cone.Rows(facets)}, nil
	}
	if e.Prune == PruneImbert {
		return alternation{e, imbert.Root(cone.Rows(facets))}, nil
	}
	return firstAdjacency(ctx, e, facets)
}

// minimise is the paper's prune. The interior point serves every stage, since
// each row is a positive combination of rows that are positive there.
func (e *elimination) minimise(ctx context.Context, rows []exact.Row, threads int) ([]cone.Facet, error) {
	rows = exact.Distinct(rows)
	e.tests.Add(int64(len(rows)))
	return cone.Minimise(ctx, rows, e.problem.Interior, e.backend, threads)
}
