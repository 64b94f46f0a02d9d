// Package oracle draws small cones for tests, and projects them the plain way.
package oracle

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// Cone draws a cone that usually has an interior, but may have
// equalities, stated or hidden, and lines.
func Cone(rng *rand.Rand, dim, rows int) *cone.Problem {
	p := &cone.Problem{}
	for c := range dim {
		p.Names = append(p.Names, fmt.Sprint("x", c))
		p.Keep = append(p.Keep, c < dim/2 || rng.IntN(4) == 0)
	}
	draw := func(lowest int64) exact.Row {
		v := make([]int64, dim)
		for range 3 {
			v[rng.IntN(dim)] = rng.Int64N(7) - 3
		}
		v[0] = lowest + rng.Int64N(3)
		return exact.RowOf(v...)
	}
	// If every row is positive in column 0, the first unit vector is an interior point.
	lowest := rng.Int64N(2)
	for range rows {
		p.Inequalities = append(p.Inequalities, draw(lowest))
	}
	e := draw(0)
	switch rng.IntN(6) {
	case 0:
		p.Equalities = append(p.Equalities, e)
	case 1:
		// These three rows add up to 0 with positive weights, so each is a hidden equality.
		f := draw(0)
		p.Inequalities = append(p.Inequalities, e, f, exact.Combine(exact.NewInt(-2), e, exact.NewInt(-3), f))
	}
	return p
}

// Shadow is an oracle for projections, which shares nothing with the engines but
// the integers: it eliminates each column in turn, and prunes only repeats. An
// equality becomes two rows.
func Shadow(p *cone.Problem) []exact.Row {
	rows := BothSigns(p.Equalities, p.Inequalities)
	for col, kept := range p.Keep {
		var next []exact.Row
		for _, a := range rows {
			if kept || a.At(col).IsZero() {
				next = append(next, a)
				continue
			}
			for _, b := range rows {
				if a.At(col).Sign() > 0 && b.At(col).Sign() < 0 {
					next = append(next, exact.Combine(b.At(col).Neg(), a, a.At(col), b))
				}
			}
		}
		rows = exact.Distinct(next)
	}
	return rows
}

// BothSigns returns the inequalities, and each equality as two.
func BothSigns(equalities, inequalities []exact.Row) []exact.Row {
	rows := slices.Clone(inequalities)
	for _, e := range equalities {
		rows = append(rows, e, e.Neg())
	}
	return rows
}

// Implies reports, by the simplex method in integers alone, whether target is a
// non-negative combination of rows in dim columns.
func Implies(rows []exact.Row, target exact.Row, dim int) bool {
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(rows, dim, nil))
	v, _ := solver.Exact(context.Background(), target, lp.NoFreeRow, nil) // only a context can fail it
	return v.Member
}

// Mismatch returns how a description fails to be the minimal one of p's
// projection, or "".
func Mismatch(p *cone.Problem, d cone.Description) string {
	dim := len(p.Keep)
	want, got := Shadow(p), BothSigns(d.Equalities, d.Inequalities)
	for _, row := range want {
		if !Implies(got, row, dim) {
			return fmt.Sprint(row, " is lost")
		}
	}
	for k, row := range got {
		if !Implies(want, row, dim) {
			return fmt.Sprint(row, " is not valid")
		}
		if k >= len(d.Inequalities) {
			continue
		}
		// A facet neither follows from the other rows, nor is an equality in disguise.
		others := slices.Delete(slices.Clone(got), k, k+1)
		if Implies(others, row, dim) || Implies(got, row.Neg(), dim) {
			return fmt.Sprint(row, " is not a facet")
		}
	}
	return ""
}
