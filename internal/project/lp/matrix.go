// Package lp decides whether a row lies in the cone of other rows. A
// floating-point Adviser proposes the answer; integer arithmetic confirms it
// or, failing that, finds it alone.
package lp

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
)

// Sparse is a floating-point row.
type Sparse struct {
	Cols []int32
	Vals []float64
}

// Dot returns the value of s at x.
func (s Sparse) Dot(x []float64) float64 {
	sum, vals := 0.0, s.Vals[:len(s.Cols)]
	for i, c := range s.Cols {
		sum += vals[i] * x[c]
	}
	return sum
}

// AddTo adds k×s to x.
func (s Sparse) AddTo(x []float64, k float64) {
	vals := s.Vals[:len(s.Cols)]
	for i, c := range s.Cols {
		x[c] += k * vals[i]
	}
}

// transpose returns the n columns of rows.
func transpose(rows []Sparse, n int) []Sparse {
	counts, total := make([]int, n), 0
	for _, r := range rows {
		total += len(r.Cols)
		for _, c := range r.Cols {
			counts[c]++
		}
	}
	cols, vals := make([]int32, total), make([]float64, total)
	out := make([]Sparse, n)
	for c, k := range counts {
		out[c] = Sparse{cols[:0:k], vals[:0:k]}
		cols, vals = cols[k:], vals[k:]
	}
	for i, r := range rows {
		for k, c := range r.Cols {
			out[c].Cols = append(out[c].Cols, int32(i))
			out[c].Vals = append(out[c].Vals, r.Vals[k])
		}
	}
	return out
}

// Matrix is a list of exact rows with a well-scaled floating-point image:
// columns are scaled by powers of two and rows to length 1. It is read-only,
// so solvers may share it.
type Matrix struct {
	Rows  []exact.Row
	Dim   int
	Float []Sparse

	columns  []Sparse
	lengths  []length
	shift    []int     // the image of column c is scaled by 2^shift[c], shift ≥ 0
	interior []float64 // where every row should be positive; may be nil
	depth    []float64 // the value of each row there
}

// length is what a row was divided by: norm × 2^exponent.
type length struct {
	norm     float64
	exponent int
}

// NewMatrix prepares rows of dim columns. interior, which may be nil, is a
// point where all of them are positive: it lets rounded points keep their
// signs, and no verdict relies on it.
func NewMatrix(rows []exact.Row, dim int, interior exact.Vector) *Matrix {
	m := &Matrix{
		Rows: rows, Dim: dim, shift: balance(rows, dim),
		Float: make([]Sparse, len(rows)), lengths: make([]length, len(rows)),
	}
	total := 0
	for _, r := range rows {
		total += len(r)
	}
	cols, vals := make([]int32, total), make([]float64, total)
	for i, r := range rows {
		m.Float[i] = Sparse{cols[:len(r)], vals[:len(r)]}
		m.lengths[i] = m.fill(m.Float[i], r)
		cols, vals = cols[len(r):], vals[len(r):]
	}
	m.columns = transpose(m.Float, dim)
	if interior != nil {
		m.interior = m.FloatPoint(interior)
		m.depth = make([]float64, len(rows))
		for i, r := range m.Float {
			m.depth[i] = r.Dot(m.interior)
		}
	}
	return m
}

// balance chooses column scales by a few rounds of geometric averaging. Small
// entries need none.
func balance(rows []exact.Row, dim int) []int {
	shift, longest := make([]int, dim), 0
	for _, r := range rows {
		for _, t := range r {
			longest = max(longest, t.Val.BitLen())
		}
	}
	if longest <= 8 {
		return shift
	}
	scale, sum, count := make([]float64, dim), make([]float64, dim), make([]float64, dim)
	for range 6 {
		clear(sum)
		clear(count)
		for _, r := range rows {
			mean := 0.0
			for _, t := range r {
				mean += (float64(t.Val.BitLen()) + scale[t.Col]) / float64(len(r))
			}
			for _, t := range r {
				sum[t.Col] += mean - float64(t.Val.BitLen())
				count[t.Col]++
			}
		}
		for c := range scale {
			scale[c] = sum[c] / max(count[c], 1)
		}
	}
	lowest := 0.0
	for _, s := range scale {
		lowest = min(lowest, s)
	}
	for c, s := range scale {
		if count[c] > 0 {
			shift[c] = int(math.Round(s - lowest))
		}
	}
	return shift
}

// Image returns the floating-point form of any row, of length 1.
func (m *Matrix) Image(r exact.Row) Sparse {
	s, _ := m.image(r)
	return s
}

func (m *Matrix) image(r exact.Row) (Sparse, length) {
	s := Sparse{make([]int32, len(r)), make([]float64, len(r))}
	return s, m.fill(s, r)
}

func (m *Matrix) fill(s Sparse, r exact.Row) length {
	var l length
	for _, t := range r {
		l.exponent = max(l.exponent, t.Val.BitLen()+m.shift[t.Col]-64)
	}
	for i, t := range r {
		v := t.Val.Float(m.shift[t.Col] - l.exponent)
		s.Cols[i], s.Vals[i] = int32(t.Col), v
		l.norm += v * v
	}
	l.norm = math.Sqrt(l.norm)
	for i := range s.Vals {
		s.Vals[i] /= l.norm
	}
	return l
}

// FloatPoint returns the image of x's direction, with entries within ±1.
func (m *Matrix) FloatPoint(x exact.Vector) []float64 {
	top := math.MinInt32
	for c, v := range x {
		if !v.IsZero() {
			top = max(top, v.BitLen()-m.shift[c])
		}
	}
	out := make([]float64, len(x))
	for c, v := range x {
		out[c] = v.Float(-m.shift[c] - top)
	}
	return out
}

// pointBits leaves room for small coefficients before a value needs math/big.
const pointBits = 44

// round returns an integer point in about the direction whose image is x.
func (m *Matrix) round(x []float64) exact.Vector {
	scale := (1 << pointBits) / largest(x)
	out := make(exact.Vector, len(x))
	for c, v := range x {
		out[c] = exact.NewInt(int64(v * scale))
	}
	return m.unscale(out)
}

func (m *Matrix) unscale(x exact.Vector) exact.Vector {
	for c := range x {
		if m.shift[c] > 0 {
			x[c] = x[c].Lsh(m.shift[c])
		}
	}
	return x
}

// GuessPoint proposes small integers in the direction whose image is x.
func (m *Matrix) GuessPoint(x []float64) (exact.Vector, bool) {
	top := largest(x)
	unit := make([]float64, len(x))
	for c, v := range x {
		unit[c] = v / top
	}
	out, _, ok := exact.Guess(unit)
	if !ok {
		return nil, false
	}
	return m.unscale(out), true
}

func largest(x []float64) float64 {
	top := 0.0
	for _, v := range x {
		if v = math.Abs(v); v > top {
			top = v
		}
	}
	return top
}
