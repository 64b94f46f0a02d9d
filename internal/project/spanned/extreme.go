package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// Extreme returns the generators that are extreme rays, once the facets are found.
func (s *Search) Extreme(ctx context.Context) (rays []exact.Row, err error) {
	if s.Walked() {
		rays, err = s.walk.extreme(ctx)
	} else {
		rays = s.insertion.pair.Facets()
	}
	for i, ray := range rays {
		rays[i] = ray.Primitive()
	}
	slices.SortFunc(rays, compareLexically)
	return rays, err
}

// extreme returns the generators such that no other lies on all the facets that they do.
func (w *walk) extreme(ctx context.Context) (rays []exact.Row, err error) {
	// common[i] becomes the generators that lie on all the facets that generator i does.
	common := make([]perm.Bits, len(w.points))
	for i := range common {
		common[i] = perm.Bits(w.face.set)
	}
	for _, own := range w.classes {
		for i := range own.set.All() {
			common[i].Intersect(own.set)
		}
	}
	// What the canonical members say of a generator, their images say of its images.
	for shrunk := true; shrunk; {
		shrunk = false
		for i := range common {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			for _, move := range w.group.Moves() {
				shrunk = common[move[i]].Intersect(perm.Set(common[i]).Image(move)) || shrunk
			}
		}
	}
	for i, point := range w.points {
		if perm.Set(common[i]).Len() == 1 {
			rays = append(rays, point)
		}
	}
	return rays, nil
}
