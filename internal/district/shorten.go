package district

import (
	"cmp"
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
	short, _, err := s.rewrite(ctx, row, prices)
	return short.Primitive(), err
}

// Shortest returns a row that is equal to scale times the given one on the polytope. The least
// sum of coefficients need not have the fewest terms, so it tries some ways to break ties.
// The result depends only on what the row is on the polytope.
func (s *Shortener) Shortest(ctx context.Context, row exact.Row) (short exact.Row, scale exact.Int, err error) {
	const attempts = 4
	prices := make([]float64, s.hull.Cells())
	for attempt := range uint64(attempts) {
		for cell := range prices {
			prices[cell] = float64(exact.Scramble(attempt<<32+uint64(cell))>>11) / (1 << 53)
		}
		other, otherScale, err := s.rewrite(ctx, row, prices)
		if err != nil {
			return row, exact.One, err
		}
		if attempt == 0 || CompareLength(other, short) < 0 {
			short, scale = other, otherScale
		}
	}
	return short, scale, nil
}

// CompareLength orders rows by their number of probabilities.
func CompareLength(a, b exact.Row) int {
	_, cellsOfA := a.Split(1)
	_, cellsOfB := b.Split(1)
	return cmp.Compare(len(cellsOfA), len(cellsOfB))
}

// Values returns those of a row on the simplex. Rows are equal on the polytope just if these are.
func (s *Shortener) Values(row exact.Row) exact.Row { return exact.Sum(row, s.terms) }

// rewrite returns a row that is equal to scale times the given one. If the LP fails, that is the row itself.
func (s *Shortener) rewrite(ctx context.Context, row exact.Row, prices []float64) (exact.Row, exact.Int, error) {
	target := s.Values(row)
	values := make([]float64, len(s.simplex))
	sparse(target).AddTo(values, 1)
	// The prices are scaled so that they seldom outweigh a term. A small cost for the
	// constant prefers the four terms of CHSH, in Eberhard's form, to the eight with
	// coefficients of a half.
	const tieBreak, constant = 0.01, 0.1
	costs := slices.Repeat([]float64{constant}, len(s.columns))
	for k := 2; k < len(costs); k++ {
		costs[k] = 1 + tieBreak*prices[k/2-1]
	}

	program := lp.Backend{}.Program(s.columns, len(values))
	defer program.Close()
	optimum, err := program.Solve(ctx, costs, values)
	if err != nil || !optimum.Found {
		return row, exact.One, err
	}
	support, _ := optimum.Support(len(s.columns))
	slices.Sort(support)
	var chosen []exact.Row
	for _, k := range support {
		chosen = append(chosen, s.terms[k/2])
	}
	weights, scale, ok := exact.Solve(chosen, target, len(values))
	if !ok {
		return row, exact.One, nil
	}
	var terms []exact.Term
	for i, k := range support {
		terms = append(terms, exact.Term{Col: k / 2, Val: weights[i]})
	}
	return exact.NewRow(terms), scale, nil
}
