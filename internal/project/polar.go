package project

import (
	"cmp"
	"context"
	"os"

	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
)

// runPolar has the hull methods work on the polar problem. Under Auto,
// elimination on p itself stays in the race, for a projection with few facets and
// very many rays. Only the hull methods are saved.
func runPolar(ctx context.Context, p, polar *cone.Problem, options Options, backend lp.Backend) (*cone.Outcome, error) {
	var direct func(context.Context) (*cone.Outcome, error)
	if options.Engine != Hull {
		direct = func(ctx context.Context) (*cone.Outcome, error) {
			reduced, err := cone.Reduce(ctx, p, backend)
			if err != nil {
				return nil, err
			}
			return newContest(reduced, options, backend).elimination.Run(ctx)
		}
	}
	hulls := options
	hulls.Engine = Hull
	c, err := prepare(ctx, polar, hulls, backend)
	if err != nil {
		return nil, err
	}
	c.polar, c.guest = true, direct
	outcome, err := c.play(ctx)
	if outcome == nil || outcome.Method == cone.Elimination {
		return outcome, err
	}
	if outcome.Complete {
		if outcome, err = hull.Generators(ctx, outcome, options.Threads); err != nil {
			return nil, err
		}
	}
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
	if _, err := os.Stat(options.Checkpoint); err == nil && !checkpoint.Foreign(options.Checkpoint, polar) {
		return polar
	} else if err == nil || options.Engine == Elimination {
		return nil
	}
	return polar
}
