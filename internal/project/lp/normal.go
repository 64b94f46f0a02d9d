package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// maxNormal bounds the order of a normal matrix, which is dense: at this order its
// factor takes 36 MB and its inverse 72 MB.
const maxNormal = 3000

// band is how many rows are worked on together, so that each of the other rows is
// fetched once for all of them. At 1, the presolve of the Shannon cone on 11 variables
// by Newton steps takes 1.15 times as long.
const band = 16

// A pivot that cancels to this share of its diagonal entry is rounding error.
const cancelled = 1e-13

// normal is a weighted sum of rowᵀ·row, as the lower triangle of its Cholesky
// factor. A column that depends on earlier ones has an infinite pivot, so that
// solutions are 0 there.
type normal struct{ cholesky }

func newNormal(order int) *normal {
	return &normal{cholesky{cells: make([]float64, order*(order+1)/2), z: make([]float64, order)}}
}

// factor sets f to diag(ridge) + Σ weights[k]·rows[k]ᵀ·rows[k]. ridge may be nil.
func (f *normal) factor(ctx context.Context, rows []Sparse, weights, ridge []float64) error {
	if err := f.assemble(ctx, rows, weights, ridge); err != nil {
		return err
	}
	for lo := 0; lo < len(f.z); lo += band {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		f.factorBand(lo, min(lo+band, len(f.z)))
	}
	return nil
}

// assemble writes the lower triangle of the sum.
func (f *normal) assemble(ctx context.Context, rows []Sparse, weights, ridge []float64) error {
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
	return nil
}

// factorBand turns rows lo to hi-1 of the sum into those of the factor, given the
// factor's rows before them.
func (f *normal) factorBand(lo, hi int) {
	// A row of the factor has the same leading zeros as that of the sum.
	var zeros [band]int
	for i := lo; i < hi; i++ {
		row := f.row(i)
		for zeros[i-lo] < i && row[zeros[i-lo]] == 0 {
			zeros[i-lo]++
		}
	}
	for j := range hi {
		above := f.row(j)
		if j >= lo { // a row of the band, complete but for its pivot
			rest := above[j] - floats.Dot(above[:j], above[:j])
			if !(rest > cancelled*above[j]) {
				rest = math.Inf(1)
			}
			above[j] = math.Sqrt(rest)
		}
		for i := max(lo, j+1); i < hi; i++ {
			if from := zeros[i-lo]; from <= j {
				row := f.row(i)
				row[j] = (row[j] - floats.Dot(row[from:j], above[from:j])) / above[j]
			}
		}
	}
}

// solve replaces v by the product of the inverse and v.
func (f *normal) solve(v []float64) {
	f.forward(v)
	f.backward(v)
}

// inverse returns the rows of the inverse, which is L⁻ᵀ·L⁻¹.
func (f *normal) inverse(ctx context.Context) ([][]float64, error) {
	n := len(f.z)
	cells := make([]float64, n*n)
	rows := make([][]float64, n)
	for c := range rows {
		rows[c] = cells[c*n : (c+1)*n]
	}
	if err := f.invertFactor(ctx, rows); err != nil {
		return nil, err
	}
	if err := timesTranspose(ctx, rows); err != nil {
		return nil, err
	}
	return rows, nil
}

// invertFactor writes L⁻ᵀ, which is upper triangular, to rows.
func (f *normal) invertFactor(ctx context.Context, rows [][]float64) error {
	n := len(rows)
	for lo := 0; lo < n; lo += band {
		if err := pace.Check(ctx); err != nil {
			return err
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
	return nil
}

// timesTranspose replaces an upper triangular U by U·Uᵀ.
func timesTranspose(ctx context.Context, rows [][]float64) error {
	// U is needed to the end, so the product gathers below it and in diagonal.
	n := len(rows)
	diagonal := make([]float64, n)
	for lo := 0; lo < n; lo += band {
		if err := pace.Check(ctx); err != nil {
			return err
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
	return nil
}

// factorCost estimates the multiplications that factor takes.
func factorCost(rows []Sparse, order int) float64 {
	cost := math.Pow(float64(order), 3) / 6
	for _, r := range rows {
		cost += float64(len(r.Cols)) * float64(len(r.Cols)) / 2
	}
	return cost
}
