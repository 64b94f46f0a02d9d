package spanned

import (
	"cmp"
	"context"
	"math"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/dd"
)

// The facets of a face, by double description or else by a walk.

// insertion is a double description that can be interrupted between two rows.
type insertion struct {
	*solver
	pair     *dd.Pair
	rest     []exact.Row
	inserted int
}

// newInsertion takes over a Pair, and so ends any earlier insertion in it.
func (s *solver) newInsertion(pair *dd.Pair, rows []exact.Row) *insertion {
	pair.Reset()
	pair.Elsewhere = s.held.Load()
	return &insertion{solver: s, pair: pair, rest: rows}
}

func (s *solver) pointsOf(set perm.Set) []exact.Row {
	points := make([]exact.Row, 0, set.Len())
	for i := range set.All() {
		points = append(points, s.points[i])
	}
	return points
}

// step inserts one row.
func (in *insertion) step(ctx context.Context) error {
	cut := in.pair.Cut
	if len(in.rest) == 1 {
		cut = in.pair.CutLast
	}
	fresh, err := cut(ctx, in.rest[0])
	if err != nil {
		return err
	}
	if effort := in.effort.Add(int64(len(fresh))); in.allowed > 0 && effort > in.allowed {
		return errEffort
	}
	in.rest = in.rest[1:]
	in.inserted++
	return nil
}

// proceed inserts rows until there are more rays than a limit, and reports whether none is left.
func (in *insertion) proceed(ctx context.Context, limit int) (done bool, err error) {
	for len(in.rest) > 0 && in.pair.Len() <= limit {
		if err := in.step(ctx); err != nil {
			return false, err
		}
	}
	in.advance(ctx)
	return len(in.rest) == 0, pace.Check(ctx)
}

// advance tells the race of one more step. Nothing tells how far there is to go, so the guess is as far again.
func (s *solver) advance(ctx context.Context) {
	steps := int(s.steps.Add(1))
	pace.Advance(ctx, steps, steps)
}

// A face with manySymmetries is decomposed once its double description passes swollen rays. One with fewer gains less
// by that, and waits for more rays: by the ratio, to the power 1.5. A walk with no symmetry takes 6 to 20 times as
// long as double description on the polytopes of order.go, so under fewestSymmetries there is none.
//
// bell4422 makes 11.7, 7.5 and 6.4 million rays if manySymmetries is 128, 256 and 512, and 9.2 million with 1024 and
// the power 1. With twice the value of swollen, iv432 makes twice the rays,
// and the Bell polytopes up to two thirds more.
const (
	swollen          = 128
	manySymmetries   = 512
	fewestSymmetries = 8
)

// limit returns the number of rays past which a face is decomposed, if its group is large.
func (s *solver) limit() int { return cmp.Or(s.decomposeFrom, swollen) }

// limitUnder returns the number of rays past which a face with a group is decomposed.
func (s *solver) limitUnder(g *perm.Group) int {
	order := g.Order().Float(0)
	switch {
	case s.decomposeFrom > 0 || order >= manySymmetries:
		return s.limit()
	case order < fewestSymmetries:
		return math.MaxInt
	}
	return int(swollen * math.Pow(manySymmetries/order, 1.5))
}

// facetsOf returns one facet of each class of a face.
func (s *solver) facetsOf(ctx context.Context, f face) ([]facet, error) {
	facets, easy, err := s.byInsertion(ctx, f)
	if facets != nil || err != nil {
		return facets, err
	}
	w := s.newWalk(f, easy)
	defer w.release()
	if err := w.run(ctx); err != nil {
		return nil, err
	}
	for _, own := range w.classes {
		facets = append(facets, own.facet)
	}
	return facets, nil
}

// byInsertion returns one facet of each class or, if the double description swells, how many generators it took.
func (s *solver) byInsertion(ctx context.Context, f face) (facets []facet, inserted int, err error) {
	t := s.borrow(ctx)
	defer s.giveBack(t)
	in := s.newInsertion(t.pair, s.pointsOf(f.set))
	if done, err := in.proceed(ctx, s.limitUnder(f.group)); !done || err != nil {
		return nil, in.inserted, err
	}
	seen := map[perm.Set]bool{}
	for i := range t.pair.Len() {
		if err := pace.Check(ctx); err != nil {
			return nil, 0, err
		}
		normal := t.pair.Vector(t.pair.Ray(i), make(exact.Vector, s.dim))
		set := s.zerosOf(f.set, normal)
		if len(f.group.Moves()) > 0 {
			image, err := t.canonical(f.group, set)
			if err != nil {
				return nil, 0, err
			}
			if seen[perm.Set(image)] {
				continue
			}
			seen[perm.Set(image)] = true
		}
		facets = append(facets, facet{set: set, normal: normal})
	}
	return facets, in.inserted, nil
}
