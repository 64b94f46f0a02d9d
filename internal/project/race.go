package project

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/spanned"
)

// contest is the methods at work on one problem.
type contest struct {
	Options
	problem      *cone.Reduced
	backend      lp.Backend
	elimination  *elimination.Search
	inner, outer *hull.Log
	identity     string // of the problem, for its checkpoint

	asked *cone.Problem
	// polar says that the problem is the polar of the one asked. direct, if set, is
	// elimination on the one asked, which races beside the hull methods.
	polar  bool
	direct func(context.Context) (*cone.Outcome, error)
	// spanned is set if the problem asked states its generators.
	spanned *spanned.Search
	// walked is its part of the checkpoint, which a run without it hands on unchanged.
	walked *checkpoint.Walk

	// symmetric is the problem for the hull methods. It has the symmetries that were found, if any were.
	// mu guards it and the two logs, which are replaced together.
	mu        sync.Mutex
	symmetric *cone.Reduced
}

func newContest(problem *cone.Reduced, o Options, backend lp.Backend) *contest {
	rules := elimination.Rules{
		Prune:   o.Prune,
		Order:   o.Order,
		Epoch:   o.Epoch,
		Depth:   o.Depth,
		Seed:    o.Seed,
		Replay:  o.Replay,
		Threads: o.Threads,
		Backend: backend,
		OnStep:  o.OnStep,
		Report:  eliminationReporter(problem.Dim-problem.Kept, o.OnProgress),

		// With few kept columns a hull method wins the race, and a detour only delayed bell3-18d by a fifth.
		Detour: !o.Stepwise && (o.Engine == Elimination || problem.Kept >= evenAt),
	}
	return &contest{
		Options:     o,
		problem:     problem,
		symmetric:   problem,
		backend:     backend,
		elimination: elimination.New(problem, rules),
		inner:       hull.NewLog(hull.Findings{}),
		outer:       hull.NewLog(hull.Findings{}),
	}
}

// eliminationReporter returns a function that tells the race and the user how far an
// elimination of so many steps has come.
func eliminationReporter(steps int, onProgress func(Progress)) func(ctx context.Context, done, rows int) {
	const maxGrowth = 100 // keeps the cube far from overflow
	fewest := math.MaxInt
	return func(ctx context.Context, done, rows int) {
		// A step costs about the cube of the rows, so a system that grows has far to go.
		fewest = min(fewest, max(rows, 1))
		growth := min(float64(rows)/float64(fewest), maxGrowth)
		pace.Advance(ctx, done, int(float64(steps-done)*growth*growth*growth))
		onProgress(Progress{Method: string(cone.Elimination), Done: done, Total: steps, Rows: rows})
	}
}

// play returns the winner's outcome or, when stopped, a partial one with the error.
func (c *contest) play(ctx context.Context) (*cone.Outcome, error) {
	run := c.run
	if c.Checkpoint != "" {
		run = c.runSaved
	}
	outcome, err := run(ctx)
	if Stopped(err) {
		outcome = c.partial()
	}
	return outcome, err
}

// headStart is how long elimination runs alone under Auto. It is too short for a user to
// notice, and spares the smallest problems the setting up of the hull methods.
const headStart = 4 * time.Millisecond

// spannedHeadStart is the same for a problem that states its generators, where the other methods seldom win.
const spannedHeadStart = 500 * time.Millisecond

// run returns the winner's outcome. The race starts again if symmetries are found.
func (c *contest) run(ctx context.Context) (*cone.Outcome, error) {
	outcome, err := c.race(ctx)
	if found, ok := errors.AsType[symmetriesFound](err); ok {
		c.adopt(found.group)
		outcome, err = c.race(ctx)
	}
	// A certificate knows nothing of those symmetries.
	if outcome != nil && outcome.Problem == c.symmetric {
		outcome.Problem = c.problem
	}
	return outcome, err
}

// race runs the methods that the engine allows.
func (c *contest) race(ctx context.Context) (*cone.Outcome, error) {
	var rivals []pace.Rival
	var outcomes [4]*cone.Outcome // by rival: the generators' hull, one elimination, and the two hull methods
	enter := func(run func(context.Context) (*cone.Outcome, error), delay time.Duration, handicap float64) {
		i := len(rivals)
		keepOutcome := func(ctx context.Context) (err error) {
			outcomes[i], err = run(ctx)
			return err
		}
		rivals = append(rivals, pace.Rival{Run: keepOutcome, Delay: delay, Handicap: handicap})
	}
	var delay time.Duration
	odds := handicapsOf(c.problem)
	if c.spanned != nil {
		enter(c.runSpanned, 0, 1.0/maxOdds)
		delay = spannedHeadStart
	}
	if c.direct != nil {
		enter(c.direct, delay, directHandicap)
	}
	if c.Engine != Hull {
		enter(c.elimination.Run, delay, odds.elimination)
		delay += headStart
	}
	if c.Engine != Elimination {
		enter(c.search(cone.OuterHull, c.outer).Outer, delay, odds.outer)
		enter(c.search(cone.InnerHull, c.inner).Inner, delay, odds.inner)
	}
	if c.seeksSymmetries() {
		rivals = append(rivals, c.symmetrySearch())
	}
	winner, err := pace.Race(ctx, c.Threads, c.Memory, rivals)
	if err != nil {
		return nil, err
	}
	return outcomes[winner], nil
}

func (c *contest) runSpanned(ctx context.Context) (*cone.Outcome, error) {
	if err := c.spanned.Run(ctx); err != nil {
		return nil, err
	}
	return spannedOutcome(c.asked, c.spanned, c.backend), nil
}

// search prepares a hull method, whose progress goes to the race and the user.
func (c *contest) search(method cone.Method, log *hull.Log) hull.Search {
	if c.polar { // its rays are the facets that were asked for
		method = method.Mirror()
	}
	return hull.Search{
		Problem: c.symmetric,
		Backend: c.backend,
		Threads: c.Threads,
		Log:     log,
		Report: func(confirmed, generators int) {
			c.OnProgress(Progress{Method: string(method), Done: confirmed, Total: generators})
		},
	}
}

// partial gathers the valid inequalities that the methods have found.
func (c *contest) partial() *cone.Outcome {
	outer, inner := c.outer.Findings(), c.inner.Findings()
	if c.polar { // they are the points of the polar's projection
		return &cone.Outcome{Problem: c.problem, Rays: slices.Concat(outer.Confirmed, outer.Reached, inner.Cuts)}
	}
	eliminated := c.problem.KeptOnly(c.elimination.Reached().Rows)
	found := slices.Concat(c.problem.Known(), eliminated, outer.Cuts, inner.Confirmed)
	return &cone.Outcome{Problem: c.problem, Facets: c.tidy(exact.Distinct(found))}
}

// tidyTime limits tidy, which is a courtesy and must not keep the user waiting.
const tidyTime = 300 * time.Millisecond

// tidy completes the classes of some valid rows, and then drops the rows that the others
// imply. It does as many of these two steps as there is time for.
func (c *contest) tidy(valid []exact.Row) []exact.Row {
	ctx, cancel := context.WithTimeout(context.Background(), tidyTime)
	defer cancel()
	var all exact.RowSet
	symmetries := c.symmetric.Symmetries()
	for _, row := range valid {
		if _, err := symmetries.Close(ctx, &all, row); err != nil {
			return valid
		}
	}
	facets, err := cone.Minimise(ctx, all.Rows(), c.problem.Interior[:c.problem.Kept], c.backend, c.Threads)
	if err != nil {
		return all.Rows()
	}
	return cone.Rows(facets)
}
