// Package likelihood fits a district's probabilities to counts.
//
// The log-likelihood Σ n(d,w) log Q(d|w) is maximised over three nested sets:
//
//   - all products of conditional probabilities, where the frequencies are the answer;
//   - the polytope's affine hull, with no negative probability;
//   - the polytope.
//
// Twice the loss at each step is a statistic G²: the first tests the equalities,
// and the second the inequalities. Both problems are concave, so duality bounds how far a
// fit is from the optimum. A statistic is always given less that bound.
package likelihood

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/district"
)

// Fit is a maximum of the likelihood.
type Fit struct {
	// Q has the probability of each cell.
	Q []float64
	// Deviance is G² against the frequencies. The optimum's is lower by at most Gap.
	Deviance, Gap float64
	// resolution is the error of a deviance in floating point.
	resolution float64
}

// resolution grows with the samples, and first matters to a test at about 10¹³ of them.
func (d *Data) resolution() float64 { return 1e-14 * d.Total }

// Converged reports whether the gap is too small to matter to a test, or about as small as floats allow.
func (f Fit) Converged() bool { return f.Gap <= 0.01+1e-3*f.Deviance+100*f.resolution }

// Beyond returns the least that G² can be, against the fit in a larger set.
func (f Fit) Beyond(larger Fit) float64 {
	// What is below this is the error of the fits.
	const noise = 1e-5
	if statistic := f.Deviance - f.Gap - f.resolution - larger.Deviance; statistic > noise {
		return statistic
	}
	return 0
}

// Data are the counts of a polytope's cells.
type Data struct {
	*district.Hull
	Counts []float64
	Total  float64
	// Frequencies is the first fit. Where a history never occurs, its node is taken as uniform.
	Frequencies Fit
	// Exposures turn a Q into expected counts, cell by cell. If Q is an ordinary
	// conditional probability, they are the counts of the contexts.
	Exposures []float64
	// Degrees is the number of equalities beyond those of all products of conditionals.
	Degrees int
}

// NewData takes a count for each cell.
func NewData(h *district.Hull, counts []float64) *Data {
	d := &Data{Hull: h, Counts: counts, Total: floats.Sum(counts), Degrees: -h.Dimension()}
	d.Frequencies.Q = slices.Repeat([]float64{1}, len(counts))
	d.Exposures = slices.Repeat([]float64{d.Total}, len(counts))

	// Along the causal order, given nodes and the district's own take turns. The
	// conditional frequencies of the own multiply to Q, and those of the given to the exposure.
	previous := slices.Repeat([]float64{d.Total}, len(counts))
	previousContexts := slices.Clone(previous)
	for place, size := range h.Sizes {
		d.Degrees += h.Histories(place).Count * (size - 1)
		before, after := Tallies(h.Polytope, place, counts)
		contexts := contextTallies(h.Polytope, h.Before[place], counts)
		for cell := range counts {
			d.Frequencies.Q[cell] *= ratio(after[cell], before[cell], 1/float64(size))
			// After a history that never occurs, the given nodes are taken as they are overall.
			d.Exposures[cell] *= ratio(before[cell], previous[cell], ratio(contexts[cell], previousContexts[cell], 0))
		}
		previous, previousContexts = after, contexts
	}
	return d
}

func ratio(part, whole, ifEmpty float64) float64 {
	if whole == 0 {
		return ifEmpty
	}
	return part / whole
}

// Tallies returns, for each cell, the weight of the cells with the same history
// before the node at a place, and of those with the same value of that node too.
func Tallies(p *district.Polytope, place int, weights []float64) (before, after []float64) {
	histories := p.Histories(place)
	size := p.Sizes[place]
	before = tally(weights, histories.Count, func(cell int) int { return histories.Class[cell] })
	after = tally(weights, histories.Count*size, func(cell int) int {
		return histories.Class[cell]*size + p.Value(cell%p.Outcomes, place)
	})
	return before, after
}

func contextTallies(p *district.Polytope, nodes entropy.Set, weights []float64) []float64 {
	contexts := p.ContextsBy(nodes)
	return tally(weights, contexts.Count, func(cell int) int { return contexts.Class[cell/p.Outcomes] })
}

// tally returns, for each cell, the weight of its class.
func tally(weights []float64, classes int, classOf func(cell int) int) []float64 {
	sums := make([]float64, classes)
	for cell, w := range weights {
		sums[classOf(cell)] += w
	}
	byCell := make([]float64, len(weights))
	for cell := range weights {
		byCell[cell] = sums[classOf(cell)]
	}
	return byCell
}

// deviance returns G² of some probabilities against the frequencies.
func (d *Data) deviance(q []float64) (deviance float64) {
	for cell, n := range d.Counts {
		if n > 0 {
			deviance += 2 * n * math.Log(d.Frequencies.Q[cell]/q[cell])
		}
	}
	return deviance
}

// Expected returns the counts that a Q leads one to expect.
func (d *Data) Expected(q []float64) []float64 {
	return floats.MulTo(make([]float64, len(q)), q, d.Exposures)
}
