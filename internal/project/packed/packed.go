// Package packed holds long lists of rows in about two bytes a term, and sorts them.
package packed

import (
	"iter"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// MaxRows is the longest list that is held and sorted, in about 400 MB at 25 columns. A longer one is
// written a class at a time.
//
// Such a list is not sorted, and only the class in hand is held. If the run is stopped
// meanwhile, the list ends in a line that starts with INCOMPLETE.
const MaxRows = 1 << 22

// Holds reports whether a list of so many rows is to be held.
func Holds(count exact.Int) bool { return count.Cmp(exact.NewInt(MaxRows)) <= 0 }

// Bytes estimates the memory of some rows in so many columns.
func Bytes(count exact.Int, columns int) int64 {
	const overhead = 32
	return int64(min(count.Float(0), MaxRows)) * int64(overhead+2*columns)
}

// Rows is a list of rows. Each is its length, its columns and its values, in a code that keeps the order of
// numbers. So they compare as strings just as they do by exact.Compare.
type Rows []string

// Add appends a row.
func (r *Rows) Add(row exact.Row) {
	code := appendNumber(make([]byte, 0, 256), exact.NewInt(int64(len(row))))
	for _, t := range row {
		code = appendNumber(code, exact.NewInt(int64(t.Col)))
	}
	for _, t := range row {
		code = appendNumber(code, t.Val)
	}
	*r = append(*r, string(code))
}

// Sort puts the rows in the order of exact.Compare.
func (r Rows) Sort() { slices.Sort(r) }

// All yields the rows. Each is valid only until the next.
func (r Rows) All() iter.Seq[exact.Row] {
	return func(yield func(exact.Row) bool) {
		var row exact.Row
		for _, code := range r {
			d := decoder{code}
			length := d.count()
			row = slices.Grow(row[:0], length)[:length]
			for i := range row {
				row[i].Col = d.count()
			}
			for i := range row {
				row[i].Val = d.number()
			}
			if !yield(row) {
				return
			}
		}
	}
}

// A small number is one byte, the number plus the constant zero. Any other is the byte below or above, the signed
// length of its magnitude, and that magnitude, with its bits inverted if the number is negative.
const below, zero, above = 0, 64, 255

func appendNumber(code []byte, v exact.Int) []byte {
	if small, fits := v.Int64(); fits && small > below-zero && small < above-zero {
		return append(code, byte(zero+small))
	}
	magnitude := v.Big().Bytes()
	if v.Sign() > 0 {
		code = append(code, above)
	} else {
		code = append(code, below)
		invert(magnitude)
	}
	code = appendNumber(code, exact.NewInt(int64(v.Sign()*len(magnitude))))
	return append(code, magnitude...)
}

func invert(bytes []byte) {
	for i := range bytes {
		bytes[i] = ^bytes[i]
	}
}

type decoder struct{ rest string }

func (d *decoder) count() int {
	n, _ := d.number().Int64()
	return int(n)
}

func (d *decoder) number() exact.Int {
	first := d.rest[0]
	d.rest = d.rest[1:]
	if first != below && first != above {
		return exact.NewInt(int64(first) - zero)
	}
	length := d.count()
	magnitude := []byte(d.rest[:max(length, -length)])
	d.rest = d.rest[len(magnitude):]
	if first == above {
		return exact.FromBig(new(big.Int).SetBytes(magnitude))
	}
	invert(magnitude)
	return exact.FromBig(new(big.Int).SetBytes(magnitude)).Neg()
}
