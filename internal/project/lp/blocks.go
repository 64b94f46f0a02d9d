package lp

import "slices"

// lanes is how many columns are priced at once: the floats in an AVX2 register.
const lanes = 4

// blocks holds the columns of a programme for pricing. They are sorted by length
// and interleaved, lanes at a time, so that no loop over entries is mispredicted.
// The last few may be empty, to fill a block.
//
// With their assembly, they price 8.6 times as fast as a loop over the columns, in
// BenchmarkBlocks.
type blocks struct {
	columns []Sparse
	origin  []int // the caller's number for each that is not a filler
	groups  []group
}

// group is consecutive blocks of one length.
type group struct {
	start, end int // the range of its columns
	length     int // of each column, after padding with zeros
	// The entries by block, then by place in the column, then by lane.
	rows []int32
	vals []float64
}

func newBlocks(columns []Sparse) blocks {
	padded := (len(columns) + lanes - 1) / lanes * lanes
	b := blocks{origin: make([]int, len(columns)), columns: make([]Sparse, padded)}
	for k := range b.origin {
		b.origin[k] = k
	}
	slices.SortStableFunc(b.origin, func(k, l int) int { return len(columns[l].Cols) - len(columns[k].Cols) })
	for k, old := range b.origin {
		b.columns[k] = columns[old]
	}
	for start := 0; start < len(b.columns); {
		g := newGroup(b.columns, start)
		b.groups = append(b.groups, g)
		start = g.end
	}
	return b
}

// newGroup interleaves the blocks from start on whose first column, which is their
// longest, has the same length.
func newGroup(columns []Sparse, start int) group {
	g := group{start: start, end: start, length: len(columns[start].Cols)}
	for g.end < len(columns) && len(columns[g.end].Cols) == g.length {
		g.end += lanes
	}
	g.rows = make([]int32, (g.end-start)*g.length)
	g.vals = make([]float64, len(g.rows))
	for k, column := range columns[start:g.end] {
		for i, row := range column.Cols {
			at := (k/lanes*g.length+i)*lanes + k%lanes
			g.rows[at] = row
			g.vals[at] = column.Vals[i]
		}
	}
	return g
}

// multiply sets first and second to each column's products with two vectors.
func (b *blocks) multiply(first, second []float64, y []pair) {
	for _, g := range b.groups {
		products(first[g.start:g.end], second[g.start:g.end], y, g.rows, g.vals, g.length)
	}
}
