package qubits

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// The two matrix routines that the simulation needs. gonum/mat has them, but it and
// LAPACK would be a tenth of the time that the tests take from an empty cache.

// matrix is square, by rows.
type matrix [][]float64

func newMatrix(size int) matrix {
	m := make(matrix, size)
	for i := range m {
		m[i] = make([]float64, size)
	}
	return m
}

func randomPermutation(rng *rand.Rand, size int) matrix {
	m := newMatrix(size)
	for i, k := range rng.Perm(size) {
		m[i][k] = 1
	}
	return m
}

// randomOrthogonal makes normal rows orthonormal, by Gram and Schmidt's method.
func randomOrthogonal(rng *rand.Rand, size int) matrix {
	m := newMatrix(size)
	for i, row := range m {
		for k := range row {
			row[k] = rng.NormFloat64()
		}
		// The second pass removes what rounding left in the first.
		for range 2 {
			for _, earlier := range m[:i] {
				floats.AddScaled(row, -floats.Dot(row, earlier), earlier)
			}
		}
		floats.Scale(1/floats.Norm(row, 2), row)
	}
	return m
}

// eigenvalues returns those of a density matrix, which it overwrites. It is Jacobi's
// method: rotations clear one entry after another, until only the diagonal is left.
func (m matrix) eigenvalues() (values []float64) {
	for rotated := true; rotated; {
		rotated = false
		for p := range m {
			for q := range p {
				if math.Abs(m[p][q]) > 1e-15 {
					m.rotate(p, q)
					rotated = true
				}
			}
		}
	}
	for i := range m {
		values = append(values, m[i][i])
	}
	return values
}

// rotate clears the entries (p, q) and (q, p), by the smaller of the two angles that do.
func (m matrix) rotate(p, q int) {
	sin, cos := math.Sincos(math.Atan(2*m[p][q]/(m[q][q]-m[p][p])) / 2)
	for _, row := range m {
		row[p], row[q] = cos*row[p]-sin*row[q], sin*row[p]+cos*row[q]
	}
	for k := range m {
		m[p][k], m[q][k] = cos*m[p][k]-sin*m[q][k], sin*m[p][k]+cos*m[q][k]
	}
	m[p][q], m[q][p] = 0, 0
}
