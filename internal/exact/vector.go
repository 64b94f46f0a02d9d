package exact

import (
	"math"
	"math/big"
)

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
	return v.AppendTo(make(Row, 0, n))
}

// AppendTo returns v as a row in the storage of r, which must be empty.
func (v Vector) AppendTo(r Row) Row {
	for c, x := range v {
		if !x.IsZero() {
			r = append(r, Term{c, x})
		}
	}
	return r
}

// AppendMix returns the primitive form of p×a + q×b in the storage of r, which
// must be empty.
func AppendMix(r Row, p Int, a Vector, q Int, b Vector) Row {
	if g := GCD(p, q); !g.IsOne() && !g.IsZero() {
		p, q = p.Quo(g), q.Quo(g)
	}
	for c := range a {
		var x Int
		if p.large == nil && q.large == nil && a[c].large == nil && b[c].large == nil &&
			short(offset(p.small)|offset(q.small)|offset(a[c].small)|offset(b[c].small)) {
			x.small = p.small*a[c].small + q.small*b[c].small
		} else {
			x = Cross(p, a[c], q, b[c])
		}
		if !x.IsZero() {
			r = append(r, Term{c, x})
		}
	}
	r.divide(r.Content())
	return r
}

// shortTerms products of two short numbers sum to at most 2⁶².
const shortTerms = 1 << 16

// short reports whether some numbers lie in [-2²³, 2²³), given the bitwise or of
// their offsets.
func short(offsets uint64) bool { return offsets < 1<<24 }

func offset(v int64) uint64 { return uint64(v + 1<<23) }

// Dot returns the value of r at x.
func (r Row) Dot(x Vector) Int {
	if sum, ok := r.dotShort(x); ok {
		return Int{small: sum}
	}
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
	if sum, ok := r.dotShort(x); ok {
		return int(sum>>63) | int(uint64(-sum)>>63)
	}
	if w, ok := r.dotWide(x); ok {
		return w.sign()
	}
	return r.Dot(x).Sign()
}

func (r Row) dotShort(x Vector) (sum int64, ok bool) {
	var offsets uint64
	for i := range r {
		a, b := &r[i].Val, &x[r[i].Col]
		if a.large != nil || b.large != nil {
			return 0, false
		}
		sum, offsets = sum+a.small*b.small, offsets|offset(a.small)|offset(b.small)
	}
	return sum, short(offsets) && len(r) <= shortTerms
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

// VectorOf converts a list of integers.
func VectorOf(entries []*big.Int) Vector {
	v := make(Vector, len(entries))
	for i, entry := range entries {
		v[i] = FromBig(entry)
	}
	return v
}
