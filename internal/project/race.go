// Package project computes the projection of a cone. It reduces the problem,
// races the engines on it, and saves and resumes their work. Each engine is a
// package below this one.
package project

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
)

// Stopped reports whether err means that a computation ran out of time or
// memory, or was cancelled.
func Stopped(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, ErrMemory)
}

// Run projects p. When stopped, or unable to save its checkpoint, it returns an
// incomplete outcome with the error.
func Run(ctx context.Context, p *cone.Problem, options Options) (*cone.Outcome, error) {
	backend, err := options.backend()
	if err != nil {
		return nil, err
	}
	return runWith(ctx, p, options, backend)
}

func runWith(ctx context.Context, p *cone.Problem, options Options, backend lp.Backend) (*cone.Outcome, error) {
	options, err := options.complete()
	if err != nil {
		return nil, err
	}
	run := func() (*cone.Outcome, error) {
		if polar := polarOf(p, options); polar != nil {
			return runPolar(ctx, p, polar, options, backend)
		}
		c, err := prepare(ctx, p, options, backend)
		if err != nil {
			return nil, err
		}
		return c.play(ctx)
	}
	outcome, err := run()
	if outcome == nil && Stopped(err) {
		outcome = new(cone.Outcome)
	}
	if outcome != nil {
		outcome.Threads, outcome.Memory = options.Threads, options.Memory
	}
	return outcome, err
}

// prepare reduces a problem, and takes over what its checkpoint has.
func prepare(ctx context.Context, p *cone.Problem, options Options, backend lp.Backend) (c *contest, err error) {
	var identity string
	var saved checkpoint.State
	if options.Checkpoint != "" {
		identity = checkpoint.Identify(p)
		if saved, err = checkpoint.Load(options.Checkpoint, identity); err != nil {
			return nil, err
		}
	}
	reduced, err := cone.Reduce(ctx, p, backend)
	if err != nil {
		return nil, err
	}
	c = newContest(reduced, options, backend)
	c.identity = identity
	return c, c.restore(saved)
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

// contest is the methods at work on one problem.
type contest struct {
	Options
	problem      *cone.Reduced
	backend      lp.Backend
	elimination  *elimination.Search
	inner, outer *hull.Log
	identity     string // of the problem, for its checkpoint

	// polar says that the problem is the polar of the one asked. A guest, if there
	// is one, works on that itself.
	polar bool
	guest func(context.Context) (*cone.Outcome, error)
}

func newContest(problem *cone.Reduced, o Options, backend lp.Backend) *contest {
	fewest := math.MaxInt
	rules := elimination.Rules{
		Prune: o.Prune, Order: o.Order, Epoch: o.Epoch, Depth: o.Depth, Seed: o.Seed, Replay: o.Replay,
		Threads: o.Threads, Backend: backend, OnStep: o.OnStep,
		Report: func(ctx context.Context, done, rows int) {
			// A step costs about the cube of the rows, so a system that swells has far to go.
			fewest = min(fewest, max(rows, 1))
			swell := min(float64(rows)/float64(fewest), 100)
			pace.Advance(ctx, done, int(float64(problem.Dim-problem.Kept-done)*swell*swell*swell))
			o.OnProgress(Progress{string(cone.Elimination), done, problem.Dim - problem.Kept, rows})
		},
	}
	return &contest{Options: o, problem: problem, backend: backend, elimination: elimination.New(problem, rules), inner: hull.NewLog(hull.Findings{}), outer: hull.NewLog(hull.Findings{})}
}

// headStart is how long elimination runs alone under Auto.
const headStart = 4 * time.Millisecond

func (c *contest) run(ctx context.Context) (*cone.Outcome, error) {
	var rivals []pace.Rival
	var outcomes [3]*cone.Outcome
	enter := func(run func(context.Context) (*cone.Outcome, error), delay time.Duration, handicap float64) {
		i := len(rivals)
		rivals = append(rivals, pace.Rival{Delay: delay, Handicap: handicap, Run: func(ctx context.Context) (err error) {
			outcomes[i], err = run(ctx)
			return err
		}})
	}
	var delay time.Duration
	odds := handicapsOf(c.problem)
	if c.guest != nil {
		enter(c.guest, 0, guestHandicap)
	}
	if c.Engine != Hull {
		enter(c.elimination.Run, 0, odds.elimination)
		delay = headStart
	}
	if c.Engine != Elimination {
		enter(c.search(cone.OuterHull, c.outer).Outer, delay, odds.outer)
		enter(c.search(cone.InnerHull, c.inner).Inner, delay, odds.inner)
	}
	winner, err := pace.Race(ctx, c.Threads, c.Memory, rivals)
	if err != nil {
		return nil, err
	}
	return outcomes[winner], nil
}

func (c *contest) search(method cone.Method, log *hull.Log) hull.Search {
	if c.polar { // its rays are the facets that were asked for
		method = method.Mirror()
	}
	return hull.Search{
		Problem: c.problem, Backend: c.backend, Threads: c.Threads, Log: log,
		Report: func(ctx context.Context, confirmed, generators int) {
			pace.Advance(ctx, confirmed, generators-confirmed)
			c.OnProgress(Progress{Method: string(method), Done: confirmed, Total: max(confirmed, generators)})
		},
	}
}

// partial gathers the valid inequalities that the methods have found.
func (c *contest) partial() *cone.Outcome {
	if c.polar {
		outer := c.outer.Findings()
		return &cone.Outcome{Problem: c.problem, Rays: slices.Concat(outer.Confirmed, outer.Reached, c.inner.Findings().Cuts)}
	}
	found := slices.Concat(c.problem.Known(), c.problem.KeptOnly(c.elimination.Reached().Rows),
		c.outer.Findings().Cuts, c.inner.Findings().Confirmed)
	found = exact.Distinct(found)
	// Tidying is a courtesy, and must not keep the user waiting.
	ctx, cancel := context.WithTimeout(context.Background(), 300*time.Millisecond)
	defer cancel()
	var all exact.RowSet
	symmetries := c.problem.Symmetries()
	for _, row := range found {
		if _, err := symmetries.Close(ctx, &all, row); err != nil {
			return &cone.Outcome{Problem: c.problem, Facets: found}
		}
	}
	found = all.Rows()
	if facets, err := cone.Minimise(ctx, found, c.problem.Interior[:c.problem.Kept], c.backend, c.Threads); err == nil {
		found = cone.Rows(facets)
	}
	return &cone.Outcome{Problem: c.problem, Facets: found}
}
