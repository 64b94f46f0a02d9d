// Package stats holds data against a structure's entropic relations.
package stats

import (
	"context"
	"math"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/table"
)

// margins computes the entropies of some sets of columns, for any weights on a
// table's cells.
type margins struct {
	// For each set: the outcome of the set in each cell, and how many there are.
	outcome [][]int32
	count   []int
	// possible is the product of the levels of each set's columns.
	possible []float64
}

// newMargins takes sets of variables; column says which column each variable is.
func newMargins(ctx context.Context, t *table.Table, sets []entropy.Set, column map[int]int) margins {
	var m margins
	for _, set := range sets {
		if ctx.Err() != nil {
			break
		}
		outcome, count, possible := make([]int32, len(t.Cells)), 1, 1.0
		for v := range set.Members() {
			numbers := map[int64]int32{}
			for k, cell := range t.Cells {
				key := int64(outcome[k])<<16 | int64(cell[column[v]])
				number, ok := numbers[key]
				if !ok {
					number = int32(len(numbers))
					numbers[key] = number
				}
				outcome[k] = number
			}
			count, possible = len(numbers), possible*float64(t.Levels[column[v]])
		}
		m.outcome, m.count, m.possible = append(m.outcome, outcome), append(m.count, count), append(m.possible, possible)
	}
	return m
}

// entropies returns the plug-in entropy of each set, in bits.
func (m margins) entropies(weights []float64, total float64) []float64 {
	out, sums := make([]float64, len(m.outcome)), make([]float64, len(weights))
	for i, outcome := range m.outcome {
		clear(sums[:m.count[i]])
		for k, w := range weights {
			sums[outcome[k]] += w
		}
		for _, w := range sums[:m.count[i]] {
			if p := w / total; p > 0 {
				out[i] -= p * math.Log2(p)
			}
		}
	}
	return out
}

// bias bounds how far below the truth the plug-in entropy of set i lies on
// average, for n samples (Paninski, 2003). It never lies above.
func (m margins) bias(i int, n float64) float64 { return math.Log2(1 + (m.possible[i]-1)/n) }
