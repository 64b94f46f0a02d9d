// Package project computes the projection of a cone. It reduces the problem,
// races the engines on it, and saves and resumes their work. Each engine is a
// package below this one.
package project

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/spanned"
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
	var generators *spanned.Search
	if options.Engine == Auto {
		generators = spanned.New(p, backend, options.Threads)
	}
	outcome, err := runEitherSide(ctx, p, generators, options, backend)
	if generators != nil && outcome != nil && !outcome.Complete {
		for _, facet := range generators.Found() {
			outcome.Facets = append(outcome.Facets, outcome.Problem.Import(facet))
		}
		outcome.Facets = exact.Distinct(outcome.Facets)
	}
	// A run that was stopped in the presolve has found nothing.
	if outcome == nil && Stopped(err) {
		outcome = new(cone.Outcome)
	}
	if outcome != nil {
		outcome.Threads, outcome.Memory = options.Threads, options.Memory
	}
	return outcome, err
}

// runEitherSide works on p or on its polar, whichever has the smaller LPs.
func runEitherSide(
	ctx context.Context, p *cone.Problem, generators *spanned.Search, options Options, backend lp.Backend,
) (*cone.Outcome, error) {
	if polar := polarOf(p, options); polar != nil {
		return runPolar(ctx, p, polar, generators, options, backend)
	}
	c, err := prepare(ctx, p, options, backend)
	if err != nil {
		return nil, err
	}
	c.spanned = generators
	return c.play(ctx)
}

// prepare reduces a problem, and takes over what its checkpoint has.
func prepare(ctx context.Context, p *cone.Problem, options Options, backend lp.Backend) (c *contest, err error) {
	// The checkpoint is read first, so that a wrong one is refused before any long work.
	var identity string
	var saved checkpoint.State
	if options.Checkpoint != "" {
		identity = checkpoint.Identify(p)
		saved, err = checkpoint.Load(options.Checkpoint, identity)
		if err != nil {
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
