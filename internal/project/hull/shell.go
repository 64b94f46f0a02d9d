package hull

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
)

// shell is a growing list of valid inequalities with a floating-point copy
// that is quick to scan. A copy of a shell stays valid while the original grows.
type shell struct {
	rows   []exact.Row
	blocks [][]float64 // each holds blockRows rows, column by column
	dim    int
}

const blockRows = 256

func (s *shell) add(row exact.Row) {
	at := len(s.rows) % blockRows
	if at == 0 {
		s.blocks = append(s.blocks, make([]float64, blockRows*s.dim))
	}
	for c, v := range direction(row, s.dim) {
		s.blocks[len(s.blocks)-1][c*blockRows+at] = v
	}
	s.rows = append(s.rows, row)
}

// direction returns a row in floats, scaled by a power of two to within ±1.
// Small integers stay exact, and so do the sums of their products.
func direction(row exact.Row, dim int) []float64 {
	top := 0
	for _, t := range row {
		top = max(top, t.Val.BitLen())
	}
	v := make([]float64, dim)
	for _, t := range row {
		v[t.Col] = t.Val.Float(-top)
	}
	return v
}

// scan passes visit the values at x of the rows from first on, some at a time.
func (s shell) scan(x []float64, first int, visit func(start int, values []float64)) {
	var buffer [blockRows]float64
	for start := first; start < len(s.rows); {
		block, at := s.blocks[start/blockRows], start%blockRows
		values := buffer[:min(blockRows-at, len(s.rows)-start)]
		clear(values)
		for c, v := range x {
			if v != 0 {
				floats.AddScaled(values, v, block[c*blockRows+at:][:len(values)])
			}
		}
		visit(start, values)
		start += len(values)
	}
}

// A value this small is checked in integers for being 0.
const nearlyTight = 1e-12

// countTight estimates how many of the rows from first on are 0 at a ray.
func (s shell) countTight(ray exact.Row, first int) (n int) {
	s.scan(direction(ray, s.dim), first, func(_ int, values []float64) {
		for _, v := range values {
			if math.Abs(v) < nearlyTight {
				n++
			}
		}
	})
	return n
}
