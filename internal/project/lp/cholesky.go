package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// cholesky holds L with L·Lᵀ = A·Aᵀ for a changing set of unit rows A, and
// z = L⁻¹·A·b for one target b. Adding or removing a row costs O(size²).
type cholesky struct {
	cells    []float64 // row i starts at i(i+1)/2
	z        []float64 // its length is the number of rows
	cos, sin []float64 // the rotations of the removal under way
}

// A unit row at a smaller squared distance from the span is taken to be in it.
const dependent = 1e-14

// truncate keeps the first n rows.
func (f *cholesky) truncate(n int) { f.z = f.z[:n] }

func (f *cholesky) row(i int) []float64 {
	start := i * (i + 1) / 2
	return f.cells[start : start+i+1]
}

// next returns the place for the new row's products with the rows so far.
func (f *cholesky) next() []float64 {
	n := len(f.z)
	if need := (n + 1) * (n + 2) / 2; need > len(f.cells) {
		f.cells = append(f.cells, make([]float64, need+64)...)
	}
	return f.row(n)[:n]
}

// push adds the row whose products were written to next, given its product
// with the target. It refuses a dependent row.
func (f *cholesky) push(withTarget float64) bool {
	n := len(f.z)
	row := f.row(n)
	f.forward(row[:n])
	// The row has length 1, and this is the square of its part outside the span.
	rest := 1 - floats.Dot(row[:n], row[:n])
	if !(rest > dependent) {
		return false
	}
	row[n] = math.Sqrt(rest)
	f.z = append(f.z, (withTarget-floats.Dot(row[:n], f.z))/row[n])
	return true
}

// remove deletes row q and restores the triangle with plane rotations.
func (f *cholesky) remove(q int) {
	n := len(f.z)
	f.cos, f.sin = f.cos[:0], f.sin[:0]
	// Each later row moves up one place, and has one entry too many. It takes the
	// rotations so far, and adds one that folds its last entry into the one before.
	for i := q + 1; i < n; i++ {
		row := f.row(i)
		f.rotate(row[q:])
		h := math.Sqrt(row[i-1]*row[i-1] + row[i]*row[i])
		f.cos = append(f.cos, row[i-1]/h)
		f.sin = append(f.sin, row[i]/h)
		row[i-1] = h
		copy(f.row(i-1), row)
	}
	f.rotate(f.z[q:])
	f.z = f.z[:n-1]
}

// rotate applies rotation k to entries k and k+1 of v, for each k in turn.
func (f *cholesky) rotate(v []float64) {
	carry := v[0]
	for k, c := range f.cos {
		s, y := f.sin[k], v[k+1]
		v[k] = c*carry + s*y
		carry = c*y - s*carry
	}
	v[len(f.cos)] = carry
}

// forward replaces v by L⁻¹·v.
func (f *cholesky) forward(v []float64) {
	// Leading zeros stay 0.
	first := 0
	for first < len(v) && v[first] == 0 {
		first++
	}
	for i := first; i < len(v); i++ {
		row := f.row(i)
		v[i] = (v[i] - floats.Dot(row[first:i], v[first:i])) / row[i]
	}
}

// backward replaces v by L⁻ᵀ·v.
func (f *cholesky) backward(v []float64) {
	for i := len(v) - 1; i >= 0; i-- {
		row := f.row(i)
		v[i] /= row[i]
		floats.AddScaled(v[:i], -v[i], row[:i])
	}
}

// solution returns the least-squares weights, reusing into.
func (f *cholesky) solution(into []float64) []float64 {
	into = append(into[:0], f.z...)
	f.backward(into)
	return into
}
