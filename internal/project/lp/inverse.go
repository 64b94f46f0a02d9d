package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// artificial marks a basis position that no column has taken yet. Its variable
// is fixed at 0.
const artificial = -1

// An entry of the inverse or a pivot vector below this is rounding error.
const negligible = 1e-12

// inverse is a basis with its explicit inverse. Entropic bases have sparse
// inverses, and the updates skip the zeros.
type inverse struct {
	columns []Sparse
	basis   []int       // by position
	rows    [][]float64 // of the inverse
	sparse  Sparse      // the pivot row's non-zero entries
}

func (b *inverse) reset() {
	for i, row := range b.rows {
		clear(row)
		row[i], b.basis[i] = 1, artificial
	}
}

// solve sets d to the inverse times a column.
func (b *inverse) solve(d []float64, column Sparse) {
	for i, row := range b.rows {
		if d[i] = column.Dot(row); math.Abs(d[i]) < negligible {
			d[i] = 0
		}
	}
}

// gather cleans row p of rounding error and lists its entries in b.sparse.
func (b *inverse) gather(p int) {
	cols, vals := b.sparse.Cols[:0], b.sparse.Vals[:0]
	for c, v := range b.rows[p] {
		if math.Abs(v) < negligible {
			b.rows[p][c] = 0
		} else {
			cols, vals = append(cols, int32(c)), append(vals, v)
		}
	}
	b.sparse = Sparse{cols, vals}
}

// replace puts column q, whose solve is d, in the gathered position p. If back is
// not nil, it gains d times the old inverse, in the same pass over memory.
func (b *inverse) replace(p, q int, d, back []float64) {
	lead, thin := b.rows[p], 3*len(b.sparse.Cols) < len(d)
	for i, v := range d {
		if v != 0 && back != nil {
			floats.AddScaled(back, v, b.rows[i])
		}
		switch {
		case v == 0 || i == p:
		case thin:
			b.sparse.AddTo(b.rows[i], -v/d[p])
		default:
			floats.AddScaled(b.rows[i], -v/d[p], lead)
		}
	}
	floats.Scale(1/d[p], lead)
	b.basis[p] = q
}

// rebuild computes the inverse afresh. Positions may change, and a column that
// has become dependent leaves.
func (b *inverse) rebuild(ctx context.Context, d []float64) error {
	members := slices.DeleteFunc(slices.Clone(b.basis), func(k int) bool { return k == artificial })
	slices.SortStableFunc(members, func(k, l int) int { return len(b.columns[k].Cols) - len(b.columns[l].Cols) })
	// An artificial never moves, so its position must stay free.
	reserved := make([]bool, len(d))
	for i, k := range b.basis {
		reserved[i] = k == artificial
	}
	b.reset()
	for _, q := range members {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		b.solve(d, b.columns[q])
		p, size := -1, 1e-9
		for i, v := range d {
			if math.Abs(v) > size && b.basis[i] == artificial && !reserved[i] {
				p, size = i, math.Abs(v)
			}
		}
		if p >= 0 {
			b.gather(p)
			b.replace(p, q, d, nil)
		}
	}
	return nil
}

// values sets x to the basic solution for rhs, refined once, and returns the
// error before refinement.
func (b *inverse) values(x, rhs, scratch []float64) float64 {
	clear(x)
	for range 2 {
		copy(scratch, rhs)
		for i, k := range b.basis {
			if k == artificial {
				scratch[i] -= x[i]
			} else {
				b.columns[k].AddTo(scratch, -x[i])
			}
		}
		for i, row := range b.rows {
			x[i] += floats.Dot(row, scratch)
		}
	}
	return largest(scratch)
}

// duals sets y to the dual solution for cost, refined once, and returns the
// error before refinement.
func (b *inverse) duals(y, cost, scratch []float64) float64 {
	clear(y)
	for range 2 {
		for i, k := range b.basis {
			if scratch[i] = -y[i]; k != artificial {
				scratch[i] = cost[k] - b.columns[k].Dot(y)
			}
		}
		for i, v := range scratch {
			if v != 0 {
				floats.AddScaled(y, v, b.rows[i])
			}
		}
	}
	return largest(scratch)
}
