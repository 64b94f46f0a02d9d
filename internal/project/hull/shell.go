package hull

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// shell is a growing list of valid inequalities with a floating-point copy
// that is quick to scan.
type shell struct {
	rows []exact.Row
	full []float64 // blocks of blockRows rows, column by column
	last []float64 // the block that is being filled
	dim  int
}

const blockRows = 32

func (s *shell) add(row exact.Row) {
	floats, scale := s.extend(row), scaleOf(row)
	for _, t := range row {
		floats[t.Col*blockRows] = scale.apply(t.Val)
	}
}

// copyRow adds row k of another shell, without reading its integers.
func (s *shell) copyRow(other *shell, k int) {
	to, from := s.extend(other.rows[k]), other.last
	if start := k / blockRows * blockRows * s.dim; start < len(other.full) {
		from = other.full[start:]
	}
	for i, from := 0, from[k%blockRows:]; i < len(to); i += blockRows {
		to[i] = from[i]
	}
}

// extend lists a row, and returns the last block from its first float on.
func (s *shell) extend(row exact.Row) []float64 {
	at := len(s.rows) % blockRows
	if at == 0 {
		s.full = append(s.full, s.last...)
		s.last = append(s.last[:0], make([]float64, blockRows*s.dim)...)
	}
	s.rows = append(s.rows, row)
	return s.last[at:]
}

func (s *shell) reset() { s.rows, s.full, s.last = s.rows[:0], s.full[:0], s.last[:0] }

// view makes s a copy to read, which stays valid while the original grows.
func (s *shell) view(original *shell) {
	s.rows, s.full, s.last = original.rows, original.full, append(s.last[:0], original.last...)
}

// scale is a power of two that brings a row within ±1. Small integers stay
// exact, and so do the sums of their products.
type scale struct {
	bits   int
	factor float64
}

func scaleOf(row exact.Row) (s scale) {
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

// probe is a point in floats, without its zeros.
type probe []coordinate

type coordinate struct {
	offset int // of its column in a block
	value  float64
}

// set makes p a positive multiple of x.
func (p *probe) set(x exact.Row) {
	*p = (*p)[:0]
	scale := scaleOf(x)
	for _, t := range x {
		*p = append(*p, coordinate{t.Col * blockRows, scale.apply(t.Val)})
	}
}

// A value this small is checked in integers for being 0.
const nearlyTight = 1e-12

// values returns the values at x of the rows from first on, in the storage of
// out.
func (s *shell) values(x probe, first int, out []float64) []float64 {
	if first == len(s.rows) {
		return out[:0]
	}
	start := first - first%blockRows
	n := len(s.full)/s.dim - start
	out = slices.Grow(out[:0], n+blockRows)[:n+blockRows]
	evaluate(out[:n], s.full[start*s.dim:], x, s.dim)
	evaluate(out[n:], s.last, x, s.dim)
	if first > start {
		copy(out, out[first-start:])
	}
	return out[:len(s.rows)-first]
}

// countTight estimates how many of the rows from first on are 0 at a ray.
func (s *shell) countTight(ray exact.Row, first int, work *scratch) (n int) {
	work.probe.set(ray)
	work.values = s.values(work.probe, first, work.values)
	for _, v := range work.values {
		if math.Abs(v) < nearlyTight {
			n++
		}
	}
	return n
}

// scratch is storage for scans.
type scratch struct {
	probe  probe
	values []float64
}
