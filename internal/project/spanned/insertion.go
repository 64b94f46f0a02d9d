package spanned

import (
	"context"
	"math"
	"slices"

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
	group
}

// insertion is a double description that can be interrupted. Its rays are the facets of the generators so far.
type insertion struct {
	*Search
	rest []int
}

// newInsertion takes over the one Pair, and so ends any earlier insertion.
func (s *Search) newInsertion(f face) *insertion {
	s.pair.Reset()
	s.pair.Elsewhere = s.held
	return &insertion{s, slices.Collect(f.all())}
}

// proceed inserts generators until there are more rays than a limit, and reports whether none is left.
func (in *insertion) proceed(ctx context.Context, limit int) (done bool, err error) {
	for len(in.rest) > 0 && in.pair.Len() <= limit {
		if _, err := in.pair.Cut(ctx, in.points[in.rest[0]]); err != nil {
			return false, err
		}
		in.rest = in.rest[1:]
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

// A face is decomposed if it has at least minOrder symmetries, and its double description passes swollen rays.
const (
	minOrder = 16
	swollen  = 200
)

func (s *Search) limit() int {
	if s.DecomposeFrom > 0 {
		return s.DecomposeFrom
	}
	return swollen
}

func (s *Search) worthDecomposing(f face) bool { return f.order >= minOrder || s.DecomposeFrom > 0 }

// classesOf returns the facets of a proper face.
func (s *Search) classesOf(ctx context.Context, f face) (*classes, error) {
	in := s.newInsertion(f)
	done, err := in.proceed(ctx, s.limit())
	switch {
	case err != nil:
		return nil, err
	case done || !s.worthDecomposing(f):
		return in.finish(ctx, f)
	}
	return s.walk(ctx, f, func(exact.Row) {})
}

// classesOfWhole does the same for the cone. It seeks symmetries only once the cone has proved hard.
func (s *Search) classesOfWhole(ctx context.Context, whole face) (*classes, error) {
	in := s.newInsertion(whole)
	done, err := in.proceed(ctx, s.limit())
	if err == nil && !done {
		whole.group, err = findSymmetries(ctx, s.points, whole.dim)
	}
	switch {
	case err != nil:
		return nil, err
	case done || !s.worthDecomposing(whole):
		return in.finish(ctx, whole)
	}
	return s.walk(ctx, whole, s.publish)
}
