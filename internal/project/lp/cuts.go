package lp

import "slices"

// Tails returns the rows' parts in the columns from kept on, which are numbered from 0.
func (m *Matrix) Tails(kept int) []Sparse {
	tails := make([]Sparse, len(m.Float))
	for k, row := range m.Float {
		first, _ := slices.BinarySearch(row.Cols, int32(kept))
		for _, c := range row.Cols[first:] {
			tails[k].Cols = append(tails[k].Cols, c-int32(kept))
		}
		tails[k].Vals = slices.Clone(row.Vals[first:])
	}
	return tails
}

// Cuts returns the programme whose solutions are the valid inequalities of a projection.
//
// Write the rows as (K E), where K has the first kept columns, and let w be their depths at an
// interior point. The solutions are the λ ≥ 0 with Eᵀλ = 0 and wᵀλ ≤ 1, and each gives Kᵀλ. There
// is a column for each row, and a last one for the slack of wᵀλ ≤ 1.
func (m *Matrix) Cuts(kept int, depths []float64, backend Backend) (program Program, rhs []float64) {
	last := m.Dim - kept
	columns := m.Tails(kept)
	for k, depth := range depths {
		columns[k].Cols = append(columns[k].Cols, int32(last))
		columns[k].Vals = append(columns[k].Vals, depth)
	}
	columns = append(columns, Sparse{Cols: []int32{int32(last)}, Vals: []float64{1}})
	return backend.Program(columns, last+1), append(make([]float64, last), 1)
}
