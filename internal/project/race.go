// Package project computes the projection of a cone. It reduces the problem,
// races the engines on it, and saves and resumes their work. Each engine is a
// package below this one.
package project

import (
	"context"
	"errors"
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
	var identity string
	var saved checkpoint.State
	if options.Checkpoint != "" {
		identity = checkpoint.Identify(p)
		if saved, err = checkpoint.Load(options.Checkpoint, identity); err != nil {
			return nil, err
		}
	}
	reduced, err := cone.Reduce(ctx, p, backend)
	if Stopped(err) {
		return &cone.Outcome{Threads: options.Threads}, err
	} else if err != nil {
		return nil, err
	}
	c := newContest(reduced, options, backend)
	run := c.run
	if options.Checkpoint != "" {
		if err := c.restore(saved); err != nil {
			return nil, err
		}
		run = func(ctx context.Context) (*cone.Outcome, error) { return c.runSaved(ctx, identity) }
	}
	outcome, err := run(ctx)
	if Stopped(err) {
		outcome = c.partial()
	}
	if outcome != nil {
		outcome.Threads, outcome.Memory = options.Threads, options.Memory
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
}

func newContest(problem *cone.Reduced, o Options, backend lp.Backend) *contest {
	rules := elimination.Rules{
		Prune: o.Prune, Order: o.Order, Epoch: o.Epoch, Depth: o.Depth, Seed: o.Seed, Replay: o.Replay,
		Threads: o.Threads, Backend: backend, OnStep: o.OnStep,
		Report: func(ctx context.Context, done, rows int) {
			pace.Weigh(ctx, eliminationWeight(problem, done, rows))
			o.OnProgress(Progress{string(cone.Elimination), done, problem.Dim - problem.Kept, rows})
		},
	}
	return &contest{o, problem, backend, elimination.New(problem, rules), hull.NewLog(hull.Findings{}), hull.NewLog(hull.Findings{})}
}

// headStart is how long elimination runs alone under Auto.
const headStart = 10 * time.Millisecond

func (c *contest) run(ctx context.Context) (*cone.Outcome, error) {
	var rivals []pace.Rival
	var outcomes [3]*cone.Outcome
	enter := func(run func(context.Context) (*cone.Outcome, error), delay time.Duration, weight float64) {
		i := len(rivals)
		rivals = append(rivals, pace.Rival{Delay: delay, Weight: weight, Run: func(ctx context.Context) (err error) {
			outcomes[i], err = run(ctx)
			return err
		}})
	}
	var delay time.Duration
	if c.Engine != Hull {
		enter(c.elimination.Run, 0, eliminationWeight(c.problem, 0, len(c.problem.Rows)))
		delay = headStart
	}
	if c.Engine != Elimination {
		inner, outer := hullWeights(c.problem)
		enter(c.search(cone.OuterHull, c.outer, outer).Outer, delay, outer)
		enter(c.search(cone.InnerHull, c.inner, inner).Inner, delay, inner)
	}
	winner, err := pace.Race(ctx, c.Threads, c.Memory, rivals)
	if err != nil {
		return nil, err
	}
	return outcomes[winner], nil
}

func (c *contest) search(method cone.Method, log *hull.Log, weight float64) hull.Search {
	return hull.Search{
		Problem: c.problem, Backend: c.backend, Threads: c.Threads, Log: log,
		Report: func(ctx context.Context, confirmed, generators int) {
			pace.Weigh(ctx, weight*swelling(method, confirmed, generators))
			c.OnProgress(Progress{Method: string(method), Done: min(confirmed, generators), Total: generators})
		},
	}
}

// partial gathers the valid inequalities that the methods have found.
func (c *contest) partial() *cone.Outcome {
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
