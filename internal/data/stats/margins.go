package stats

import (
	"fmt"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// margin is the joint distribution of some columns. A cell of the table is one
// distinct row, and an outcome of the margin is one distinct row of those columns.
// Cells that lack one of the columns do not count.
type margin struct {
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
	all   []margin
	index map[string]int
}

func newMargins(t *table.Table) *margins { return &margins{table: t, index: map[string]int{}} }

// of returns the number, in all, of the margin of some columns.
func (m *margins) of(columns []int) int {
	columns = slices.Sorted(slices.Values(columns))
	key := fmt.Sprint(columns)
	if i, ok := m.index[key]; ok {
		return i
	}
	var made margin
	if last := len(columns) - 1; last >= 0 {
		made = m.get(columns[:last]).refined(m.table, columns[last])
	} else {
		made = margin{outcome: make([]int32, len(m.table.Cells)), count: 1, possible: 1, total: m.table.Total}
	}
	m.index[key] = len(m.all)
	m.all = append(m.all, made)
	return m.index[key]
}

// get returns the margin of some columns.
func (m *margins) get(columns []int) margin {
	i := m.of(columns) // this may move m.all
	return m.all[i]
}

// refined returns the margin with one more column.
func (m margin) refined(t *table.Table, column int) margin {
	const lacking = -1 // stands in for the count, until that is known
	out := margin{outcome: make([]int32, len(t.Cells)), possible: m.possible * float64(t.Levels[column])}
	numbers := map[int64]int32{}
	for k, cell := range t.Cells {
		if !m.has(k) || cell[column] == table.Absent {
			out.outcome[k] = lacking
			continue
		}
		pair := int64(m.outcome[k])<<16 | int64(cell[column])
		number, seen := numbers[pair]
		if !seen {
			number = int32(len(numbers))
			numbers[pair] = number
		}
		out.outcome[k] = number
		out.total += t.Weights[k]
	}
	out.count = len(numbers)
	for k, number := range out.outcome {
		if number == lacking {
			out.outcome[k] = int32(out.count)
		}
	}
	return out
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
