package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// maxNormal bounds the order of a normal matrix, which is dense.
const maxNormal = 3000

// normal is a weighted sum of rowᵀ·row, as the lower triangle of its Cholesky
// factor. A column that depends on earlier ones has an infinite pivot, so that
// solutions are 0 there.
type normal struct{ cholesky }

func newNormal(order int) *normal {
	return &normal{cholesky{cells: make([]float64, order*(order+1)/2), z: make([]float64, order)}}
}

// factor sets f to diag(ridge) + Σ weights[k]·rows[k]ᵀ·rows[k]. ridge may be nil.
func (f *normal) factor(ctx context.Context, rows []Sparse, weights, ridge []float64) error {
	clear(f.cells)
	for c, v := range ridge {
		f.row(c)[c] = v
	}
	for k, r := range rows {
		if k&63 == 63 {
			if err := pace.Check(ctx); err != nil {
				return err
			}
		}
		for i, c := range r.Cols {
			Sparse{r.Cols[:i+1], r.Vals}.AddTo(f.row(int(c)), weights[k]*r.Vals[i])
		}
	}
	// A band of rows at a time, so that each earlier row is fetched once for all.
	const band = 16
	var first [band]int
	for lo := 0; lo < len(f.z); lo += band {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		hi := min(lo+band, len(f.z))
		for i := lo; i < hi; i++ {
			for first[i-lo] = 0; first[i-lo] < i && f.row(i)[first[i-lo]] == 0; {
				first[i-lo]++
			}
		}
		for j := range hi {
			above := f.row(j)
			if j >= lo {
				rest := above[j] - floats.Dot(above[:j], above[:j])
				if !(rest > 1e-13*above[j]) {
					rest = math.Inf(1)
				}
				above[j] = math.Sqrt(rest)
			}
			for i := max(lo, j+1); i < hi; i++ {
				if row, from := f.row(i), first[i-lo]; from <= j {
					row[j] = (row[j] - floats.Dot(row[from:j], above[from:j])) / above[j]
				}
			}
		}
	}
	return nil
}

// solve replaces v by the product of the inverse and v.
func (f *normal) solve(v []float64) {
	f.forward(v)
	f.backward(v)
}

// inverse returns the rows of the inverse.
func (f *normal) inverse(ctx context.Context) ([][]float64, error) {
	n := len(f.z)
	cells, rows := make([]float64, n*n), make([][]float64, n)
	for c := range rows {
		rows[c] = cells[c*n : (c+1)*n]
	}
	// Row c of L⁻ᵀ is 0 before c, and the inverse is L⁻ᵀ·L⁻¹.
	const band = 16
	for lo := 0; lo < n; lo += band {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		for i := lo; i < n; i++ {
			l := f.row(i)
			for c := lo; c < min(lo+band, i); c++ {
				rows[c][i] = -floats.Dot(l[c:i], rows[c][c:i]) / l[i]
			}
			if i < lo+band {
				rows[i][i] = 1 / l[i]
			}
		}
	}
	diagonal := make([]float64, n)
	for lo := 0; lo < n; lo += band {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		for i := lo; i < n; i++ {
			for c := lo; c < min(lo+band, i); c++ {
				rows[i][c] = floats.Dot(rows[i][i:], rows[c][i:])
			}
			if i < lo+band {
				diagonal[i] = floats.Dot(rows[i][i:], rows[i][i:])
			}
		}
	}
	for i, row := range rows {
		row[i] = diagonal[i]
		for c, v := range row[:i] {
			rows[c][i] = v
		}
	}
	return rows, nil
}

// factorCost estimates the multiplications that factor takes.
func factorCost(rows []Sparse, order int) float64 {
	cost := math.Pow(float64(order), 3) / 6
	for _, r := range rows {
		cost += float64(len(r.Cols)) * float64(len(r.Cols)) / 2
	}
	return cost
}
