package lp

import "slices"

// lanes is how many columns are priced at once.
const lanes = 4

// blocks holds the columns of a programme for pricing. They are sorted by length
// and interleaved, lanes at a time, so that no loop over entries is mispredicted.
// The last few may be empty, to fill a block.
type blocks struct {
	columns []Sparse
	origin  []int // the caller's number for each that is not a filler
	groups  []group
}

// group is consecutive blocks of one length.
type group struct {
	start, end, length int
	rows               []int32
	vals               []float64
}

func newBlocks(columns []Sparse) blocks {
	b := blocks{origin: make([]int, len(columns)), columns: make([]Sparse, (len(columns)+lanes-1)/lanes*lanes)}
	for k := range b.origin {
		b.origin[k] = k
	}
	slices.SortStableFunc(b.origin, func(k, l int) int { return len(columns[l].Cols) - len(columns[k].Cols) })
	for k, old := range b.origin {
		b.columns[k] = columns[old]
	}
	for start := 0; start < len(b.columns); {
		g := group{start: start, end: start, length: len(b.columns[start].Cols)}
		for g.end < len(b.columns) && len(b.columns[g.end].Cols) == g.length {
			g.end += lanes
		}
		g.rows, g.vals = make([]int32, (g.end-start)*g.length), make([]float64, (g.end-start)*g.length)
		for k, column := range b.columns[start:g.end] {
			for i, row := range column.Cols {
				at := (k/lanes*g.length+i)*lanes + k%lanes
				g.rows[at], g.vals[at] = row, column.Vals[i]
			}
		}
		b.groups, start = append(b.groups, g), g.end
	}
	return b
}

// multiply sets first and second to each column's products with two vectors.
func (b *blocks) multiply(first, second []float64, y []pair) {
	for _, g := range b.groups {
		products(first[g.start:g.end], second[g.start:g.end], y, g.rows, g.vals, g.length)
	}
}
