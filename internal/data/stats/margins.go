package stats

import (
	"math"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// margin is the joint distribution of some columns. A cell of the table is one
// distinct row, and an outcome of the margin is one distinct row of those columns.
// Cells that lack one of the columns do not count.
type margin struct {
	columns columnSet
	// outcome has the number of each cell's outcome, or count for a cell that does not count.
	outcome []int32
	// count is how many outcomes occur, and possible how many the columns' values allow.
	count    int
	possible float64
	// total is the weight of the cells that count.
	total float64
}

// has reports whether a cell counts.
func (m margin) has(cell int) bool { return int(m.outcome[cell]) < m.count }

// partial reports whether some cell does not count.
func (m margin) partial() bool { return slices.Contains(m.outcome, int32(m.count)) }

// margins are those of a table that have been asked for, each computed once.
type margins struct {
	table *table.Table
	// all starts with the margin of no column.
	all   []margin
	index map[columnSet]int
}

// newMargins counts only the cells that have the required columns.
func newMargins(t *table.Table, required columnSet) *margins {
	empty := margin{outcome: make([]int32, len(t.Cells)), count: 1, possible: 1}
	columns := slices.Collect(required.members())
	for k, cell := range t.Cells {
		if slices.ContainsFunc(columns, func(column int) bool { return cell[column] == table.Absent }) {
			empty.outcome[k] = 1
		} else {
			empty.total += t.Weights[k]
		}
	}
	return &margins{table: t, all: []margin{empty}, index: map[columnSet]int{0: 0}}
}

// of returns the number, in all, of the margin of some columns.
func (m *margins) of(columns columnSet) int {
	if i, known := m.index[columns]; known {
		return i
	}
	// Start from the largest known margin within this one.
	made := m.all[0]
	for _, other := range m.all {
		if other.columns&^columns == 0 &&
			bits.OnesCount64(uint64(other.columns)) > bits.OnesCount64(uint64(made.columns)) {
			made = other
		}
	}
	for column := range (columns &^ made.columns).members() {
		made = made.refined(m.table, column)
	}
	m.index[columns] = len(m.all)
	m.all = append(m.all, made)
	return m.index[columns]
}

// get returns the margin of some columns.
func (m *margins) get(columns columnSet) margin {
	i := m.of(columns) // this may move m.all
	return m.all[i]
}

// possibleValues is at least 2, since a column that seems constant may have a rare value.
func possibleValues(t *table.Table, column int) float64 { return float64(max(t.Levels[column], 2)) }

// refined returns the margin with one more column.
func (m margin) refined(t *table.Table, column int) margin {
	const lacking = -1 // stands in for the count, until that is known
	out := margin{
		columns:  m.columns | 1<<column,
		outcome:  make([]int32, len(t.Cells)),
		possible: m.possible * possibleValues(t, column),
	}
	levels := t.Levels[column]
	numbers := newNumbering(m.count*levels, len(t.Cells))
	for k, cell := range t.Cells {
		if !m.has(k) || cell[column] == table.Absent {
			out.outcome[k] = lacking
			continue
		}
		out.outcome[k] = numbers.of(int(m.outcome[k])*levels + int(cell[column]))
		out.total += t.Weights[k]
	}
	out.count = int(numbers.count)
	for k, number := range out.outcome {
		if number == lacking {
			out.outcome[k] = numbers.count
		}
	}
	return out
}

// numbering numbers keys from 0 in order of arrival. It stores each number plus 1.
type numbering struct {
	dense  []int32
	sparse map[int]int32
	count  int32
}

// newNumbering takes the bound on the keys, and how many will come. It uses an array
// unless that would be mostly empty.
func newNumbering(bound, arrivals int) *numbering {
	if bound <= 16*arrivals {
		return &numbering{dense: make([]int32, bound)}
	}
	return &numbering{sparse: map[int]int32{}}
}

func (n *numbering) of(key int) int32 {
	if n.sparse == nil {
		if n.dense[key] == 0 {
			n.count++
			n.dense[key] = n.count
		}
		return n.dense[key] - 1
	}
	if n.sparse[key] == 0 {
		n.count++
		n.sparse[key] = n.count
	}
	return n.sparse[key] - 1
}

// sums returns the weight of each outcome, in buffer if that is large enough.
func (m margin) sums(weights, buffer []float64) []float64 {
	// One more entry takes the cells that do not count, which saves a test for each cell.
	buffer = slices.Grow(buffer[:0], m.count+1)[:m.count+1]
	clear(buffer)
	for k, w := range weights {
		buffer[m.outcome[k]] += w
	}
	return buffer[:m.count]
}

// entropies returns the plug-in entropy of each margin, in bits.
func (m *margins) entropies(weights []float64) []float64 {
	out := make([]float64, len(m.all))
	var sums []float64
	for i, margin := range m.all {
		sums = margin.sums(weights, sums)
		out[i] = entropyOf(sums)
	}
	return out
}

func entropyOf(weights []float64) (h float64) {
	total := sum(weights)
	for _, w := range weights {
		if p := w / total; p > 0 {
			h -= p * math.Log2(p)
		}
	}
	return h
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}
