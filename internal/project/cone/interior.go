package cone

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// findInterior sets r.Rows and r.Interior, or else returns the numbers of some
// rows that are 0 on the whole cone.
func (r *Reduced) findInterior(ctx context.Context, rows []exact.Row, backend lp.Backend) ([]int, error) {
	sums := NewSums(rows, r.Dim)
	var implicit, needed, all []int
	for k, row := range rows {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		all = append(all, k)
		if negated := row.Neg(); sums.Has(negated) || sums.Splits(negated) {
			implicit = append(implicit, k)
		} else if !sums.Splits(row) {
			needed = append(needed, k)
		}
	}
	if len(implicit) > 0 {
		return implicit, nil
	}
	// A row that is the sum of two others may go only if such sums form no
	// cycle. A point where all rows are positive shows that, since the parts
	// are smaller there than their sum.
	x, implicit, err := positivePoint(ctx, rows, needed, r.Dim, backend)
	if x != nil && slices.ContainsFunc(rows, func(row exact.Row) bool { return row.SignAt(x) <= 0 }) {
		x, implicit, err = positivePoint(ctx, rows, all, r.Dim, backend)
	}
	r.Interior, r.Rows = x, make([]exact.Row, len(needed))
	for i, k := range needed {
		r.Rows[i] = rows[k]
	}
	return implicit, err
}

// positivePoint returns a point where the chosen rows are all positive, or
// else some of them that have a positive combination equal to 0. By Gordan's
// theorem there is one or the other.
func positivePoint(ctx context.Context, rows []exact.Row, chosen []int, dim int, backend lp.Backend) (exact.Vector, []int, error) {
	if x, err := centre(ctx, rows, chosen, dim); x != nil || err != nil {
		return x, nil, err
	}
	// The extra column asks each row for a margin in proportion to its size.
	extended := make([]exact.Row, len(chosen))
	for i, k := range chosen {
		size := exact.One
		for _, t := range rows[k] {
			if v := t.Val.Abs(); v.Cmp(size) > 0 {
				size = v
			}
		}
		extended[i] = append(slices.Clip(rows[k]), exact.Term{Col: dim, Val: size})
	}
	margin := exact.Unit(dim)
	solver := backend.NewSolver(lp.NewMatrix(extended, dim+1, margin.Dense(dim+1)))
	defer solver.Close()
	v, err := solver.Decide(ctx, margin, lp.NoFreeRow)
	if err != nil {
		return nil, nil, err
	}
	if !v.Member {
		return v.Point[:dim], nil, nil
	}
	var implicit []int
	for _, t := range v.Weights {
		implicit = append(implicit, chosen[t.Col])
	}
	return nil, implicit, nil
}

// centre tries the quick way to a point where the chosen rows are all positive.
func centre(ctx context.Context, rows []exact.Row, chosen []int, dim int) (exact.Vector, error) {
	const worthwhile = 60 // columns
	if dim < worthwhile || len(chosen) == 0 {
		return nil, nil
	}
	subset := make([]exact.Row, len(chosen))
	for i, k := range chosen {
		subset[i] = rows[k]
	}
	x, err := lp.NewMatrix(subset, dim, nil).Centre(ctx)
	if x == nil || slices.ContainsFunc(subset, func(row exact.Row) bool { return row.SignAt(x) <= 0 }) {
		return nil, err
	}
	return x, nil
}
