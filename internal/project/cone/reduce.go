package cone

// The presolve. It repeats these steps until no equality is left:
//
//  1. Solve each equality for a column that is to be eliminated, if it has one, and
//     substitute it. The others hold among the kept columns, and are part of the answer.
//  2. If the rows are very many for their columns, drop most of the redundant ones
//     (sieve.go). That takes about linear time while the facets are few.
//  3. Set aside the rows that are the sum of two others (sums.go). In an entropic system
//     most rows are.
//  4. Seek a point where all rows are positive (interior.go). If there is none, the search
//     names rows that are 0 on the whole cone, many at once. These implicit equalities go
//     to step 1.
//
// So no equality reaches an engine or its LPs. A bound on a variable is a row like any other;
// polar.go has the remedy for a problem that is mostly bounds.

import (
	"context"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// Reduced is a Problem with every equality, stated or implicit, substituted
// away. Its columns are those of the Problem that are left, kept ones first.
type Reduced struct {
	Problem  *Problem
	Rows     []exact.Row  // distinct and primitive, but maybe redundant
	Interior exact.Vector // every row is positive here
	Dim      int
	Kept     int   // the columns below Kept are kept
	Columns  []int // the Problem's number for each column

	// Solved spans the equalities. A row pivots on a kept column only if it
	// has no other kind.
	Solved *exact.Echelon

	// Matrix returns the Rows, prepared for LPs.
	Matrix func() *lp.Matrix

	known []exact.Row
	index []int // the inverse of Columns, with -1 for a pivot
}

// Reduce substitutes the equalities of p and drops the rows that are plainly
// redundant.
func Reduce(ctx context.Context, p *Problem, backend lp.Backend) (*Reduced, error) {
	return reduce(ctx, p, p.Equalities, p.Inequalities, backend)
}

// Face returns the part of r's cone where the tight rows are 0, as if they were further
// equalities of the Problem. The facets bound that cone. Both lists are in r's columns.
func (r *Reduced) Face(ctx context.Context, facets, tight []exact.Row, backend lp.Backend) (*Reduced, error) {
	equalities := append(r.Solved.Rows(), renamed(tight, r.Columns)...)
	return reduce(ctx, r.Problem, equalities, renamed(facets, r.Columns), backend)
}

// reduce is Reduce for the given equalities and inequalities, in the columns of p.
func reduce(ctx context.Context, p *Problem, equalities, rows []exact.Row, backend lp.Backend) (*Reduced, error) {
	r := &Reduced{Problem: p, Solved: &exact.Echelon{Pivot: p.pivot}}
	// Each round finds an interior point, or more equalities, which take a column away.
	for {
		substituted, err := r.substitute(ctx, equalities, rows)
		if err != nil {
			return nil, err
		}
		left, implicit, err := r.findInterior(ctx, r.renumber(substituted), backend)
		if err != nil {
			return nil, err
		}
		if len(implicit) == 0 {
			break
		}
		// Substitution works in the Problem's columns.
		rows = renamed(left, r.Columns)
		equalities = renamed(implicit, r.Columns)
	}
	r.Matrix = sync.OnceValue(func() *lp.Matrix { return lp.NewMatrix(r.Rows, r.Dim, r.Interior) })
	for _, row := range p.Known {
		r.known = append(r.known, r.Import(row))
	}
	r.known = exact.Distinct(append(r.known, r.KeptOnly(r.Rows)...))
	return r, nil
}

func renamed(rows []exact.Row, to []int) []exact.Row {
	out := make([]exact.Row, len(rows))
	for i, row := range rows {
		out[i] = row.Rename(to)
	}
	return out
}

// pivot chooses the highest column of row that is to be eliminated, if any.
func (p *Problem) pivot(row exact.Row) int {
	for _, t := range slices.Backward(row) {
		if !p.Keep[t.Col] {
			return t.Col
		}
	}
	return row.Last()
}

// substitute adds equalities to those solved, and returns the distinct rows that are
// left, other than 0, when they are all substituted.
func (r *Reduced) substitute(ctx context.Context, equalities, rows []exact.Row) ([]exact.Row, error) {
	for _, e := range equalities {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		r.Solved.Add(e)
	}
	var distinct exact.RowSet
	for _, row := range rows {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if reduced := r.Solved.Reduce(row); len(reduced) > 0 {
			distinct.Add(reduced)
		}
	}
	return distinct.Rows(), nil
}

// renumber chooses the columns and returns rows in them.
func (r *Reduced) renumber(rows []exact.Row) []exact.Row {
	r.Columns = nil
	r.index = slices.Repeat([]int{-1}, len(r.Problem.Keep))
	take := func(kept bool) {
		for col, keep := range r.Problem.Keep {
			if keep == kept && r.Solved.RowFor(col) == nil {
				r.index[col] = len(r.Columns)
				r.Columns = append(r.Columns, col)
			}
		}
	}
	take(true)
	r.Kept = len(r.Columns)
	take(false)
	r.Dim = len(r.Columns)
	return renamed(rows, r.index)
}

// Import returns a positive multiple of a row of the Problem, in r's columns.
func (r *Reduced) Import(row exact.Row) exact.Row { return r.Solved.Reduce(row).Rename(r.index) }

// Images returns each column of the Problem, times one scale, in r's columns.
func (r *Reduced) Images() (scale exact.Int, images []exact.Row) {
	images = make([]exact.Row, len(r.index))
	// Solving for a pivot divides by its entry, so the scale is a multiple of them all.
	scale = exact.One
	for col := range images {
		if e := r.Solved.RowFor(col); e != nil {
			scale = exact.LCM(scale, e.At(col))
		}
	}
	for col := range images {
		image := exact.Unit(col).Scale(scale)
		if e := r.Solved.RowFor(col); e != nil {
			image = exact.Combine(exact.One, image, scale.Quo(e.At(col)).Neg(), e)
		}
		images[col] = image.Rename(r.index)
	}
	return scale, images
}

// Known returns the inequalities in the kept columns that hold without any work.
func (r *Reduced) Known() []exact.Row { return r.known }

// KeptOnly returns the rows that use no column that is to be eliminated.
func (r *Reduced) KeptOnly(rows []exact.Row) []exact.Row {
	return slices.DeleteFunc(slices.Clone(rows), func(row exact.Row) bool { return row.Last() >= r.Kept })
}

// Name returns the name of one of r's columns.
func (r *Reduced) Name(col int) string { return r.Problem.Names[r.Columns[col]] }

// Lift returns the point of the Problem that has x's direction in r's columns.
// Columns beyond the end of x are 0.
func (r *Reduced) Lift(x exact.Vector) exact.Vector {
	full := make(exact.Vector, len(r.index))
	for c, v := range x {
		full[r.Columns[c]] = v
	}
	return r.Solved.Complete(full)
}

// Describe returns the cone that the inequalities, in r's kept columns, bound.
func (r *Reduced) Describe(inequalities []exact.Row) Description {
	var d Description
	for c, kept := range r.Problem.Keep {
		if e := r.Solved.RowFor(c); kept && e != nil {
			d.Equalities = append(d.Equalities, e)
		}
	}
	for _, row := range inequalities {
		d.Inequalities = append(d.Inequalities, row.Rename(r.Columns))
	}
	slices.SortFunc(d.Inequalities, exact.Compare)
	return d
}
