package spanned

// The visit to one facet of a face: its ridges, one of each class under its stabiliser, and the turn about each.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// ridgesPerTask is about a millisecond of turning, which is worth handing to another core.
const ridgesPerTask = 256

// visit reaches the classes of all the neighbours of a class's canonical member.
func (w *walk) visit(ctx context.Context, own *class) error {
	stabiliser, err := w.stabiliserOf(ctx, own)
	if err != nil {
		return err
	}
	defer w.held.Add(-stabiliser.Bytes())
	if err := w.hold(ctx, stabiliser.Bytes()); err != nil {
		return err
	}
	ridges, err := w.facetsOf(ctx, face{
		set:        own.set,
		dim:        w.face.dim - 1,
		equalities: append(slices.Clip(w.face.equalities), own.normal.Sparse()),
		group:      stabiliser,
	})
	if err != nil {
		return err
	}

	above := w.above(w.face.set, own.normal)
	tasks := slices.Collect(slices.Chunk(ridges, ridgesPerTask))
	err = pace.For(ctx, w.threads, len(tasks), func(ctx context.Context, _, i int) error {
		return w.turnAbout(ctx, own.normal, above, tasks[i])
	})
	if err == nil {
		w.markVisited(own)
	}
	return err
}

func (w *walk) stabiliserOf(ctx context.Context, own *class) (*perm.Group, error) {
	t := w.borrow(ctx)
	defer w.giveBack(t)
	// The member is its own canonical image.
	if _, err := t.canonical(w.face.group, own.set); err != nil {
		return nil, err
	}
	return t.search.Stabiliser(), nil
}

// turnAbout reaches the neighbour of a facet across each of some ridges. above has the facet's heights on the face.
func (w *walk) turnAbout(ctx context.Context, normal exact.Vector, above []height, ridges []facet) error {
	t := w.borrow(ctx)
	defer w.giveBack(t)
	neighbour := perm.NoBits(len(w.points))
	var stop turnStop
	for _, ridge := range ridges {
		stop.find(w.points, above, ridge.normal)
		copy(neighbour, ridge.set)
		for _, i := range stop.generators {
			neighbour.Add(i)
		}
		turned := func() exact.Vector { return stop.turn(normal, ridge.normal).Dense(w.dim) }
		if err := w.reach(ctx, t, perm.Set(neighbour), turned); err != nil {
			return err
		}
	}
	return w.hold(ctx, 0)
}

// height is the value of a valid row at a generator, where that is positive.
type height struct {
	generator int
	value     exact.Int
}

func (s *solver) above(among perm.Set, valid exact.Vector) (heights []height) {
	for i := range among.All() {
		if value := s.points[i].Dot(valid); !value.IsZero() {
			heights = append(heights, height{generator: i, value: value})
		}
	}
	return heights
}

// turnStop is where a row, turned about its common zeros with a valid one, first meets other generators.
type turnStop struct {
	// These have the least ratio of the row to the height of the valid one, which is over / under.
	generators  []int
	over, under exact.Int
}

// find needs at least one height.
func (s *turnStop) find(points []exact.Row, above []height, row exact.Vector) {
	s.generators = s.generators[:0]
	for _, h := range above {
		value := points[h.generator].Dot(row)
		switch order := exact.CmpProducts(value, s.under, s.over, h.value); {
		case len(s.generators) == 0 || order < 0:
			s.over, s.under = value, h.value
			s.generators = append(s.generators[:0], h.generator)
		case order == 0:
			s.generators = append(s.generators, h.generator)
		}
	}
}

// turn returns the row plus the multiple of the valid one, of either sign, that makes it 0 at the stop.
func (s *turnStop) turn(valid, row exact.Vector) exact.Row {
	return exact.AppendMix(nil, s.under, row, s.over.Neg(), valid)
}
