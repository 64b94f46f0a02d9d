// Package stats holds data against a structure's entropic relations.
package stats

import (
	"fmt"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// margin is the distribution of some columns, over the cells that have them all.
type margin struct {
	outcome  []int32 // by cell; count for a cell that lacks one of the columns
	count    int
	possible float64 // the product of the columns' levels
	total    float64 // the weight of the cells that count
}

// margins are those of a table that have been asked for.
type margins struct {
	table *table.Table
	all   []margin
	index map[string]int
}

// of returns the number of the margin of some columns.
func (m *margins) of(columns []int) int {
	columns = slices.Sorted(slices.Values(columns))
	key := fmt.Sprint(columns)
	if i, ok := m.index[key]; ok {
		return i
	}
	t := m.table
	out := margin{outcome: make([]int32, len(t.Cells)), count: 1, possible: 1, total: t.Total}
	if len(columns) > 0 {
		shorter := m.of(columns[:len(columns)-1])
		out = m.all[shorter].refined(t, columns[len(columns)-1])
	}
	m.index[key], m.all = len(m.all), append(m.all, out)
	return len(m.all) - 1
}

// refined returns the margin with one more column.
func (m margin) refined(t *table.Table, column int) margin {
	out, numbers := margin{outcome: make([]int32, len(t.Cells)), possible: m.possible * float64(t.Levels[column])}, map[int64]int32{}
	for k, cell := range t.Cells {
		if out.outcome[k] = -1; int(m.outcome[k]) == m.count || cell[column] == table.Absent {
			continue
		}
		key := int64(m.outcome[k])<<16 | int64(cell[column])
		number, ok := numbers[key]
		if !ok {
			number = int32(len(numbers))
			numbers[key] = number
		}
		out.outcome[k], out.total = number, out.total+t.Weights[k]
	}
	out.count = len(numbers)
	for k, o := range out.outcome {
		if o < 0 {
			out.outcome[k] = int32(out.count)
		}
	}
	return out
}

// sums returns the weight of each outcome, in room if that is large enough.
func (m margin) sums(weights, room []float64) []float64 {
	room = slices.Grow(room[:0], m.count+1)[:m.count+1]
	clear(room)
	for k, w := range weights {
		room[m.outcome[k]] += w
	}
	return room[:m.count]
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
	total := 0.0
	for _, w := range weights {
		total += w
	}
	for _, w := range weights {
		if p := w / total; p > 0 {
			h -= p * math.Log2(p)
		}
	}
	return h
}
