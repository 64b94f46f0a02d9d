package elimination

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/imbert"
	"github.com/causalent/causalent/internal/project/lp"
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

// Search is one run, and what its stages share.
type Search struct {
	Rules
	problem     *cone.Reduced
	inFace      bool         // the problem is a guessed face, on which its symmetries need not hold
	replay      []int        // the columns that Replay names
	tests       atomic.Int64 // LPs since the last step
	splitMisses atomic.Int64 // searches for equal sums that failed in a row
	reached     atomic.Pointer[Milestone]

	// The bytes that its latest stage needs, and those held beside it during a detour.
	held, beside int64
}

// Milestone is the state after some steps: enough to go on from.
type Milestone struct {
	Order []int // the columns eliminated
	Steps []Step
	Rows  []exact.Row
}

// steps returns the number of columns to eliminate.
func (e *Search) steps() int { return e.problem.Dim - e.problem.Kept }

// after returns the milestone that follows m, given the counts of the step.
func (e *Search) after(m *Milestone, col int, rows []exact.Row, s Step) *Milestone {
	s.Number = len(m.Order) + 1
	s.Steps = e.steps()
	s.Variable = e.problem.Name(col)
	s.Replayed = slices.Contains(e.replay, col)
	// Earlier milestones see only their own part of these lists.
	return &Milestone{Order: append(m.Order, col), Steps: append(m.Steps, s), Rows: rows}
}

// New prepares a run.
func New(problem *cone.Reduced, rules Rules) *Search {
	e := &Search{Rules: rules, problem: problem}
	e.reached.Store(&Milestone{Rows: problem.Rows})
	// A replayed name is skipped if its column is kept, or was solved for.
	columns := map[string]int{}
	for col := problem.Kept; col < problem.Dim; col++ {
		columns[problem.Name(col)] = col
	}
	for _, name := range rules.Replay {
		if col, ok := columns[name]; ok {
			e.replay = append(e.replay, col)
		}
	}
	return e
}

// Run is the paper's Algorithm 2, with any rule for the order. Under Rules.Detour,
// the outcome's Problem may be a face of the one given, with the same projection.
func (e *Search) Run(ctx context.Context) (*cone.Outcome, error) {
	m := e.reached.Load()
	// A resumed run reports the steps before it too.
	for _, earlier := range m.Steps {
		e.announce(earlier)
	}
	s, err := e.first(ctx, m.Rows)
	if err != nil {
		return nil, err
	}
	defer func() { s.close() }()
	shortcut := &detour{whole: e}
	defer shortcut.close()
	for !e.finished() {
		e.report(ctx, len(e.Reached().Order), s)
		if outcome, err := shortcut.pursue(ctx); outcome != nil || err != nil {
			return outcome, err
		}
		next, err := e.advance(ctx, s)
		if err != nil {
			return nil, err
		}
		s = next
	}
	return e.outcome(ctx, s)
}

func (e *Search) finished() bool { return len(e.Reached().Order) == e.steps() }

// advance takes one step from the latest stage. Unless that fails, it closes the stage.
func (e *Search) advance(ctx context.Context, s stage) (stage, error) {
	start := time.Now()
	m := e.Reached()
	c, err := e.choose(ctx, s, e.remaining(m.Order))
	if err != nil {
		return nil, err
	}
	next, err := s.eliminate(ctx, c)
	if err != nil {
		return nil, err
	}
	s.close()
	m = e.after(m, c.col, next.rows(), Step{
		Produced: c.produced(),
		Kept:     len(next.rows()),
		Tests:    int(e.tests.Swap(0)),
		Duration: time.Since(start),
	})
	e.reached.Store(m)
	e.announce(m.Steps[len(m.Steps)-1])
	return next, nil
}

// outcome returns the projection, given the last stage.
func (e *Search) outcome(ctx context.Context, last stage) (*cone.Outcome, error) {
	facets, err := last.facets(ctx)
	order := e.Reached().Order
	return &cone.Outcome{
		Problem:  e.problem,
		Facets:   facets,
		Complete: true,
		Method:   cone.Elimination,
		Order:    order,
		Trail:    trail(e.problem, order, e.Threads),
	}, err
}

// remaining returns the columns that are still to go after those in order.
func (e *Search) remaining(order []int) []int {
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

func (e *Search) announce(s Step) {
	if e.OnStep != nil {
		e.OnStep(s)
	}
}

func (e *Search) report(ctx context.Context, done int, s stage) {
	if e.Report != nil {
		e.Report(ctx, done, len(s.rows()))
	}
}

// first returns the stage to start from, with no redundant row.
func (e *Search) first(ctx context.Context, rows []exact.Row) (stage, error) {
	if e.steps() == 0 && !e.inFace {
		facets, err := e.problem.Facets(ctx, e.Backend, e.Threads)
		return &lpStage{Search: e, system: facets}, err
	}
	facets, ellipsoid, err := e.minimise(ctx, rows, e.Threads)
	if err != nil {
		return nil, err
	}
	// With no step left, the plainest stage saves building a table of pairs.
	if e.Prune == PruneLP || e.finished() {
		return &lpStage{Search: e, system: cone.Rows(facets)}, nil
	}
	if e.Prune == PruneImbert {
		return alternation{e, imbert.Root(cone.Rows(facets))}, nil
	}
	return firstAdjacency(ctx, e, facets, ellipsoid)
}

// minimise is the paper's prune. The interior point serves every stage, since
// each row is a positive combination of rows that are positive there.
func (e *Search) minimise(ctx context.Context, rows []exact.Row, threads int) ([]cone.Facet, *lp.Ellipsoid, error) {
	rows = exact.Distinct(rows)
	e.tests.Add(int64(len(rows)))
	return cone.Survey(ctx, rows, e.problem.Interior, e.Backend, threads)
}

// trail returns a function that replays an order, and returns the facets before
// and after each step. Replaying makes the transcript the same for every way of
// pruning, and whole after a resumed run.
func trail(problem *cone.Reduced, order []int, threads int) func(context.Context) ([][]exact.Row, error) {
	order = slices.Clone(order)
	return func(ctx context.Context) ([][]exact.Row, error) {
		e := New(problem, Rules{Threads: threads})
		s, err := e.first(ctx, problem.Rows)
		if err != nil {
			return nil, err
		}
		stages := [][]exact.Row{s.rows()}
		for _, col := range order {
			next, err := s.eliminate(ctx, candidates(s.rows(), []int{col})[0])
			s.close()
			if err != nil {
				return nil, err
			}
			s = next
			stages = append(stages, s.rows())
		}
		s.close()
		return stages, nil
	}
}

// Reached returns the state after the last whole step. Any goroutine may ask.
func (e *Search) Reached() *Milestone { return e.reached.Load() }

// Resume takes some steps as done, which left the given rows.
func (e *Search) Resume(order []int, steps []Step, rows []exact.Row) {
	for i, col := range order {
		e.reached.Store(e.after(e.Reached(), col, rows, steps[i]))
	}
}
