package project

import (
	"cmp"
	"context"
	"time"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/spanned"
)

// raysHeadStart is how long the outer method runs alone. It ends most searches for rays, and has the stated symmetries.
const raysHeadStart = 100 * time.Millisecond

// Generators returns a complete outcome with its rays and lines, within the limits of its run.
func Generators(ctx context.Context, o *cone.Outcome) (*cone.Outcome, error) {
	var dual *spanned.Search
	if o.Method == cone.Elimination {
		dual = spanned.Dual(o)
	}
	found, err := raceForRays(ctx, o, dual)
	if found != nil || err != nil {
		return found, err
	}
	found = &cone.Outcome{Problem: o.Problem, Complete: true, Method: cone.Spanned, Facets: o.Facets}
	err = underLimits(ctx, o, func(ctx context.Context) (err error) {
		found.Rays, err = dual.Facets(ctx)
		return err
	})
	if err != nil {
		return nil, err
	}
	return found, nil
}

// raceForRays returns the outer method's outcome, or nil if the search in the dual space wins. There need be none.
func raceForRays(ctx context.Context, o *cone.Outcome, dual *spanned.Search) (*cone.Outcome, error) {
	var found *cone.Outcome
	rivals := []pace.Rival{{Run: func(ctx context.Context) (err error) {
		found, err = hull.Generators(ctx, o, o.Threads)
		return err
	}}}
	if dual != nil {
		// A polyhedron states no symmetries, so only the dual search has any.
		if o.Problem.Problem.Affine {
			rivals[0].Delay = raysHeadStart
			rivals = append(rivals, pace.Rival{Run: dual.Run, Handicap: 1.0 / maxOdds})
		} else {
			rivals = append(rivals, pace.Rival{Run: dual.Run, Delay: raysHeadStart})
		}
	}
	winner, err := pace.Race(ctx, o.Threads, cmp.Or(o.Memory, pace.DefaultBudget()), rivals)
	if err != nil || winner > 0 {
		return nil, err
	}
	return found, nil
}

// Generators is the function of that name, but need not list the facets.
func (r *Result) Generators(ctx context.Context) (*cone.Outcome, error) {
	if !r.unlisted {
		return Generators(ctx, r.Outcome)
	}
	found := *r.Outcome
	err := underLimits(ctx, r.Outcome, func(ctx context.Context) (err error) {
		found.Rays, err = r.generators.Extreme(ctx)
		return err
	})
	return &found, err
}

// RayClasses returns the rays of a complete outcome by their classes under the symmetries of its facets. It returns
// nil if the cone has a line, too many facets, or stated generators. If it is stopped, it may
// return some with the error.
func (r *Result) RayClasses(ctx context.Context) (*cone.Classes, error) {
	if r.generators != nil {
		return nil, nil
	}
	dual := spanned.Dual(r.Outcome)
	if dual == nil {
		return nil, nil
	}
	// A hull method has found the rays already.
	found := r.Outcome
	var err error
	if r.Method == cone.Elimination {
		found, err = raceForRays(ctx, r.Outcome, dual)
	}
	if found == nil && dual.Walked() {
		return new(dual.Classes()), err
	}
	if err != nil {
		return nil, err
	}
	var classes cone.Classes
	err = underLimits(ctx, r.Outcome, func(ctx context.Context) (err error) {
		if found == nil {
			found = new(cone.Outcome)
			if found.Rays, err = dual.Facets(ctx); err != nil {
				return err
			}
		}
		classes, err = dual.Classify(ctx, found.Rays)
		return err
	})
	if err != nil {
		return nil, err
	}
	return &classes, nil
}
