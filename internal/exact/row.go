package exact

import (
	"cmp"
	"math/big"
	"slices"
)

// Term is one entry of a Row.
type Term struct {
	Col int
	Val Int
}

// Row is an immutable sparse linear form.
//
// Normal form: columns strictly increase and no value is 0.
type Row []Term

// NewRow returns the sum of terms, which it may reorder and overwrite.
func NewRow(terms []Term) Row {
	slices.SortFunc(terms, func(a, b Term) int { return a.Col - b.Col })
	out := terms[:0]
	for i := 0; i < len(terms); {
		t := terms[i]
		i++
		for i < len(terms) && terms[i].Col == t.Col {
			t.Val = t.Val.Add(terms[i].Val)
			i++
		}
		if !t.Val.IsZero() {
			out = append(out, t)
		}
	}
	return out
}

// RowOf returns the row with the given dense entries.
func RowOf(entries ...int64) Row {
	var r Row
	for c, v := range entries {
		if v != 0 {
			r = append(r, Term{c, NewInt(v)})
		}
	}
	return r
}

// Unit returns the row that reads one column.
func Unit(col int) Row { return Row{{col, One}} }

// FromRats returns the primitive positive multiple of dense rational entries.
// A nil entry is 0.
func FromRats(entries []*big.Rat) Row {
	scale := One
	for _, v := range entries {
		if v != nil && !v.IsInt() {
			scale = LCM(scale, FromBig(v.Denom()))
		}
	}
	var r Row
	for c, v := range entries {
		if v != nil && v.Sign() != 0 {
			r = append(r, Term{c, FromBig(v.Num()).Mul(scale.Quo(FromBig(v.Denom())))})
		}
	}
	return r.Primitive()
}

// At returns the entry in a column.
func (r Row) At(col int) Int {
	lo, hi := 0, len(r)
	for lo < hi {
		mid := (lo + hi) / 2
		if r[mid].Col < col {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	if lo < len(r) && r[lo].Col == col {
		return r[lo].Val
	}
	return Int{}
}

// Last returns the highest column in use, or -1 for the zero row.
func (r Row) Last() int {
	if len(r) == 0 {
		return -1
	}
	return r[len(r)-1].Col
}

// Split returns the terms before col and the terms from col on.
func (r Row) Split(col int) (before, after Row) {
	i, _ := slices.BinarySearchFunc(r, col, func(t Term, c int) int { return t.Col - c })
	return r[:i:i], r[i:]
}

// Combine returns p×a + q×b.
func Combine(p Int, a Row, q Int, b Row) Row {
	out := make(Row, 0, len(a)+len(b))
	// Merge the two rows by column.
	for len(a) > 0 || len(b) > 0 {
		var t Term
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Col < b[0].Col:
			t = Term{a[0].Col, p.Mul(a[0].Val)}
			a = a[1:]
		case len(a) == 0 || b[0].Col < a[0].Col:
			t = Term{b[0].Col, q.Mul(b[0].Val)}
			b = b[1:]
		default:
			t = Term{a[0].Col, Cross(p, a[0].Val, q, b[0].Val)}
			a, b = a[1:], b[1:]
		}
		if !t.Val.IsZero() {
			out = append(out, t)
		}
	}
	return out
}

// Cancel returns the primitive row without col that is a positive multiple of
// a plus some multiple of b. The multiple of b is positive when the two rows
// have opposite signs in col. b must use col.
func Cancel(a, b Row, col int) Row {
	x, y := a.At(col), b.At(col)
	// The result is |y|×a - sign(y)×x×b, with both factors in lowest terms.
	g := GCD(x, y)
	if y.Sign() > 0 {
		x = x.Neg()
	}
	r := Combine(y.Abs().Quo(g), a, x.Quo(g), b)
	r.divide(r.Content())
	return r
}

// Sum returns the sum of rows[t.Col] × t.Val over the terms t of weights.
func Sum(weights Row, rows []Row) Row { return AppendSum(Row{}, weights, rows) }

// AppendSum is Sum in the storage of r, which must be empty.
func AppendSum(r, weights Row, rows []Row) Row {
	if sum, ok := sumShort(r, weights, rows); ok {
		return sum
	}
	n := 0
	for _, w := range weights {
		n += len(rows[w.Col])
	}
	terms := slices.Grow(r, n)
	for _, w := range weights {
		for _, t := range rows[w.Col] {
			terms = append(terms, Term{t.Col, t.Val.Mul(w.Val)})
		}
	}
	return NewRow(terms)
}

// Scale returns k×r.
func (r Row) Scale(k Int) Row { return Combine(k, r, Int{}, nil) }

// Neg returns -r.
func (r Row) Neg() Row { return r.Scale(NewInt(-1)) }

// Content returns the greatest common divisor of the entries.
func (r Row) Content() Int {
	var g Int
	for _, t := range r {
		g = GCD(t.Val, g)
		if g.IsOne() {
			break
		}
	}
	return g
}

// Primitive returns the positive multiple of r with coprime entries.
func (r Row) Primitive() Row {
	g := r.Content()
	if g.IsOne() {
		return r
	}
	r = slices.Clone(r)
	r.divide(g)
	return r
}

// divide divides r in place, so r must not have been shared yet.
func (r Row) divide(g Int) {
	if g.IsOne() {
		return
	}
	for i := range r {
		r[i].Val = r[i].Val.Quo(g)
	}
}

// Rename returns r with each column c moved to to[c].
func (r Row) Rename(to []int) Row {
	terms := make([]Term, len(r))
	for i, t := range r {
		terms[i] = Term{to[t.Col], t.Val}
	}
	return NewRow(terms)
}

// Equal reports whether the rows have the same entries.
func (r Row) Equal(s Row) bool {
	return slices.EqualFunc(r, s, func(a, b Term) bool {
		return a == b || a.Col == b.Col && a.Val.Cmp(b.Val) == 0
	})
}

// Compare orders rows by length, then columns, then values.
func Compare(a, b Row) int {
	if c := cmp.Compare(len(a), len(b)); c != 0 {
		return c
	}
	for i := range a {
		if c := cmp.Compare(a[i].Col, b[i].Col); c != 0 {
			return c
		}
	}
	for i := range a {
		if c := a[i].Val.Cmp(b[i].Val); c != 0 {
			return c
		}
	}
	return 0
}

// Hash is linear: the hash of a sum is the sum of the hashes, modulo 2⁶⁴.
func (r Row) Hash() uint64 {
	var h uint64
	for _, t := range r {
		v := uint64(t.Val.small)
		if t.Val.large != nil {
			v = t.Val.residue()
		}
		h += Scramble(uint64(t.Col)) * v
	}
	return h
}

// Scramble is a fixed bijection of words that looks random: the mixing
// function of SplitMix64.
func Scramble(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Bytes estimates the memory that r holds.
func (r Row) Bytes() int64 {
	const headerBytes, termBytes, bigBytes = 24, 24, 48
	n := headerBytes + termBytes*cap(r)
	for _, t := range r {
		if t.Val.large != nil {
			n += bigBytes + t.Val.BitLen()/8
		}
	}
	return int64(n)
}
