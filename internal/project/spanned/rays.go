package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// CanFindRays reports whether Rays applies: to a complete outcome of elimination, with few facets and no line.
func CanFindRays(o *cone.Outcome) bool {
	if o.Method != cone.Elimination || len(o.Facets) == 0 || len(o.Facets) > maxGenerators {
		return false
	}
	return exact.Span(o.Facets).Rank() == o.Problem.Kept
}

// Rays returns the outcome with its rays. They are the facets of the dual cone, which its facets generate.
func Rays(ctx context.Context, o *cone.Outcome, threads int) (*cone.Outcome, error) {
	dim := o.Problem.Kept
	dual := solver{
		points:   slices.SortedFunc(slices.Values(o.Facets), compareLexically),
		positive: o.Problem.Interior[:dim].Sparse(),
		dim:      dim,
		threads:  threads,
		onClass:  func(exact.Row) {},
	}
	rays, _, err := dual.solve(ctx)
	if err != nil {
		return nil, err
	}
	return &cone.Outcome{Problem: o.Problem, Complete: true, Method: cone.Spanned, Facets: o.Facets, Rays: rays}, nil
}
