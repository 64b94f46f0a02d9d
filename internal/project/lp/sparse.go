package lp

// Sparse is a floating-point row. Its columns increase.
type Sparse struct {
	Cols []int32
	Vals []float64
}

// Dot returns the value of s at x.
func (s Sparse) Dot(x []float64) float64 {
	sum, vals := 0.0, s.Vals[:len(s.Cols)]
	for i, c := range s.Cols {
		sum += vals[i] * x[c]
	}
	return sum
}

// AddTo adds k×s to x.
func (s Sparse) AddTo(x []float64, k float64) {
	vals := s.Vals[:len(s.Cols)]
	for i, c := range s.Cols {
		x[c] += k * vals[i]
	}
}

// transpose returns the n columns of rows.
func transpose(rows []Sparse, n int) []Sparse {
	counts := make([]int, n)
	total := 0
	for _, r := range rows {
		total += len(r.Cols)
		for _, c := range r.Cols {
			counts[c]++
		}
	}
	// All the columns share one allocation.
	cols, vals := make([]int32, total), make([]float64, total)
	out := make([]Sparse, n)
	for c, k := range counts {
		out[c] = Sparse{cols[:0:k], vals[:0:k]}
		cols, vals = cols[k:], vals[k:]
	}
	for i, r := range rows {
		for k, c := range r.Cols {
			out[c].Cols = append(out[c].Cols, int32(i))
			out[c].Vals = append(out[c].Vals, r.Vals[k])
		}
	}
	return out
}
