package likelihood

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cholesky is the lower factor L of a symmetric matrix L Lᵀ, which can gain and
// lose rows in quadratic time. Row i has i + 1 entries.
type cholesky struct{ rows [][]float64 }

// extension takes the matrix's entries for a new row, up to the diagonal. It returns
// the factor's new row, but with the square of the last entry, which may not be positive.
func (c *cholesky) extension(entries []float64) []float64 {
	n := len(c.rows)
	row := slices.Clone(entries)
	c.forward(row[:n])
	row[n] -= floats.Dot(row[:n], row[:n])
	return row
}

// add appends an extension whose last entry is positive.
func (c *cholesky) add(extension []float64) {
	last := len(extension) - 1
	extension[last] = math.Sqrt(extension[last])
	c.rows = append(c.rows, extension)
}

// remove deletes row and column k of the matrix.
func (c *cholesky) remove(k int) {
	c.rows = slices.Delete(c.rows, k, k+1)
	// Each later row has one entry past the diagonal. A rotation of two columns clears it.
	for i := k; i < len(c.rows); i++ {
		length := math.Hypot(c.rows[i][i], c.rows[i][i+1])
		cos, sin := c.rows[i][i]/length, c.rows[i][i+1]/length
		for _, row := range c.rows[i:] {
			row[i], row[i+1] = cos*row[i]+sin*row[i+1], cos*row[i+1]-sin*row[i]
		}
		c.rows[i] = c.rows[i][:i+1]
	}
}

// forward replaces x by L⁻¹ x.
func (c *cholesky) forward(x []float64) {
	for i, row := range c.rows {
		x[i] = (x[i] - floats.Dot(row[:i], x[:i])) / row[i]
	}
}

// solve replaces x by (L Lᵀ)⁻¹ x.
func (c *cholesky) solve(x []float64) {
	c.forward(x)
	for i, row := range slices.Backward(c.rows) {
		x[i] /= row[i]
		floats.AddScaled(x[:i], -x[i], row[:i])
	}
}
