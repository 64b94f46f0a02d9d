package lp

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
)

// Matrix is a list of exact rows with a well-scaled floating-point image:
// columns are scaled by powers of two and rows to length 1. It is read-only,
// so solvers may share it.
type Matrix struct {
	Rows  []exact.Row
	Dim   int
	Float []Sparse

	columns  []Sparse  // of Float; nil in a subset
	lengths  []length  // by row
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
		Rows:    rows,
		Dim:     dim,
		Float:   make([]Sparse, len(rows)),
		lengths: make([]length, len(rows)),
		shift:   balance(rows, dim),
	}
	total := 0
	for _, r := range rows {
		total += len(r)
	}
	// All the rows share one allocation, so a pass over them reads memory in order.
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
		m.evaluate(m.depth, m.interior)
	}
	return m
}

// evaluate sets values to those of the rows at x.
func (m *Matrix) evaluate(values, x []float64) {
	for k, row := range m.Float {
		values[k] = row.Dot(x)
	}
}

// entries returns the number of entries in the rows, but at least 1.
func (m *Matrix) entries() (n int) {
	for _, row := range m.Float {
		n += len(row.Cols)
	}
	return max(n, 1)
}

const (
	// Entries of at most this many bits are too alike to need scaling.
	balancedBits = 8
	// The scales are rounded to powers of two, so they need not converge far.
	balanceRounds = 6
)

// balance chooses column scales by a few rounds of geometric averaging. Small
// entries need none.
func balance(rows []exact.Row, dim int) []int {
	shift := make([]int, dim)
	longest := 0
	for _, r := range rows {
		for _, t := range r {
			longest = max(longest, t.Val.BitLen())
		}
	}
	if longest <= balancedBits {
		return shift
	}
	scale, sum, count := make([]float64, dim), make([]float64, dim), make([]float64, dim)
	// On a logarithmic scale, move each column by the mean of what its entries lack
	// of the means of their rows.
	for range balanceRounds {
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
	// No shift may be negative, so that an integer point can be scaled back exactly.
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

// fill writes the image of r to s.
func (m *Matrix) fill(s Sparse, r exact.Row) length {
	// Take out a power of two first, so that no square overflows.
	var l length
	for _, t := range r {
		l.exponent = max(l.exponent, t.Val.BitLen()+m.shift[t.Col]-64)
	}
	for i, t := range r {
		v := t.Val.Float(m.shift[t.Col] - l.exponent)
		s.Cols[i] = int32(t.Col)
		s.Vals[i] = v
		l.norm += v * v
	}
	l.norm = math.Sqrt(l.norm)
	for i := range s.Vals {
		s.Vals[i] /= l.norm
	}
	return l
}
