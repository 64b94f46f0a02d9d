package stats

import (
	"fmt"
	"iter"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/district"
)

// The data of a check, for the bounds that follow it.

// Labels returns, for each node as written, the user's label of each value. A node with no column has none.
func (r *Report) Labels() [][]string { return r.layout.labels(r.Tested).texts }

// Rows yields, for each cell that has some nodes and a weight, their values and that weight.
func (r *Report) Rows(nodes []int) iter.Seq2[[]int, float64] {
	l := r.layout
	numbers := l.labels(r.Tested).numbers
	return func(yield func([]int, float64) bool) {
		for k, cell := range l.Cells {
			var values []int
			for _, v := range nodes {
				if level := cell[l.nodes.columns[v]]; level != table.Absent {
					values = append(values, numbers[v][level])
				}
			}
			if len(values) == len(nodes) && l.Weights[k] > 0 && !yield(values, l.Weights[k]) {
				return
			}
		}
	}
}

// Strata returns a district's counts in each stratum that occurs. The error gives the size of one that is too large.
func (r *Report) Strata(d district.District) (all []*likelihood.Data, err error) {
	strata, state := r.layout.stratify(d, r.layout.labels(r.Tested))
	if state == TooLarge {
		return nil, fmt.Errorf("more probabilities than the limit of %d", maxDistrictCells)
	}
	for _, s := range strata {
		all = append(all, s.Data)
	}
	return all, nil
}
