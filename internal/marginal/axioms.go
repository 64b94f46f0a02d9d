package marginal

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

var errRounds = fmt.Errorf("%w: a system, a saved order or a checkpoint is of one projection, and axioms take several", project.ErrOptions)

// projectInRounds projects a system with axioms. Each round projects the instances
// so far, and lifts each class of rays. One that cannot be lifted names the
// instances that cut it off. It ends when every ray has a lift that obeys all
// instances, and returns those lifts.
func (p *presenter) projectInRounds(ctx context.Context, s *model.System, options project.Options) (last *cone.Outcome, lifts []exact.Vector, err error) {
	var settled exact.RowSet
	var known []exact.Vector // by settled ray
	for {
		outcome, err := project.Run(ctx, &s.Problem, options)
		if err != nil {
			return unfinished(last, outcome, err)
		}
		last = outcome
		rays, err := raysOf(ctx, s, outcome)
		if err != nil {
			return unfinished(last, nil, err)
		}
		rays = slices.CompactFunc(rays, func(a, b Ray) bool { return a.Class == b.Class })
		lifts, cuts := make([]exact.Vector, len(rays)), make([][]model.Premise, len(rays))
		err = pace.Within(ctx, outcome.Threads, outcome.Memory, func(ctx context.Context) error {
			premises, err := derive.NewPremises(ctx, s)
			if err != nil {
				return err
			}
			return pace.For(ctx, outcome.Threads, len(rays), func(ctx context.Context, _, i int) (err error) {
				if k := settled.Index(exact.VectorOf(rays[i].Entropies).Sparse()); k >= 0 {
					lifts[i] = known[k]
				} else {
					lifts[i], cuts[i], err = premises.Lift(ctx, s.Model.Keep, exact.VectorOf(rays[i].Entropies))
				}
				return err
			})
		})
		if err != nil {
			return unfinished(last, nil, err)
		}
		if !slices.ContainsFunc(lifts, func(h exact.Vector) bool { return h == nil }) {
			return outcome, lifts, nil
		}
		for i, h := range lifts {
			if h == nil {
				continue
			} else if _, fresh := settled.Add(exact.VectorOf(rays[i].Entropies).Sparse()); fresh {
				known = append(known, h)
			}
		}
		s.Assume(slices.Concat(cuts...), p.generators)
	}
}

// unfinished prefers the last whole round: its facets are valid, if not all.
func unfinished(last, partial *cone.Outcome, err error) (*cone.Outcome, []exact.Vector, error) {
	if last == nil || !project.Stopped(err) {
		return partial, nil, err
	}
	last.Complete, last.Method = false, ""
	return last, nil, err
}
