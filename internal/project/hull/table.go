package hull

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// rowTable is a growing list of rows, with a floating-point copy that is quick to
// evaluate at a point.
//
// The floats are in blocks of blockRows rows. A block is stored column by column, so
// that one coordinate of a sparse point multiplies a run of adjacent floats. A full
// block never changes, which lets views share it without a lock.
type rowTable struct {
	rows []exact.Row
	full []float64 // the full blocks
	last []float64 // the block that is being filled
	dim  int
}

// blockRows is fixed by the assembly, which keeps a block's sums in eight registers.
const blockRows = 32

func (t *rowTable) add(row exact.Row) {
	floats := t.extend(row)
	scale := scaleOf(row)
	for _, term := range row {
		floats[term.Col*blockRows] = scale.apply(term.Val)
	}
}

// copyRow adds row k of another table, without reading its integers.
func (t *rowTable) copyRow(other *rowTable, k int) {
	to := t.extend(other.rows[k])
	block := other.last
	if start := k / blockRows * blockRows * t.dim; start < len(other.full) {
		block = other.full[start:]
	}
	from := block[k%blockRows:]
	for i := 0; i < len(to); i += blockRows {
		to[i] = from[i]
	}
}

// extend lists a row, and returns the last block from that row's first float on.
func (t *rowTable) extend(row exact.Row) []float64 {
	at := len(t.rows) % blockRows
	if at == 0 {
		t.full = append(t.full, t.last...)
		t.last = append(t.last[:0], make([]float64, blockRows*t.dim)...)
	}
	t.rows = append(t.rows, row)
	return t.last[at:]
}

func (t *rowTable) reset() {
	t.rows = t.rows[:0]
	t.full = t.full[:0]
	t.last = t.last[:0]
}

// view makes t a copy to read, which stays valid while the original grows.
func (t *rowTable) view(original *rowTable) {
	t.rows = original.rows
	t.full = original.full
	t.last = append(t.last[:0], original.last...)
}

// values returns the values at x of the rows from first on, in the storage of out.
func (t *rowTable) values(x floatPoint, first int, out []float64) []float64 {
	if first == len(t.rows) {
		return out[:0]
	}
	// Whole blocks are evaluated, and the values before first are then dropped.
	start := first - first%blockRows
	inFull := len(t.full)/t.dim - start
	out = slices.Grow(out[:0], inFull+blockRows)[:inFull+blockRows]
	evaluate(out[:inFull], t.full[start*t.dim:], x, t.dim)
	evaluate(out[inFull:], t.last, x, t.dim)
	if first > start {
		copy(out, out[first-start:])
	}
	return out[:len(t.rows)-first]
}

// nearlyTight is a value below which a row may be 0 at a point. Both are scaled to
// within ±1, so rounding errors are far smaller. It never decides a result.
const nearlyTight = 1e-12

// countTight estimates how many of the rows from first on are 0 at a ray.
func (t *rowTable) countTight(ray exact.Row, first int, work *scratch) int {
	work.probe.set(ray)
	work.values = t.values(work.probe, first, work.values)
	tight := 0
	for _, v := range work.values {
		if math.Abs(v) < nearlyTight {
			tight++
		}
	}
	return tight
}

// scratch is storage for a point to evaluate a table at, and for the values there.
type scratch struct {
	probe  floatPoint
	values []float64
}

// floatPoint is a point in floats, without its zeros.
type floatPoint []coordinate

type coordinate struct {
	offset int // of its column in a block
	value  float64
}

// set makes p a positive multiple of x.
func (p *floatPoint) set(x exact.Row) {
	*p = (*p)[:0]
	scale := scaleOf(x)
	for _, t := range x {
		*p = append(*p, coordinate{t.Col * blockRows, scale.apply(t.Val)})
	}
}

// scale is a power of two that brings a row within ±1. Small integers stay
// exact, and so do the sums of their products.
type scale struct {
	bits   int
	factor float64 // 2 to the power -bits, or 0 for a row wider than a word
}

func scaleOf(row exact.Row) scale {
	var s scale
	for _, t := range row {
		s.bits = max(s.bits, t.Val.BitLen())
	}
	if s.bits < 64 {
		s.factor = 1 / float64(uint64(1)<<s.bits)
	}
	return s
}

func (s scale) apply(v exact.Int) float64 {
	if small, ok := v.Int64(); ok && s.factor > 0 {
		return float64(small) * s.factor
	}
	return v.Float(-s.bits)
}
