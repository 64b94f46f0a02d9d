package cone

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// findInterior sets r.Rows and r.Interior, or else returns some rows that are 0
// on the whole cone, and rows that bound the same cone as those given.
func (r *Reduced) findInterior(
	ctx context.Context, rows []exact.Row, backend lp.Backend,
) (left, equalities []exact.Row, err error) {
	if crowded(len(rows), r.Dim) {
		rows, err = sieve(ctx, rows, r.Dim, backend)
		if err != nil {
			return nil, nil, err
		}
	}
	implicit, needed, err := screen(ctx, rows, r.Dim)
	if len(implicit) > 0 || err != nil {
		return rows, pick(rows, implicit), err
	}
	// A row that is the sum of two others may go only if such sums form no
	// cycle. A point where all rows are positive shows that, since the parts
	// are smaller there than their sum.
	x, implicit, err := positivePoint(ctx, rows, needed, r.Dim, backend)
	if x != nil && !allPositive(rows, x) {
		all := make([]int, len(rows))
		for k := range all {
			all[k] = k
		}
		x, implicit, err = positivePoint(ctx, rows, all, r.Dim, backend)
	}
	r.Interior = x
	r.Rows = pick(rows, needed)
	return rows, pick(rows, implicit), err
}

// allPositive reports, exactly, whether every row is positive at x.
func allPositive(rows []exact.Row, x exact.Vector) bool {
	return !slices.ContainsFunc(rows, func(row exact.Row) bool { return row.SignAt(x) <= 0 })
}

// A search for a sum reads many rows if they are dense, so the searches share a budget
// of rows to read, which is linear in the input. It limits time, and changes no result.
const (
	startingBudget = 1 << 24
	budgetPerRow   = 1 << 7
	budgetPerSum   = 1 << 16 // a search that succeeds saves an LP, and earns more
)

// screen returns the rows that sums show to be 0 on the whole cone, and the rows
// that are not found to be sums.
func screen(ctx context.Context, rows []exact.Row, dim int) (implicit, needed []int, err error) {
	sums := NewSums(rows, dim)
	budget := int64(startingBudget)
	splits := func(row exact.Row) bool {
		if budget < 0 {
			return false
		}
		budget -= int64(len(sums.candidates(row)))
		found := sums.Splits(row)
		if found {
			budget += budgetPerSum
		}
		return found
	}
	for k, row := range rows {
		if err := pace.Check(ctx); err != nil {
			return nil, nil, err
		}
		budget += budgetPerRow
		// If its negation is valid too, the row is 0 on the whole cone.
		negated := row.Neg()
		if sums.Has(negated) || splits(negated) {
			implicit = append(implicit, k)
		} else if !splits(row) {
			needed = append(needed, k)
		}
	}
	return implicit, needed, nil
}

// positivePoint returns a point where the chosen rows are all positive, or
// else some of them that have a positive combination equal to 0. By Gordan's
// theorem there is one or the other.
func positivePoint(
	ctx context.Context, rows []exact.Row, chosen []int, dim int, backend lp.Backend,
) (exact.Vector, []int, error) {
	if x, implicit, err := centre(ctx, rows, chosen, dim); x != nil || implicit != nil || err != nil {
		return x, implicit, err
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
	// If the rows make the margin alone, their weights cancel all the other columns.
	// If not, the margin is negative at a point where no extended row is.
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

// centreFrom is the number of columns from which centre is tried before an LP.
const centreFrom = 60

// centre seeks positivePoint's answer by an interior-point method, in floats. It
// returns nothing unless integers confirm the answer.
func centre(ctx context.Context, rows []exact.Row, chosen []int, dim int) (exact.Vector, []int, error) {
	if dim < centreFrom || len(chosen) == 0 {
		return nil, nil, nil
	}
	subset := pick(rows, chosen)
	x, weights, err := lp.NewMatrix(subset, dim, nil).Centre(ctx)
	if x != nil && allPositive(subset, x) {
		return x, nil, nil
	}
	if len(weights) == 0 || !cancels(subset, weights, dim) {
		return nil, nil, err
	}
	implicit := make([]int, len(weights))
	for i, t := range weights {
		implicit[i] = chosen[t.Col]
	}
	return nil, implicit, nil
}

// cancels reports whether positive weights near the given ones make the rows
// add up to exactly 0.
func cancels(rows []exact.Row, weights exact.Row, dim int) bool {
	support := make([]exact.Row, len(weights))
	for i, t := range weights {
		support[i] = rows[t.Col]
	}
	// The given weights leave a small residue. Write that as a combination of the same
	// rows: subtracting it cancels exactly, and must leave every weight positive.
	excess, scale, ok := exact.Solve(support, exact.Sum(weights, rows), dim)
	if !ok {
		return false
	}
	for i, t := range weights {
		if t.Val.Mul(scale).Cmp(excess[i]) <= 0 {
			return false
		}
	}
	return true
}
