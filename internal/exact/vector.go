package exact

import (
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
		return int(sum>>63) | int(uint64(-sum)>>63) // the sign, with no branch
	}
	if w, ok := r.dotWide(x); ok {
		return w.sign()
	}
	return r.Dot(x).Sign()
}

// dotWide is Dot in 128 bits, if that is enough.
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

// VectorOf converts a list of integers.
func VectorOf(entries []*big.Int) Vector {
	v := make(Vector, len(entries))
	for i, entry := range entries {
		v[i] = FromBig(entry)
	}
	return v
}
