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
	slices.SortStableFunc(equations, func(a, b Row) int { return len(a) - len(b) })
	e := Span(equations)
	if e.RowFor(0) != nil {
		return nil, Int{}, false
	}
	x := e.Complete(Unit(0).Dense(len(rows) + 1))
	return x[1:], x[0], true
}

// denseLimit is the size up to which Bareiss's method, with no greatest common
// divisors to take, beats sparse reduction.
const denseLimit = 16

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
	det := One
	var pivots []int
	for c := range width {
		top := len(pivots)
		p := slices.IndexFunc(m[top:], func(v Vector) bool { return !v[c].IsZero() })
		if p < 0 {
			continue
		}
		if c == unknowns {
			return nil, Int{}, false
		}
		m[top], m[top+p] = m[top+p], m[top]
		lead := m[top]
		if lead[c].Sign() < 0 {
			for k := c; k < width; k++ {
				lead[k] = lead[k].Neg()
			}
		}
		for _, v := range m[top+1:] {
			factor := v[c].Neg()
			for k := c + 1; k < width; k++ {
				v[k] = CrossQuo(lead[c], v[k], factor, lead[k], det)
			}
		}
		det, pivots = lead[c], append(pivots, c)
	}
	// By Cramer's rule every quotient below is whole.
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
