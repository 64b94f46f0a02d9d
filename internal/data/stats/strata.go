package stats

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/structure"
)

// A district's counts, stratum by stratum.
//
// Only the values of the given nodes that occur are used. A node has the values in its column,
// or more if the spec's outcomes say so, and at least two.

// labelling numbers the values of each node in the order of their labels.
type labelling struct {
	// numbers has, by node and level, the number of the value.
	numbers [][]int
	// texts has, by node and number, the label. A value that the spec allows has one even if it never occurs.
	texts [][]string
}

func (l *layout) labels(spec *structure.Spec) labelling {
	count := len(l.nodes.names)
	sizes := spec.Sizes()
	labels := labelling{numbers: make([][]int, count), texts: make([][]string, count)}
	for v := range l.nodes.present().Members() {
		seen := l.Values[l.nodes.columns[v]]
		size := max(len(seen), sizes[v])
		labels.numbers[v] = number(seen, size)
		texts := make([]string, size)
		numbered := true
		for level, value := range labels.numbers[v] {
			texts[value] = seen[level]
			numbered = numbered && seen[level] == strconv.Itoa(value)
		}
		for value := range texts {
			switch {
			case texts[value] != "":
			case numbered:
				texts[value] = strconv.Itoa(value)
			default:
				texts[value] = fmt.Sprintf("(unseen %d)", value-len(seen)+1)
			}
		}
		labels.texts[v] = texts
	}
	return labels
}

// stratumFit is the data at one value of the given nodes that are parents of the whole district.
type stratumFit struct {
	*likelihood.Data
	// rounding has how far each count may be off.
	rounding []float64
	hull     likelihood.Fit
	// mixture is nil unless the inequalities are tested.
	mixture *likelihood.MixtureFit
}

// maxDistrictCells bounds the probabilities of one district, over the contexts that occur.
const maxDistrictCells = 1 << 18

// exactSamples is how many samples a table of probabilities is fitted as. A violation of
// 10⁻⁶ then gives a G² above the error of the fits.
const exactSamples = 1e10

// stratify counts the rows that have all of a district's nodes, given and own. Only the
// contexts that occur are kept. The state is Tested if all is well.
func (l *layout) stratify(d district.District, labels labelling) ([]*stratumFit, State) {
	nodes := d.Members() | d.GivenSet()
	if nodes&^l.nodes.present() != 0 {
		return nil, NoData
	}
	m := newMargins(l.Table, l.nodes.of(nodes))
	strata := m.get(l.nodes.of(d.Strata()))
	contexts := m.get(l.nodes.of(d.GivenSet()))
	var sizes []int
	cells := float64(contexts.count)
	for _, v := range d.Nodes {
		sizes = append(sizes, len(labels.texts[v]))
		cells *= float64(len(labels.texts[v]))
	}
	switch {
	case contexts.total == 0:
		return nil, NoData
	case cells > maxDistrictCells:
		return nil, TooLarge
	}

	// A table of probabilities may list a context that has no weight.
	weights := contexts.sums(l.Weights, nil)
	cellsOf := make([][]int, strata.count)
	for k := range l.Cells {
		if contexts.has(k) && weights[contexts.outcome[k]] > 0 {
			cellsOf[strata.outcome[k]] = append(cellsOf[strata.outcome[k]], k)
		}
	}
	var fits []*stratumFit
	for _, cells := range cellsOf {
		if len(cells) > 0 {
			fits = append(fits, l.newStratum(d, sizes, labels, cells))
		}
	}
	return fits, Tested
}

// newStratum takes the cells of the table that belong to the stratum.
func (l *layout) newStratum(d district.District, sizes []int, labels labelling, cells []int) *stratumFit {
	valuesOf := func(k int, nodes []int) []int {
		values := make([]int, len(nodes))
		for i, v := range nodes {
			values[i] = labels.numbers[v][l.Cells[k][l.nodes.columns[v]]]
		}
		return values
	}
	// Sorted contexts make the result independent of the order of the rows.
	var contexts [][]int
	for _, k := range cells {
		contexts = append(contexts, valuesOf(k, d.Given))
	}
	slices.SortFunc(contexts, slices.Compare)
	contexts = slices.Clone(slices.CompactFunc(contexts, slices.Equal))
	p := district.NewPolytope(d, sizes, contexts)

	scale := 1.0
	if l.Exact {
		scale = exactSamples / l.Total
	}
	counts := make([]float64, p.Cells())
	rounding := make([]float64, p.Cells())
	for _, k := range cells {
		context, _ := slices.BinarySearchFunc(contexts, valuesOf(k, d.Given), slices.Compare)
		cell := p.Cell(context, p.Outcome(valuesOf(k, d.Nodes)))
		counts[cell] += scale * l.Weights[k]
		if l.Rounding != nil {
			rounding[cell] += scale * l.Rounding[k]
		}
	}
	return &stratumFit{Data: likelihood.NewData(district.NewHull(p), counts), rounding: rounding}
}

func (s *stratumFit) fit(ctx context.Context, inPolytope bool) (err error) {
	s.hull, err = s.FitHull(ctx)
	if err != nil || !inPolytope || len(s.Contexts) == 1 || !s.hull.Converged() {
		return err
	}
	mixture, err := s.FitMixture(ctx, s.hull)
	s.mixture = &mixture
	return err
}

// shortfall is the stratum's part in the statistic of the inequalities.
func (s *stratumFit) shortfall() float64 {
	if s.mixture == nil {
		return 0
	}
	return s.mixture.Beyond(s.hull)
}

// hasSmallCounts reports whether χ² is in doubt. A cell that the fit rules out does no harm.
func (s *stratumFit) hasSmallCounts() bool {
	const small = 10
	for cell, expected := range s.Expected(s.hull.Q) {
		if min(expected, s.Counts[cell]) < small && max(expected, s.Counts[cell]) > ruledOut {
			return true
		}
	}
	return false
}

// hullCost is about that of one fit under the equalities, in swaps.
func (s *stratumFit) hullCost() float64 {
	rows := float64(s.Cells() - s.Dimension())
	return rows*rows*rows/2 + 30*rows*rows + 300*float64(s.Cells())
}

// resampledDeviance draws samples from the fit under the equalities, and fits those in turn.
// A fit that falls short errs upwards, which counts against a verdict.
func (s *stratumFit) resampledDeviance(ctx context.Context, rng *rand.Rand) (float64, error) {
	counts := Multinomial(rng, s.Expected(s.hull.Q), s.Total)
	fit, err := likelihood.NewData(s.Hull, counts).FitHull(ctx)
	return fit.Deviance, err
}
