package marginal

// Projection with axioms, whose instances are too many to list.
//
// It goes in rounds. A round projects the system with the instances so far, which
// gives a cone that contains the answer. It then tries to lift one ray of each class
// to a point that obeys all instances. A ray that has no such lift names instances
// that cut it off, and those join the system. When every ray has a lift, the cone is
// also contained in the answer.

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/proof/derive"
)

var errRounds = fmt.Errorf(
	"%w: a system, a saved order or a checkpoint is of one projection, and axioms take several", project.ErrOptions)

// projectInRounds projects a system with axioms, and adds to it the instances that
// this needs. It also returns the lift of one ray of each class.
func projectInRounds(
	ctx context.Context, s *model.System, symmetries [][]int, options project.Options,
) (*cone.Outcome, []exact.Vector, error) {
	var last *cone.Outcome
	var known knownLifts
	for {
		outcome, err := project.Run(ctx, &s.Problem, options)
		if err != nil {
			return unfinished(last, outcome, err), nil, err
		}
		last = outcome
		lifts, cuts, err := liftRays(ctx, s, outcome, &known)
		if err != nil {
			return unfinished(last, nil, err), nil, err
		}
		if !slices.ContainsFunc(lifts, func(h exact.Vector) bool { return h == nil }) {
			return outcome, lifts, nil
		}
		s.Assume(cuts, symmetries)
	}
}

// knownLifts holds the lifts of earlier rounds. They obey all instances, so they
// stay good as the system grows.
type knownLifts struct {
	rays  exact.RowSet
	lifts []exact.Vector // by ray
}

// liftRays returns a lift for one ray of each class, or nil where there is none,
// and instances that cut off the rays without one.
func liftRays(
	ctx context.Context, s *model.System, found *cone.Outcome, known *knownLifts,
) ([]exact.Vector, []model.Premise, error) {
	rays, err := raysOf(ctx, s, found)
	if err != nil {
		return nil, nil, err
	}
	rays = slices.CompactFunc(rays, func(a, b Ray) bool { return a.Class == b.Class })
	lifts := make([]exact.Vector, len(rays))
	cuts := make([][]model.Premise, len(rays))
	err = pace.Within(ctx, found.Threads, found.Memory, func(ctx context.Context) error {
		premises, err := derive.NewPremises(ctx, s)
		if err != nil {
			return err
		}
		return pace.For(ctx, found.Threads, len(rays), func(ctx context.Context, _, i int) (err error) {
			ray := exact.VectorOf(rays[i].Entropies)
			if k := known.rays.Index(ray.Sparse()); k >= 0 {
				lifts[i] = known.lifts[k]
				return nil
			}
			lifts[i], cuts[i], err = premises.Lift(ctx, s.Model.Keep, ray)
			return err
		})
	})
	if err != nil {
		return nil, nil, err
	}
	// The workers only read what is known, so it is added to once they are done.
	for i, lift := range lifts {
		if lift == nil {
			continue
		}
		if _, fresh := known.rays.Add(exact.VectorOf(rays[i].Entropies).Sparse()); fresh {
			known.lifts = append(known.lifts, lift)
		}
	}
	return lifts, slices.Concat(cuts...), nil
}

// unfinished chooses what to report of a round that ended in an error. After a stop
// it prefers the last whole round, whose facets are valid though some are missing.
func unfinished(last, partial *cone.Outcome, err error) *cone.Outcome {
	if last == nil || !project.Stopped(err) {
		return partial
	}
	last.Complete = false
	last.Method = ""
	return last
}
