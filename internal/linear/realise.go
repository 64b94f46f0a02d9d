package linear

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Options bound a search. With one seed it finds the same, unless the limit ends it.
type Options struct {
	Seed    uint64
	Limit   time.Duration
	Threads int
}

// source returns the generator for one round on one ray or relation. Each has its own,
// so that the outcome does not depend on the number of threads.
func (o Options) source(task, round int) *rand.Rand {
	return rand.New(rand.NewPCG(o.Seed, uint64(task<<8|round)))
}

// Finding is what is known of one ray.
type Finding struct {
	// Model, unless nil, has ranks that are Scale times the ray.
	Model *Model
	Scale int
	// Nonlinear says that Ingleton's inequality rules out every linear model.
	Nonlinear bool
}

// lastRound ends a search for the models of rays even if it has time left.
const lastRound = 40

// The test of a ray's extensions gets firstLiftTime in round 0, and twice as long in each of the next few.
const firstLiftTime, maxLiftDoublings = 50 * time.Millisecond, 8

// Realise seeks a model for each ray, as Cone.Rays lists them. It takes turns between
// looking for models and ruling them out, with more effort in each round.
func Realise(ctx context.Context, spec *structure.Spec, rays []marginal.Ray, o Options) []Finding {
	ctx, cancel := context.WithTimeout(ctx, o.Limit)
	defer cancel()
	r := newRealiser(spec, rays, o)
	if breaks := ingletonOnKept(spec); breaks != nil {
		r.forEachOpen(ctx, func(ctx context.Context, i int) { r.found[i].Nonlinear = breaks(ctx, r.target(i)) })
	}
	var latent *lifter
	for round := 0; round <= lastRound && len(r.open) > 0 && ctx.Err() == nil; round++ {
		r.forEachOpen(ctx, func(ctx context.Context, i int) { r.found[i].Model = r.seek(ctx, i, round) })
		// Building the lifter takes time, which is saved if the first round settles every ray.
		if round == 0 && len(r.open) > 0 {
			latent = newLifter(ctx, spec, len(rays))
		}
		if latent != nil {
			latent.ruleOut(ctx, rays, r.open, r.found, firstLiftTime<<min(round, maxLiftDoublings), o.Threads)
			r.dropSettled()
		}
	}
	r.spread()
	return r.found
}

// realiser is the progress of Realise.
type realiser struct {
	Options
	*frame
	rays  []marginal.Ray
	found []Finding
	// open has the first ray of each class that is not settled.
	open []int
}

func newRealiser(spec *structure.Spec, rays []marginal.Ray, o Options) *realiser {
	r := &realiser{
		Options: o,
		frame:   newFrame(spec, model.Union(spec.Keep)),
		rays:    rays,
		found:   make([]Finding, len(rays)),
	}
	for i, ray := range rays {
		if i == 0 || ray.Class != rays[i-1].Class {
			r.open = append(r.open, i)
		}
	}
	return r
}

func (r *realiser) target(ray int) Target { return Target{r.spec.Keep, r.rays[ray].Entropies} }

func (r *realiser) dropSettled() {
	r.open = slices.DeleteFunc(r.open, func(ray int) bool { return r.found[ray] != Finding{} })
}

// forEachOpen tries the open rays in parallel, and then drops those that are settled.
func (r *realiser) forEachOpen(ctx context.Context, try func(ctx context.Context, ray int)) {
	// An error only ends the search, and leaves the rest open.
	_ = pace.For(ctx, r.Threads, len(r.open), func(ctx context.Context, _, k int) error {
		try(ctx, r.open[k])
		return nil
	})
	r.dropSettled()
}

// seek runs one round of the search for a ray.
func (r *realiser) seek(ctx context.Context, ray, round int) *Model {
	t := r.target(ray)
	at := func(scale int) (goal, bool) { return t.goal(r.frame, scale) }
	accept := func(m *Model) bool { return t.scaleOf(m) > 0 && m.obeysAxioms(ctx) }
	return r.round(ctx, r.source(ray, round), round, at, accept)
}

// spread gives each ray the finding of the first in its class, relabelled, and sets the scales.
func (r *realiser) spread() {
	var places exact.RowSet
	for i, ray := range r.rays {
		places.Add(exact.VectorOf(ray.Entropies).Sparse())
		if i > 0 && ray.Class == r.rays[i-1].Class {
			r.found[i].Nonlinear = r.found[i-1].Nonlinear
		}
	}
	symmetries := model.Symmetries(r.spec)
	for i := range r.rays {
		// A ray that has its scale was reached from an earlier one.
		if r.found[i].Model == nil || r.found[i].Scale > 0 {
			continue
		}
		// The ranks of each image are computed afresh, and they alone say whose model it is.
		perm.Orbit(r.found[i].Model, symmetries, (*Model).rename, func(image *Model) int {
			k := places.Index(image.ranks(r.spec.Keep).Sparse().Primitive())
			if k >= 0 && r.found[k].Scale == 0 {
				r.found[k] = Finding{Model: image, Scale: r.target(k).scaleOf(image)}
			}
			return k
		})
	}
}
