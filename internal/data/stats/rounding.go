package stats

// What rounding can explain, in a table of probabilities. Each weight may be off by
// the table's Rounding, and a claim fails only if no such change would save it.

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// drift bounds how far a claim's value can rise when each weight moves within its rounding.
func (m *margins) drift(c claim) (bound float64) {
	if m.table.Rounding == nil {
		return 0
	}
	if !slices.ContainsFunc(c.places, func(i int) bool { return m.all[i].partial() }) {
		return m.jointDrift(c)
	}
	// Margins over different cells have different sums, so nothing cancels.
	for k, i := range c.places {
		bound += math.Abs(c.weights[k]) * m.all[i].drift(m.table)
	}
	return bound
}

// jointDrift is drift for margins that all count every cell.
//
// With f(p) = -p log p, the weights' sum T times an entropy is Σ f(outcome) - f(T),
// so no weight needs normalising. Each term is its tangent and a remainder. The
// tangents cancel at an independence, so little is excused there.
func (m *margins) jointDrift(c claim) (bound float64) {
	t := m.table
	slopes := make([]float64, len(t.Weights)) // of the whole claim, by cell
	for k, i := range c.places {
		bound += m.all[i].linearise(t, c.weights[k], slopes)
	}
	// The terms -f(T) are those of the margin with a single outcome.
	whole := margin{outcome: make([]int32, len(t.Weights)), count: 1}
	bound += whole.linearise(t, -sum(c.weights), slopes)

	for cell, slope := range slopes {
		up, down := leeway(t, cell)
		bound += max(slope*up, -slope*down)
	}
	return bound
}

// leeway returns how far a cell's probability may move up and down.
func leeway(t *table.Table, cell int) (up, down float64) {
	return t.Rounding[cell] / t.Total, min(t.Rounding[cell], t.Weights[cell]) / t.Total
}

// linearise adds the tangents of factor · Σ f(outcome) to the slopes, and bounds how
// far the remainders can raise it.
func (m margin) linearise(t *table.Table, factor float64, slopes []float64) (bound float64) {
	type outcome struct{ p, up, down, slope float64 }
	outcomes := make([]outcome, m.count)
	for cell, number := range m.outcome {
		up, down := leeway(t, cell)
		o := &outcomes[number]
		o.p += t.Weights[cell] / t.Total
		o.up += up
		o.down += down
	}
	for i := range outcomes {
		o := &outcomes[i]
		if o.p == 0 {
			// f has no tangent at 0, so all of it is remainder. It peaks at 1/e.
			bound += max(factor*entropyTerm(min(o.up, 1/math.E)), factor*entropyTerm(o.up), 0)
			continue
		}
		o.slope = -math.Log2(o.p) - math.Log2E
		// As f is concave, the remainder is furthest from 0 at one of the ends.
		remainder := func(step float64) float64 {
			return entropyTerm(max(o.p+step, 0)) - entropyTerm(o.p) - o.slope*step
		}
		bound += max(factor*remainder(o.up), factor*remainder(-o.down), 0)
	}
	for cell, number := range m.outcome {
		slopes[cell] += factor * outcomes[number].slope
	}
	return bound
}

// entropyTerm is f(p) = -p log p, in bits.
func entropyTerm(p float64) float64 { return -p * math.Log2(max(p, math.SmallestNonzeroFloat64)) }

// drift bounds how far rounding can move the margin's entropy, either way, one outcome at a time.
func (m margin) drift(t *table.Table) (bound float64) {
	weights := m.sums(t.Weights, nil)
	errors := m.sums(t.Rounding, nil)
	totalError := sum(errors)
	for o, w := range weights {
		if w+errors[o] == 0 {
			continue
		}
		low := max(w-errors[o], 0) / (m.total + totalError)
		high := min((w+errors[o])/max(m.total-totalError, 0), 1)
		// Between low and high, f is least at an end, and greatest nearest to 1/e.
		present := entropyTerm(w / m.total)
		peak := entropyTerm(min(max(1/math.E, low), high))
		bound += max(peak-present, present-entropyTerm(low), present-entropyTerm(high))
	}
	return bound
}
