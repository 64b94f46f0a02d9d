package linear

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// Options bound a search. With one seed it finds the same, unless the limit ends it.
type Options struct {
	Seed    uint64
	Limit   time.Duration
	Threads int
}

// Finding is what is known of one ray.
type Finding struct {
	// Model, unless nil, has ranks that are Scale times the ray.
	Model *Model
	Scale int
	// Nonlinear says that Ingleton's inequality rules out every linear model.
	Nonlinear bool
}

const lastRound = 40

// Realise seeks a model for each ray, as Cone.Rays lists them.
func Realise(ctx context.Context, spec *structure.Spec, rays []marginal.Ray, o Options) []Finding {
	ctx, cancel := context.WithTimeout(ctx, o.Limit)
	defer cancel()
	f, found := newFrame(spec, model.Union(spec.Keep)), make([]Finding, len(rays))
	var open []int
	for i, r := range rays {
		if i == 0 || r.Class != rays[i-1].Class {
			open = append(open, i)
		}
	}
	settled := func(i int) bool { return found[i] != Finding{} }
	// An error only ends the search, and leaves the rest open.
	each := func(try func(ctx context.Context, t Target, i int)) {
		_ = pace.For(ctx, o.Threads, len(open), func(ctx context.Context, _, k int) error {
			try(ctx, Target{spec.Keep, rays[open[k]].Entropies}, open[k])
			return nil
		})
		open = slices.DeleteFunc(open, settled)
	}
	if breaks := ingletonOnKept(spec); breaks != nil {
		each(func(ctx context.Context, t Target, i int) { found[i].Nonlinear = breaks(ctx, t) })
	}
	var latent *sieve // it waits until the easy rays are done
	for round := 0; round <= lastRound && len(open) > 0 && ctx.Err() == nil; round++ {
		each(func(ctx context.Context, t Target, i int) {
			found[i].Model = f.round(ctx, rand.New(rand.NewPCG(o.Seed, uint64(i<<8|round))), round,
				func(scale int) (goal, bool) { return t.goal(f, scale) }, func(m *Model) bool { return t.scaleOf(m) > 0 && m.obeysAxioms(ctx) })
		})
		if round == 0 && len(open) > 0 {
			latent = newSieve(ctx, spec, len(rays))
		}
		if latent != nil {
			latent.sift(ctx, rays, open, found, 50*time.Millisecond<<min(round, 8), o.Threads)
			open = slices.DeleteFunc(open, settled)
		}
	}
	spread(spec, rays, found)
	return found
}

// obeysAxioms tries the user's own. The named ones hold in every linear model.
func (m *Model) obeysAxioms(ctx context.Context) bool {
	own := slices.DeleteFunc(slices.Clone(m.Spec.Axioms), func(name string) bool { return axiom.Sound(name) || name == axiom.Ingleton })
	if len(own) == 0 {
		return true
	}
	premises, err := model.ForCone(&structure.Spec{Variables: m.Spec.Variables, Keep: m.Spec.Keep, Axioms: own})
	if err != nil {
		return false
	}
	h := make(exact.Vector, 1<<len(m.Forms))
	for set := range h {
		h[set] = exact.NewInt(int64(m.Rank(entropy.Set(set))))
	}
	broken, err := premises.Violated(ctx, h, 1)
	return err == nil && len(broken) == 0
}

// spread gives each ray the finding of the first in its class, relabelled.
func spread(spec *structure.Spec, rays []marginal.Ray, found []Finding) {
	symmetries := model.Symmetries(spec)
	var places exact.RowSet
	for i, r := range rays {
		places.Add(exact.VectorOf(r.Entropies).Sparse())
		if i > 0 && r.Class == rays[i-1].Class {
			found[i].Nonlinear = found[i-1].Nonlinear
		}
	}
	for i := range rays {
		if found[i].Model == nil || found[i].Scale > 0 {
			continue
		}
		perm.Orbit(found[i].Model, symmetries, (*Model).rename, func(m *Model) int {
			k := places.Index(m.ranks(spec.Keep).Sparse().Primitive())
			if k >= 0 && found[k].Scale == 0 {
				found[k] = Finding{Model: m, Scale: Target{spec.Keep, rays[k].Entropies}.scaleOf(m)}
			}
			return k
		})
	}
}
