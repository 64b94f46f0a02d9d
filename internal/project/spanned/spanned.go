// Package spanned finds the facets of a cone whose generators are given, such as a polytope
// with its vertices. It needs no LP and no float.
//
// It tries the double description method, with the generators in lexicographic order
// (insertion.go). If that swells and the generators have symmetries (symmetry.go), it turns to
// adjacency decomposition (walk.go), which treats each facet in the same way again.
package spanned

import (
	"context"
	"math/rand/v2"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// maxGenerators keeps cheap the sets of generators by which faces are known.
const maxGenerators = 4096

// solver works on generators that span the space, and whose cone has no line.
type solver struct {
	// points are the generators, in the order of insertion, and positive is positive on them all.
	points        []exact.Row
	positive      exact.Row
	dim, threads  int
	decomposeFrom int
	// onClass gets the first facet of each class that a walk on the whole cone reaches.
	onClass func(exact.Row)

	// basis is set once symmetries are sought.
	basis basis
	pair  *dd.Pair
	rng   *rand.Rand
	// held is the memory of the classes in all open walks, and steps counts the insertions.
	held  int64
	steps int
}

// solve returns the facets, and the generators that are extreme rays.
func (s *solver) solve(ctx context.Context) (facets, rays []exact.Row, err error) {
	s.pair = dd.New(s.dim, 1)
	s.rng = rand.New(rand.NewPCG(1, 1))
	classes, err := s.classesOfWhole(ctx, face{set: fullSet(len(s.points)), dim: s.dim})
	if err != nil {
		return nil, nil, err
	}
	facets, err = s.expand(ctx, classes)
	if err != nil {
		return nil, nil, err
	}
	rays, err = s.extreme(ctx, classes)
	return facets, rays, err
}

// compareLexically goes by the first column in which two rows differ.
func compareLexically(a, b exact.Row) int {
	difference := exact.Combine(exact.One, a, exact.One.Neg(), b)
	if len(difference) == 0 {
		return 0
	}
	return difference[0].Val.Sign()
}

// extreme returns the generators that are extreme rays: no other lies on all the facets that such a one does.
func (s *solver) extreme(ctx context.Context, c *classes) (rays []exact.Row, err error) {
	// common[i] becomes the generators that lie on all the facets that generator i does.
	common := make([][]byte, len(s.points))
	for i := range common {
		common[i] = []byte(fullSet(len(s.points)))
	}
	for _, m := range c.members {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		for i := range m.all() {
			intersect(common[i], m.set)
		}
	}
	for i, point := range s.points {
		if set(common[i]).len() == 1 {
			rays = append(rays, point.Primitive())
		}
	}
	return rays, nil
}
