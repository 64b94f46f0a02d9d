// Package stats holds data against a structure's entropic relations.
package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"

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
func newMargins(t *table.Table, sets []entropy.Set, column map[int]int) margins {
	var m margins
	for _, set := range sets {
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

// drift bounds how far a claim's value moves when each probability of an exact
// table moves by up to its rounding: the first-order change, and a bound on the
// rest. At an independence the first is 0, so little is excused there.
func (m margins) drift(c claim, t *table.Table) (bound float64) {
	if t.Rounding == 0 {
		return 0
	}
	step, slope := t.Rounding/t.Total, make([]float64, len(t.Weights))
	for k, i := range c.places {
		p, moved := make([]float64, m.count[i]), make([]float64, m.count[i])
		for cell, o := range m.outcome[i] {
			p[o], moved[o] = p[o]+t.Weights[cell]/t.Total, moved[o]+step
		}
		for cell, o := range m.outcome[i] {
			slope[cell] -= c.weights[k] * math.Log2(p[o])
		}
		// The slope is infinite at 0, so hidden probability takes the continuity
		// bound of Fannes and Audenaert.
		if d := min(t.Hidden, 0.5); d > 0 {
			bound += math.Abs(c.weights[k]) * (d*math.Log2(m.possible[i]) - d*math.Log2(d) - (1-d)*math.Log2(1-d))
		}
		for o := range p {
			// Normalising the table may move each probability as much again.
			d := moved[o] + p[o]*step*float64(len(t.Weights))
			bound += math.Abs(c.weights[k]) * d * d / p[o] / math.Ln2
		}
	}
	mean := floats.Dot(slope, t.Weights) / t.Total
	for _, s := range slope {
		bound += step * math.Abs(s-mean)
	}
	return bound
}
