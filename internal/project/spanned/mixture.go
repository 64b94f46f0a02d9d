package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// New returns nil unless p is a mixture of a few generators, with a cone that plainly has no line.
func New(p *cone.Problem, backend lp.Backend, threads int) *Search {
	stated := p.Generators()
	if len(stated) == 0 || len(stated) > maxGenerators {
		return nil
	}
	// The sum of the columns that are never negative is the candidate for a positive row.
	var positive []exact.Term
	for col, entries := range exact.Transpose(stated, len(p.Keep)) {
		if len(entries) > 0 && !slices.ContainsFunc(entries, func(t exact.Term) bool { return t.Val.Sign() < 0 }) {
			positive = append(positive, exact.Term{Col: col, Val: exact.One})
		}
	}
	x := exact.Row(positive).Dense(len(p.Keep))
	if slices.ContainsFunc(stated, func(g exact.Row) bool { return g.SignAt(x) == 0 }) {
		return nil
	}
	setUp := func(ctx context.Context) (*cone.Reduced, *solver, error) {
		if p.Affine {
			stated = levelled(stated)
		}
		arrange(stated, len(p.Keep))
		span, err := spanOf(ctx, p, stated, backend)
		if err != nil {
			return nil, nil, err
		}
		// A point of the cone is known by the columns that were not solved for.
		c := &configuration{points: restricted(stated, span.Columns[:span.Kept]), dim: span.Kept}
		if p.Affine {
			c.marks = marksOf(stated, denominator)
		}
		return span, &solver{configuration: c, positive: span.Import(positive), stated: movesOf(p, stated)}, nil
	}
	return &Search{threads: threads, setUp: setUp}
}

// spanOf returns the problem that has just the equalities among some generators.
func spanOf(ctx context.Context, p *cone.Problem, generators []exact.Row, backend lp.Backend) (*cone.Reduced, error) {
	var span exact.Echelon
	for _, g := range generators {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		span.Add(g)
	}
	bare := &cone.Problem{Names: p.Names, Keep: p.Keep, Affine: p.Affine}
	for col, kept := range p.Keep {
		if kept && span.RowFor(col) == nil {
			bare.Equalities = append(bare.Equalities, span.Complete(exact.Unit(col).Dense(len(p.Keep))).Sparse())
		}
	}
	return cone.Reduce(ctx, bare, backend)
}

// movesOf returns those of a problem's symmetries that permute its generators. All do, if none of these is redundant.
func movesOf(p *cone.Problem, generators []exact.Row) (moves []perm.Perm) {
	var numbers exact.RowSet
	for _, g := range generators {
		numbers.Add(g)
	}
	for _, to := range p.Symmetries {
		move := make(perm.Perm, len(generators))
		for i, g := range generators {
			move[i] = numbers.Index(g.Rename(to))
		}
		if !slices.Contains(move, -1) {
			moves = append(moves, move)
		}
	}
	return moves
}
