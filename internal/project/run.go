// Package project computes the projection of a cone. It reduces the problem,
// races the engines on it, and saves and resumes their work. Each engine is a
// package below this one.
//
//	cone          the problem, and the presolve that every engine starts from
//	elimination   Fourier–Motzkin elimination with look-ahead
//	hull          the outer and the inner hull method, with one LP for each class
//	spanned       the hull of stated generators, with no LP
//	dd            the double description method, which hull and spanned share
//	lp            the linear programmes: floats propose, and integers decide
//	checkpoint    the file in which a run is saved
//	packed        a long list of rows in little memory
//
// The presolve leaves a full-dimensional cone. The facets of its projection are unique, which
// is why all the engines give the same result. docs/internals/method.md has the outline for
// users.
package project

import (
	"context"
	"errors"
	"time"

	"github.com/causalent/causalent/internal/pace"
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
	found, err := Find(ctx, p, options)
	if found == nil {
		return nil, err
	}
	if err == nil {
		err = found.List(ctx)
	}
	return found.Outcome, err
}

// Find is Run, but may leave the facets unlisted.
func Find(ctx context.Context, p *cone.Problem, options Options) (*Result, error) {
	backend, err := options.backend()
	if err != nil {
		return nil, err
	}
	return findWith(ctx, p, options, backend)
}

func findWith(ctx context.Context, p *cone.Problem, options Options, backend lp.Backend) (*Result, error) {
	options, err := options.complete()
	if err != nil {
		return nil, err
	}
	r := &Result{generators: spanned.New(p, backend, options.Threads)}
	if r.generators != nil && options.Engine == Auto {
		r.generators.Report = func(visited, reached int) {
			options.OnProgress(Progress{Method: string(cone.Spanned), Done: visited, Total: reached})
		}
		r.Outcome, err = runSpannedFirst(ctx, p, r.generators, options, backend)
	} else {
		r.Outcome, err = runEitherSide(ctx, p, nil, options, backend)
	}
	// A run that was stopped in the presolve has found nothing.
	if r.Outcome == nil && Stopped(err) {
		r.Outcome = new(cone.Outcome)
	}
	if r.Outcome == nil {
		return nil, err
	}
	r.Threads, r.Memory = options.Threads, options.Memory
	r.unlisted = r.Method == cone.Spanned
	if !r.Complete {
		r.addFindings()
	}
	return r, err
}

// unpresolved is how long the hull of the generators runs before the other methods are even presolved,
// which takes as long as it does on small polytopes. A walk then loses the visits that are under way.
const unpresolved = 100 * time.Millisecond

// runSpannedFirst is runEitherSide for a problem that states its generators.
func runSpannedFirst(
	ctx context.Context, p *cone.Problem, generators *spanned.Search, options Options, backend lp.Backend,
) (*cone.Outcome, error) {
	// A checkpoint is in the terms of the presolve.
	if options.Checkpoint != "" {
		return runEitherSide(ctx, p, generators, options, backend)
	}
	done := false
	err := pace.Within(ctx, options.Threads, options.Memory, func(ctx context.Context) (err error) {
		done, err = generators.Begin(ctx, unpresolved)
		return err
	})
	switch {
	case done:
		return spannedOutcome(p, generators, backend), nil
	case errors.Is(err, ErrMemory):
		generators = nil
	case err != nil:
		return nil, err
	}
	return runEitherSide(ctx, p, generators, options, backend)
}

// spannedOutcome returns that of a finished search, with nothing listed.
func spannedOutcome(p *cone.Problem, generators *spanned.Search, backend lp.Backend) *cone.Outcome {
	return &cone.Outcome{
		Problem:  generators.Problem(),
		Complete: true,
		Method:   cone.Spanned,
		Whole:    func(ctx context.Context) (*cone.Reduced, error) { return cone.Reduce(ctx, p, backend) },
	}
}

// runEitherSide works on p or on its polar, whichever has the smaller LPs.
func runEitherSide(
	ctx context.Context, p *cone.Problem, generators *spanned.Search, options Options, backend lp.Backend,
) (*cone.Outcome, error) {
	if polar := polarOf(p, options); polar != nil {
		return runPolar(ctx, p, polar, generators, options, backend)
	}
	c, err := prepare(ctx, p, p, generators, options, backend)
	if err != nil {
		return nil, err
	}
	return c.play(ctx)
}

// prepare reduces p, which is the problem asked or its polar, and takes over what its checkpoint has.
func prepare(
	ctx context.Context, asked, p *cone.Problem, generators *spanned.Search, options Options, backend lp.Backend,
) (c *contest, err error) {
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
	c.asked = asked
	c.spanned = generators
	return c, c.restore(saved)
}
