package spanned

// The facets by symmetry class. A class is given by its canonical member, which depends only on
// the set of generators, and not on their order or on the method that found the facets.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
)

// Classes returns those that a walk has reached. The search must not be running.
func (s *Search) Classes() cone.Classes { return s.walk.withApexesFree() }

func (w *walk) export() cone.Classes {
	found := cone.Classes{Order: w.face.group.Order()}
	for _, own := range w.classes {
		found.List = append(found.List, cone.Class{Row: own.normal.Sparse(), Size: own.size})
	}
	return found
}

// Classify returns the classes of the facets, which any method may have found.
func (s *Search) Classify(ctx context.Context, facets []exact.Row) (cone.Classes, error) {
	if err := s.prepare(ctx); err != nil {
		return cone.Classes{}, err
	}
	if err := s.solver.findGroup(ctx); err != nil {
		return cone.Classes{}, err
	}
	if s.solver.group.Order().IsOne() && len(s.solver.apexes) < 2 {
		return eachAlone(facets), nil
	}
	w := s.solver.newWalk(s.solver.whole(), 0)
	defer w.release()
	tasks := slices.Collect(slices.Chunk(facets, ridgesPerTask))
	err := pace.For(ctx, s.threads, len(tasks), func(ctx context.Context, _, i int) error {
		return w.reachAll(ctx, tasks[i])
	})
	return w.withApexesFree(), err
}

// eachAlone returns the classes of some facets under no symmetry.
func eachAlone(facets []exact.Row) cone.Classes {
	classes := cone.Classes{Order: exact.One}
	for _, facet := range facets {
		classes.List = append(classes.List, cone.Class{Row: facet, Size: exact.One})
	}
	return classes
}

// StatedClasses returns the classes of a finished walk under the symmetries that the problem states.
func (s *Search) StatedClasses(ctx context.Context) (cone.Classes, error) {
	stated, err := s.solver.statedGroup(ctx)
	if err != nil {
		return cone.Classes{}, err
	}
	if stated.Order().Cmp(s.solver.group.Order()) == 0 {
		return s.walk.export(), nil
	}
	whole := s.solver.whole()
	whole.group = stated
	finer := s.solver.newWalk(whole, 0)
	defer finer.release()
	for _, own := range s.walk.classes {
		if err := finer.split(ctx, own); err != nil {
			return cone.Classes{}, err
		}
	}
	return finer.export(), nil
}

func (s *solver) statedGroup(ctx context.Context) (*perm.Group, error) {
	return perm.Generate(len(s.points), s.basis.chosen, s.stated, func() error { return pace.Check(ctx) })
}

// split adds the classes into which one under all the symmetries falls. It draws members at random
// until the sizes add up, so chance decides only how soon.
func (w *walk) split(ctx context.Context, coarse *class) error {
	t := w.borrow(ctx)
	defer w.giveBack(t)
	rng := rand.New(rand.NewPCG(1, 1))
	move := perm.Identity(len(w.points))
	normal := func() exact.Vector { return w.carry(coarse.normal, move.Inverse()).Dense(w.dim) }
	for missing := coarse.size; missing.Sign() > 0; {
		w.group.Scatter(rng, move)
		before := len(w.classes)
		if err := w.reach(ctx, t, coarse.set.Image(move), normal); err != nil {
			return err
		}
		missing = missing.Sub(countOf(w.classes[before:]))
	}
	return nil
}
