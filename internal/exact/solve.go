package exact

import "slices"

// Solve finds weights and a scale > 0 with Σ weights[i]×rows[i] = scale×target,
// if target is in the span of rows, which have n columns. Rows that depend on
// others get the weight 0.
func Solve(rows []Row, target Row, n int) (weights Vector, scale Int, ok bool) {
	// One equation a column, in the unknowns (scale, weights).
	equations := Transpose(append([]Row{target.Neg()}, rows...), n)
	equations = slices.DeleteFunc(equations, func(r Row) bool { return len(r) == 0 })
	if len(rows) <= denseLimit {
		return solveDense(equations, len(rows))
	}
	return solveSparse(equations, len(rows))
}

// denseLimit is the number of rows up to which Bareiss's method, with no greatest
// common divisors to take, is used. In BenchmarkSolve, sparse reduction takes 3 times
// as long on 8 rows, 1.2 times on 16, and 0.7 times on 64.
const denseLimit = 16

// solveSparse solves equations in the scale and some unknowns by row reduction.
func solveSparse(equations []Row, unknowns int) (Vector, Int, bool) {
	// Short equations go first, as they make the least fill.
	slices.SortStableFunc(equations, func(a, b Row) int { return len(a) - len(b) })
	e := Span(equations)
	// Pivots are highest columns, so a pivot in column 0 says that the scale is 0.
	if e.RowFor(0) != nil {
		return nil, Int{}, false
	}
	x := e.Complete(Unit(0).Dense(unknowns + 1))
	return x[1:], x[0], true
}

// solveDense is solveSparse by Bareiss's fraction-free elimination.
func solveDense(equations []Row, unknowns int) (Vector, Int, bool) {
	width := unknowns + 1
	cells := make(Vector, len(equations)*width)
	m := make([]Vector, len(equations))
	for i, r := range equations {
		m[i] = cells[i*width : (i+1)*width]
		for _, t := range r {
			m[i][unknowns-t.Col] = t.Val // reversed, so that the scale comes last
		}
	}
	pivots, det := triangulate(m, width)
	if slices.Contains(pivots, unknowns) { // an equation says that the scale is 0
		return nil, Int{}, false
	}
	// Substitute backwards. With the determinant for scale, every quotient is
	// whole by Cramer's rule.
	x := make(Vector, width)
	x[unknowns] = det
	for i, c := range slices.Backward(pivots) {
		var sum Int
		for k := c + 1; k < width; k++ {
			sum = Cross(One, sum, m[i][k], x[k])
		}
		x[c] = sum.Quo(m[i][c]).Neg()
	}
	slices.Reverse(x)
	return x[1:], det, true
}

// triangulate brings m to echelon form with positive pivots, but does not clear the
// entries below them. It returns the pivot column of each leading row, and the last
// pivot, which is the determinant of those rows and columns up to sign.
func triangulate(m []Vector, width int) (pivots []int, det Int) {
	det = One
	for c := range width {
		top := len(pivots)
		p := slices.IndexFunc(m[top:], func(v Vector) bool { return !v[c].IsZero() })
		if p < 0 {
			continue
		}
		m[top], m[top+p] = m[top+p], m[top]
		lead := m[top]
		if lead[c].Sign() < 0 {
			for k := c; k < width; k++ {
				lead[k] = lead[k].Neg()
			}
		}
		// Each new entry is a minor of m, so the previous pivot divides it exactly.
		for _, v := range m[top+1:] {
			factor := v[c].Neg()
			for k := c + 1; k < width; k++ {
				v[k] = CrossQuo(lead[c], v[k], factor, lead[k], det)
			}
		}
		det = lead[c]
		pivots = append(pivots, c)
	}
	return pivots, det
}
