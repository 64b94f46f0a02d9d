package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// Dual returns the search for the rays of a complete outcome. They are the facets of the dual cone, which
// its facets generate. It returns nil if those are too many, or the cone has a line.
func Dual(o *cone.Outcome) *Search {
	dim := o.Problem.Kept
	if len(o.Facets) == 0 || len(o.Facets) > maxGenerators || exact.Span(o.Facets).Rank() < dim {
		return nil
	}
	setUp := func(context.Context) (*cone.Reduced, *solver, error) {
		c := &configuration{points: o.Facets, dim: dim}
		affine := o.Problem.Problem.Affine
		if affine {
			c.points = withScale(c.points)
		}
		c.points = slices.Clone(c.points)
		arrange(c.points, dim)
		if affine {
			c.marks = marksOf(c.points, oneAtScale)
		}
		return o.Problem, &solver{configuration: c, positive: interiorOf(o)}, nil
	}
	return &Search{threads: o.Threads, setUp: setUp}
}

// interiorOf returns a point where all the facets are positive.
func interiorOf(o *cone.Outcome) exact.Row {
	// After a method that gives the rays, the Problem may have no rows, and then its own point says nothing.
	if len(o.Rays) == 0 {
		return o.Problem.Interior[:o.Problem.Kept].Sparse()
	}
	var sum exact.Row
	for _, ray := range o.Rays {
		sum = exact.Combine(exact.One, sum, exact.One, ray)
	}
	return sum
}
