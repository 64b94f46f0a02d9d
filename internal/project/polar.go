package project

import (
	"cmp"
	"context"
	"os"

	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/spanned"
)

// runPolar has the hull methods work on the polar problem. Under Auto,
// elimination on p itself stays in the race, for a projection with few facets and
// very many rays. Only the hull methods are saved.
func runPolar(
	ctx context.Context, p, polar *cone.Problem, generators *spanned.Search, options Options, backend lp.Backend,
) (*cone.Outcome, error) {
	hulls := options
	hulls.Engine = Hull
	c, err := prepare(ctx, p, polar, generators, hulls, backend)
	if err != nil {
		return nil, err
	}
	c.polar = true
	if options.Engine != Hull {
		c.direct = func(ctx context.Context) (*cone.Outcome, error) {
			reduced, err := cone.Reduce(ctx, p, backend)
			if err != nil {
				return nil, err
			}
			return newContest(reduced, options, backend).elimination.Run(ctx)
		}
	}
	outcome, err := c.play(ctx)
	// These methods worked on p itself, so their outcomes need no conversion.
	if outcome == nil || outcome.Method == cone.Elimination || outcome.Method == cone.Spanned {
		return outcome, err
	}
	if outcome.Complete {
		outcome, err = hull.Generators(ctx, outcome, options.Threads)
		if err != nil {
			return nil, err
		}
	}
	// A run that was stopped still has its partial outcome converted.
	own, unconverted := p.FromPolar(context.WithoutCancel(ctx), outcome, backend)
	return own, cmp.Or(unconverted, err)
}

// polarOf returns the polar problem, if that is the one to work on. A checkpoint
// that exists settles it.
func polarOf(p *cone.Problem, options Options) *cone.Problem {
	if !p.PolarIsSmaller() {
		return nil
	}
	polar := p.Polar()
	if _, err := os.Stat(options.Checkpoint); err == nil {
		if checkpoint.Foreign(options.Checkpoint, polar) {
			return nil
		}
		return polar
	}
	if options.Engine == Elimination {
		return nil
	}
	return polar
}
