package linear

// Ranks obey Ingleton's inequality, so a ray has no linear model if it breaks that, or if
// every extension of it to the latent nodes does. This file has a test for each case.

import (
	"context"
	"slices"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// The instances of the inequality grow exponentially with the nodes, so each test has a limit.
const (
	maxKeptNodes   = 8
	maxLiftedNodes = 10
)

// ingletonOnKept returns a test of whether a ray itself breaks the inequality. It
// returns nil unless the rays have all the subsets of a few nodes.
func ingletonOnKept(spec *structure.Spec) func(context.Context, Target) bool {
	kept := model.Union(spec.Keep)
	if kept.Len() > maxKeptNodes || len(spec.Keep) != 1<<kept.Len()-1 {
		return nil
	}
	premises, err := model.ForCone(&structure.Spec{
		Variables: kept.Names(spec.Variables),
		Keep:      []entropy.Set{1},
		Axioms:    []string{axiom.Ingleton},
	})
	if err != nil {
		return nil
	}
	place := model.Places(kept, len(spec.Variables))
	return func(ctx context.Context, t Target) bool {
		h := make(exact.Vector, 1<<kept.Len())
		for i, set := range t.Sets {
			h[set.Rename(place)] = exact.FromBig(t.Entropies[i])
		}
		broken, _ := premises.Violated(ctx, h, 1) // a stop leaves the ray open
		return len(broken) > 0
	}
}

// lifter finds the rays that cannot be extended to the latent nodes without breaking the inequality.
type lifter struct {
	system *model.System
	lifts  []bool // by ray: it is known to have such an extension
}

// newLifter returns nil if the system is out of reach.
func newLifter(ctx context.Context, spec *structure.Spec, rays int) *lifter {
	m, err := model.ForCone(&structure.Spec{
		Variables:   spec.Variables,
		Graph:       spec.Graph,
		Keep:        spec.Keep,
		Constraints: spec.Constraints,
	})
	if err != nil || len(m.Names) > maxLiftedNodes {
		return nil
	}
	// The axiom may join after the normal form, each step of which takes a linear model to a linear model.
	m.Axioms, _ = axiom.Read(axiom.Ingleton) // it is built in
	system, err := m.System(ctx)
	if err != nil {
		return nil
	}
	return &lifter{system, make([]bool, rays)}
}

// ruleOut gives each open ray some time, and marks those that have no extension as nonlinear.
func (l *lifter) ruleOut(ctx context.Context, rays []marginal.Ray, open []int, found []Finding,
	each time.Duration, threads int,
) {
	undecided := slices.DeleteFunc(slices.Clone(open), func(i int) bool { return l.lifts[i] })
	for chunk := range slices.Chunk(undecided, 2*threads) {
		premises, err := derive.NewPremises(ctx, l.system)
		if err != nil || ctx.Err() != nil {
			return
		}
		used := make([][]model.Premise, len(chunk))
		// An error, such as a stop, decides nothing.
		_ = pace.For(ctx, threads, len(chunk), func(ctx context.Context, _, k int) error {
			ctx, cancel := context.WithTimeout(ctx, each)
			defer cancel()
			ray := chunk[k]
			extension, instances, err := premises.Lift(ctx, l.system.Model.Keep, exact.VectorOf(rays[ray].Entropies))
			if err == nil {
				l.lifts[ray] = extension != nil
				found[ray].Nonlinear = extension == nil
				used[k] = instances
			}
			return nil
		})
		// The instances that cut one ray off often cut off others, so the next chunk starts with them.
		l.system.Assume(slices.Concat(used...), nil)
	}
}
