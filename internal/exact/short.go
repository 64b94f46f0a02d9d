package exact

// Sums of products in single words. A number is short if it lies in [-2²³, 2²³).
// A product of two is at most 2⁴⁶, so shortTerms of them add up with no overflow.
//
// Testing each number as it comes would put branches in the innermost loops. They
// add first and ask afterwards: the offset of a short number is below 2²⁴, so one
// bitwise or of the offsets tells whether all were short. If not, the sum may have
// wrapped round, and is thrown away.

import (
	"math/bits"
	"slices"
)

// shortTerms products of two short numbers sum to at most 2⁶².
const shortTerms = 1 << 16

// offset moves the short numbers onto [0, 2²⁴).
func offset(v int64) uint64 { return uint64(v + 1<<23) }

// short reports whether some numbers are all short, given the bitwise or of their
// offsets.
func short(offsets uint64) bool { return offsets < 1<<24 }

// dotShort is Dot, if all the numbers are short.
func (r Row) dotShort(x Vector) (sum int64, ok bool) {
	var offsets uint64
	for i := range r {
		a, b := &r[i].Val, &x[r[i].Col]
		if a.large != nil || b.large != nil {
			return 0, false
		}
		sum += a.small * b.small
		offsets |= offset(a.small) | offset(b.small)
	}
	return sum, short(offsets) && len(r) <= shortTerms
}

// sumShort is AppendSum with no sorting, if all the numbers are short and all the
// columns are below 64.
func sumShort(r, weights Row, rows []Row) (Row, bool) {
	var sums [64]int64
	var offsets uint64
	var used uint64 // a bit for each column
	for _, w := range weights {
		row := rows[w.Col]
		if w.Val.large != nil || row.Last() >= len(sums) {
			return nil, false
		}
		offsets |= offset(w.Val.small)
		for _, t := range row {
			if t.Val.large != nil {
				return nil, false
			}
			col := t.Col & 63 // the mask changes nothing, but spares a bounds check
			sums[col] += w.Val.small * t.Val.small
			offsets |= offset(t.Val.small)
			used |= 1 << col
		}
	}
	if !short(offsets) || len(weights) > shortTerms {
		return nil, false
	}
	r = slices.Grow(r, bits.OnesCount64(used))
	for ; used != 0; used &= used - 1 {
		col := bits.TrailingZeros64(used)
		if sums[col] != 0 {
			r = append(r, Term{col, Int{small: sums[col]}})
		}
	}
	return r, true
}
