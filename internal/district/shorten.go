package district

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// Shortener rewrites rows with the equalities, so that they have few and small terms.
//
// Two rows are equal on the polytope if they agree on a simplex of strategies. Among
// the rows that do, an LP finds the one whose coefficients have the least sum of
// absolute values; the constant is nearly free. Floats only choose the cells, and the
// coefficients are then solved for in integers.
type Shortener struct {
	hull    *Hull
	simplex []Strategy
	// terms has the values of each column of a row on the simplex.
	terms []exact.Row
	// columns has those of the LP: term k is 2k, and its negative 2k + 1.
	columns []lp.Sparse
}

// NewShortener prepares for any number of rows.
func NewShortener(h *Hull) *Shortener {
	s := &Shortener{hull: h, simplex: h.Simplex()}
	var points []exact.Row
	for _, strategy := range s.simplex {
		points = append(points, h.Point(strategy))
	}
	s.terms = exact.Transpose(points, 1+h.Cells())
	for _, term := range s.terms {
		s.columns = append(s.columns, sparse(term), sparse(term.Neg()))
	}
	return s
}

func sparse(row exact.Row) (s lp.Sparse) {
	for _, t := range row {
		s.Cols = append(s.Cols, int32(t.Col))
		s.Vals = append(s.Vals, t.Val.Float(0))
	}
	return s
}

// Shorten returns a positive multiple of a row that is equal to it on the polytope.
// Ties go to the cells with the lower prices, which must lie between 0 and 1.
func (s *Shortener) Shorten(ctx context.Context, row exact.Row, prices []float64) (exact.Row, error) {
	target := make(exact.Vector, len(s.simplex))
	values := make([]float64, len(s.simplex))
	for i, strategy := range s.simplex {
		target[i] = s.hull.At(row, strategy)
		values[i] = target[i].Float(0)
	}
	// The prices are scaled so that they seldom outweigh a term.
	// A small cost for the constant prefers the four terms of CHSH, in Eberhard's form,
	// to the eight with coefficients of a half.
	const tieBreak, constant = 0.01, 0.1
	costs := slices.Repeat([]float64{constant}, len(s.columns))
	for k := 2; k < len(costs); k++ {
		costs[k] = 1 + tieBreak*prices[k/2-1]
	}

	program := lp.Backend{}.Program(s.columns, len(values))
	defer program.Close()
	optimum, err := program.Solve(ctx, costs, values)
	if err != nil || !optimum.Found {
		return row, err
	}
	support, _ := optimum.Support(len(s.columns))
	slices.Sort(support)
	var chosen []exact.Row
	for _, k := range support {
		chosen = append(chosen, s.terms[k/2])
	}
	weights, _, ok := exact.Solve(chosen, target.Sparse(), len(target))
	if !ok {
		return row, nil
	}
	var terms []exact.Term
	for i, k := range support {
		terms = append(terms, exact.Term{Col: k / 2, Val: weights[i]})
	}
	return exact.NewRow(terms).Primitive(), nil
}
