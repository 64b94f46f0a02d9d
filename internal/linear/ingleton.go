package linear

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

// ingletonOnKept returns a test of the ray itself, if it has all the subsets of a few nodes.
func ingletonOnKept(spec *structure.Spec) func(context.Context, Target) bool {
	kept := model.Union(spec.Keep)
	if kept.Len() > 8 || len(spec.Keep) != 1<<kept.Len()-1 {
		return nil
	}
	m, err := model.ForCone(&structure.Spec{Variables: kept.Names(spec.Variables), Keep: []entropy.Set{1}, Axioms: []string{axiom.Ingleton}})
	place := model.Places(kept, len(spec.Variables))
	return func(ctx context.Context, t Target) bool {
		if err != nil {
			return false
		}
		h := make(exact.Vector, 1<<kept.Len())
		for i, set := range t.Sets {
			h[set.Rename(place)] = exact.FromBig(t.Entropies[i])
		}
		broken, _ := m.Violated(ctx, h, 1)
		return len(broken) > 0
	}
}

// sieve finds the rays that cannot be extended to the latent nodes without breaking
// Ingleton's inequality.
type sieve struct {
	system *model.System
	passed []bool // by ray: it has such an extension
}

// newSieve returns nil if the system is out of reach.
func newSieve(ctx context.Context, spec *structure.Spec, rays int) *sieve {
	m, err := model.ForCone(&structure.Spec{Variables: spec.Variables, Graph: spec.Graph, Keep: spec.Keep, Constraints: spec.Constraints})
	if err != nil || len(m.Names) > 10 {
		return nil
	}
	// Each step of the normal form takes a linear model to a linear model.
	m.Axioms, _ = axiom.Read(axiom.Ingleton)
	s, err := m.System(ctx)
	if err != nil {
		return nil
	}
	return &sieve{s, make([]bool, rays)}
}

// sift gives each open ray some time. The instances that cut one off often cut off
// others, so they stay.
func (s *sieve) sift(ctx context.Context, rays []marginal.Ray, open []int, found []Finding, each time.Duration, threads int) {
	for chunk := range slices.Chunk(slices.DeleteFunc(slices.Clone(open), func(i int) bool { return s.passed[i] }), 2*threads) {
		premises, err := derive.NewPremises(ctx, s.system)
		if err != nil || ctx.Err() != nil {
			return
		}
		used := make([][]model.Premise, len(chunk))
		_ = pace.For(ctx, threads, len(chunk), func(ctx context.Context, _, k int) error { // a stop decides nothing
			ctx, cancel := context.WithTimeout(ctx, each)
			defer cancel()
			h, instances, err := premises.Lift(ctx, s.system.Model.Keep, exact.VectorOf(rays[chunk[k]].Entropies))
			if err == nil {
				s.passed[chunk[k]], found[chunk[k]].Nonlinear, used[k] = h != nil, h == nil, instances
			}
			return nil
		})
		s.system.Assume(slices.Concat(used...), nil)
	}
}
