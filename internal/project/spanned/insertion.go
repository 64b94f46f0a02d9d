package spanned

import (
	"context"
	"math"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// The facets of a face, by double description or else by a walk.
//
// In lexicographic order each generator lies outside the hull of those before it, and those
// hulls are mostly faces or unions of a few. So they stay near the size of the answer.

// face is a face of the cone, with some symmetries that carry it onto itself.
type face struct {
	set
	dim int
	// equalities are 0 just on its span.
	equalities []exact.Row
	group
}

// insertion is a double description that can be interrupted.
type insertion struct {
	*solver
	rest     []exact.Row
	inserted int
}

// newInsertion takes over the one Pair, and so ends any earlier insertion.
func (s *solver) newInsertion(rows []exact.Row) *insertion {
	s.pair.Reset()
	s.pair.Elsewhere = s.held
	return &insertion{solver: s, rest: rows}
}

func (s *solver) pointsOf(f face) (points []exact.Row) {
	for i := range f.all() {
		points = append(points, s.points[i])
	}
	return points
}

// proceed inserts rows until there are more rays than a limit, and reports whether none is left.
func (in *insertion) proceed(ctx context.Context, limit int) (done bool, err error) {
	for len(in.rest) > 0 && in.pair.Len() <= limit {
		if _, err := in.pair.Cut(ctx, in.rest[0]); err != nil {
			return false, err
		}
		in.rest = in.rest[1:]
		in.inserted++
		// Nothing tells how far there is to go, so the guess is as far again.
		in.steps++
		pace.Advance(ctx, in.steps, in.steps)
	}
	return len(in.rest) == 0, pace.Check(ctx)
}

// finish inserts the rest, and sorts the facets into classes.
func (in *insertion) finish(ctx context.Context, f face) (*classes, error) {
	if _, err := in.proceed(ctx, math.MaxInt); err != nil {
		return nil, err
	}
	c := in.newClasses(f)
	var normal exact.Vector
	for i := range in.pair.Len() {
		normal = in.pair.Vector(in.pair.Ray(i), normal)
		if _, err := c.add(ctx, normal); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// A face is decomposed if it has at least minOrder symmetries, and its double description passes swollen
// rays. On the instrumental polytopes, 800 rays took up to twice as long, and 100 no less time than this.
const (
	minOrder = 16
	swollen  = 200
)

func (s *solver) limit() int {
	if s.decomposeFrom > 0 {
		return s.decomposeFrom
	}
	return swollen
}

func (s *solver) worthDecomposing(f face) bool { return f.order >= minOrder || s.decomposeFrom > 0 }

// classesOf returns the facets of a proper face.
func (s *solver) classesOf(ctx context.Context, f face) (*classes, error) {
	in := s.newInsertion(s.pointsOf(f))
	done, err := in.proceed(ctx, s.limit())
	switch {
	case err != nil:
		return nil, err
	case done || !s.worthDecomposing(f):
		return in.finish(ctx, f)
	}
	return s.walk(ctx, f, in.inserted, func(exact.Row) {})
}

// classesOfWhole does the same for the cone. It seeks symmetries only once the cone has proved hard.
func (s *solver) classesOfWhole(ctx context.Context, whole face) (*classes, error) {
	in := s.newInsertion(s.points)
	done, err := in.proceed(ctx, s.limit())
	if err != nil {
		return nil, err
	}
	if done {
		return in.finish(ctx, whole)
	}
	s.basis, err = newBasis(ctx, s.points, whole.dim)
	if err != nil {
		return nil, err
	}
	whole.group, err = findSymmetries(ctx, s.points, s.basis)
	if err != nil {
		return nil, err
	}
	if !s.worthDecomposing(whole) {
		return in.finish(ctx, whole)
	}
	return s.walk(ctx, whole, in.inserted, s.onClass)
}
