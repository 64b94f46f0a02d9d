package exact

import "math"

// Vector is a dense point or direction.
type Vector []Int

// Dense returns r as a vector of n entries.
func (r Row) Dense(n int) Vector {
	v := make(Vector, n)
	for _, t := range r {
		v[t.Col] = t.Val
	}
	return v
}

// Sparse returns v as a row.
func (v Vector) Sparse() Row {
	n := 0
	for _, x := range v {
		if !x.IsZero() {
			n++
		}
	}
	r := make(Row, 0, n)
	for c, x := range v {
		if !x.IsZero() {
			r = append(r, Term{c, x})
		}
	}
	return r
}

// Dot returns the value of r at x.
func (r Row) Dot(x Vector) Int {
	if w, ok := r.dotWide(x); ok {
		return w.toInt()
	}
	var sum Int
	for _, t := range r {
		sum = sum.Add(t.Val.Mul(x[t.Col]))
	}
	return sum
}

// SignAt returns the sign of the value of r at x.
func (r Row) SignAt(x Vector) int {
	if w, ok := r.dotWide(x); ok {
		return w.sign()
	}
	return r.Dot(x).Sign()
}

func (r Row) dotWide(x Vector) (sum wide, ok bool) {
	for i := range r {
		a, b := &r[i].Val, &x[r[i].Col]
		if a.large != nil || b.large != nil || !sum.roomy() {
			return sum, false
		}
		sum = sum.add(product(a.small, b.small))
	}
	return sum, true
}

// Satisfies reports whether every row is non-negative at v.
func (v Vector) Satisfies(rows []Row) bool {
	for _, r := range rows {
		if r.SignAt(v) < 0 {
			return false
		}
	}
	return true
}

// maxDenominator keeps a guessed fraction well inside what a float determines.
const maxDenominator = 1 << 22

// Guess proposes integers and one denominator whose quotients are close to
// xs. It is only a proposal: the caller checks it.
func Guess(xs []float64) (numerators Vector, denominator Int, ok bool) {
	const tolerance = 1e-9
	den := 1.0
	for _, x := range xs {
		y := x * den
		if !(math.Abs(y) < 1<<40) {
			return nil, Int{}, false
		}
		if math.Abs(y-math.Round(y)) > tolerance*den {
			if den *= denominatorOf(y, tolerance*den); !(den <= maxDenominator) {
				return nil, Int{}, false
			}
		}
	}
	numerators = make(Vector, len(xs))
	for i, x := range xs {
		numerators[i] = NewInt(int64(math.Round(x * den)))
	}
	return numerators, NewInt(int64(den)), true
}

// denominatorOf walks the continued fraction of x to the first convergent
// within tolerance.
func denominatorOf(x, tolerance float64) float64 {
	previous, q := 0.0, 1.0
	for rest := x - math.Floor(x); q <= maxDenominator && math.Abs(x*q-math.Round(x*q)) > tolerance*q; {
		whole := math.Floor(1 / rest)
		rest = 1/rest - whole
		previous, q = q, whole*q+previous
	}
	return q
}
