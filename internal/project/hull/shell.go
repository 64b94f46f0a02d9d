package hull

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// shell is a growing list of valid inequalities with a floating-point copy
// that is quick to scan.
type shell struct {
	rows   []exact.Row
	floats []float64 // blocks of blockRows rows, column by column; 0 past the end
	dim    int
}

const blockRows = 32

func (s *shell) add(row exact.Row) {
	at := len(s.rows) % blockRows
	if at == 0 {
		s.floats = append(s.floats, make([]float64, blockRows*s.dim)...)
	}
	block, scale := s.floats[len(s.floats)-blockRows*s.dim:], scaleOf(row)
	for _, t := range row {
		block[t.Col*blockRows+at] = scale.apply(t.Val)
	}
	s.rows = append(s.rows, row)
}

func (s *shell) reset() { s.rows, s.floats = s.rows[:0], s.floats[:0] }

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
	skip := first / blockRows
	floats := s.floats[skip*blockRows*s.dim:]
	out = slices.Grow(out[:0], len(floats)/s.dim)[:len(floats)/s.dim]
	evaluate(out, floats, x, s.dim)
	return out[:copy(out, out[first-skip*blockRows:len(s.rows)-skip*blockRows])]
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
