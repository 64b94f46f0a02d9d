package stats

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// drift bounds how far a claim's value can rise when each weight of an exact
// table moves within its rounding.
//
// With f(p) = -p log p, the weights' sum T times an entropy is Σ f(outcome) - f(T),
// so no weight needs normalising. Each term is its tangent and a rest. The tangents
// cancel at an independence, so little is excused there; and as f is concave, a
// rest can only raise the value in a term whose sign is negative.
func (m *margins) drift(c claim) (bound float64) {
	t, f := m.table, surprise
	if t.Rounding == nil {
		return 0
	}
	// Margins over different cells have different sums, so nothing cancels.
	if slices.ContainsFunc(c.places, func(i int) bool { return slices.Contains(m.all[i].outcome, int32(m.all[i].count)) }) {
		for k, i := range c.places {
			bound += math.Abs(c.weights[k]) * m.all[i].drift(t)
		}
		return bound
	}
	slope := make([]float64, len(t.Weights))
	add := func(weight float64, outcome []int32, count int) {
		p, down, up := make([]float64, count), make([]float64, count), make([]float64, count)
		for cell, o := range outcome {
			p[o] += t.Weights[cell] / t.Total
			down[o], up[o] = down[o]+min(t.Rounding[cell], t.Weights[cell])/t.Total, up[o]+t.Rounding[cell]/t.Total
		}
		tangent := make([]float64, count)
		for o := range p {
			if p[o] == 0 { // f has no tangent here
				bound += max(weight*f(min(up[o], 1/math.E)), weight*f(up[o]), 0)
				continue
			}
			tangent[o] = -math.Log2(p[o]) - math.Log2E
			rest := func(step float64) float64 { return f(max(p[o]+step, 0)) - f(p[o]) - tangent[o]*step }
			bound += max(weight*rest(up[o]), weight*rest(-down[o]), 0)
		}
		for cell, o := range outcome {
			slope[cell] += weight * tangent[o]
		}
	}
	total := 0.0
	for k, i := range c.places {
		add(c.weights[k], m.all[i].outcome, m.all[i].count)
		total += c.weights[k]
	}
	add(-total, make([]int32, len(t.Weights)), 1)
	for cell, s := range slope {
		bound += max(s*t.Rounding[cell], -s*min(t.Rounding[cell], t.Weights[cell])) / t.Total
	}
	return bound
}

func surprise(p float64) float64 { return -p * math.Log2(max(p, math.SmallestNonzeroFloat64)) }

// drift bounds how far rounding can move the margin's entropy, either way.
func (m margin) drift(t *table.Table) (bound float64) {
	weights, errors, whole := m.sums(t.Weights, nil), m.sums(t.Rounding, nil), 0.0
	for _, e := range errors {
		whole += e
	}
	for o, w := range weights {
		low, high := max(w-errors[o], 0)/(m.total+whole), min((w+errors[o])/max(m.total-whole, 0), 1)
		now, peak := surprise(w/m.total), surprise(min(max(1/math.E, low), high))
		if w+errors[o] > 0 {
			bound += max(peak-now, now-surprise(low), now-surprise(high))
		}
	}
	return bound
}
