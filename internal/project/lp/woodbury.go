package lp

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// woodbury solves with D + Bᵀ·W·B through W⁻¹ + B·D⁻¹·Bᵀ, where D comes from
// the rows with one entry and B is the others. That is far smaller when most
// rows are bounds, as they are once Ax = b is substituted into x ≥ 0.
//
// Without it, BenchmarkWoodbury takes 49 times as long, and the presolve of
// 19-376-1917-a for elimination 13 times.
type woodbury struct {
	m        *Matrix
	long     []Sparse  // B
	columns  []Sparse  // of B
	inverted []float64 // D⁻¹
	small    *normal
}

func newWoodbury(m *Matrix) *woodbury {
	w := &woodbury{m: m, inverted: make([]float64, m.Dim)}
	for _, row := range m.Float {
		if len(row.Cols) > 1 {
			w.long = append(w.long, row)
		}
	}
	w.columns = transpose(w.long, m.Dim)
	w.small = newNormal(len(w.long))
	return w
}

func (w *woodbury) factor(ctx context.Context, weights []float64) error {
	// A trace of the long rows keeps D positive in a column with no bound.
	const trace = 1e-9
	var ridge []float64 // W⁻¹
	clear(w.inverted)
	for k, row := range w.m.Float {
		share := weights[k]
		if len(row.Cols) > 1 {
			ridge = append(ridge, 1/share)
			share *= trace
		}
		for i, c := range row.Cols {
			w.inverted[c] += share * row.Vals[i] * row.Vals[i]
		}
	}
	for c, d := range w.inverted {
		if d > 0 {
			w.inverted[c] = 1 / d
		}
	}
	return w.small.factor(ctx, w.columns, w.inverted, ridge)
}

// solve replaces v by D⁻¹·v - D⁻¹·Bᵀ·(W⁻¹ + B·D⁻¹·Bᵀ)⁻¹·B·D⁻¹·v.
func (w *woodbury) solve(v []float64) {
	floats.Mul(v, w.inverted)
	u := make([]float64, len(w.long))
	for k, row := range w.long {
		u[k] = row.Dot(v)
	}
	w.small.solve(u)
	for c, column := range w.columns {
		v[c] -= w.inverted[c] * column.Dot(u)
	}
}
