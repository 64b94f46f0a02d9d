package stats

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/exact"
)

// ranges has the least and the greatest that each of a district's probabilities can be,
// given the rounding of the table. After a history that may never occur, a node's
// conditional probability can be anything.
type ranges struct{ low, high []float64 }

func (s *stratumFit) ranges() ranges {
	least, most := make([]float64, s.Cells()), make([]float64, s.Cells())
	for cell, n := range s.Counts {
		least[cell] = max(n-s.rounding[cell], 0)
		most[cell] = n + s.rounding[cell]
	}
	r := ranges{low: slices.Repeat([]float64{1}, s.Cells()), high: slices.Repeat([]float64{1}, s.Cells())}
	for place := range s.Nodes {
		leastBefore, leastAfter := likelihood.Tallies(s.Polytope, place, least)
		mostBefore, mostAfter := likelihood.Tallies(s.Polytope, place, most)
		// A conditional probability is least with its own weight low and that of the other values high.
		for cell := range r.low {
			if leastBefore[cell] == 0 {
				r.low[cell] = 0
				continue
			}
			r.low[cell] *= leastAfter[cell] / (leastAfter[cell] + (mostBefore[cell] - mostAfter[cell]))
			r.high[cell] *= mostAfter[cell] / (mostAfter[cell] + (leastBefore[cell] - leastAfter[cell]))
		}
	}
	return r
}

// negative reports whether a row is below 0 all over the ranges, by more than float error.
func (r ranges) negative(row exact.Row) bool {
	greatest := row.At(0).Float(0)
	_, cells := row.Split(1)
	for _, t := range cells {
		c := t.Val.Float(0)
		greatest += max(c*r.low[t.Col-1], c*r.high[t.Col-1]) + math.Abs(c)*floatError
	}
	return greatest < 0
}

// explainedByRounding reports whether the fit in the polytope lies within the ranges.
func (s *stratumFit) explainedByRounding() bool {
	// The fit is about this precise, at exactSamples.
	const tolerance = 1e-6
	if s.mixture == nil {
		return true
	}
	r := s.ranges()
	for cell, q := range s.mixture.Q {
		if q < r.low[cell]-tolerance || q > r.high[cell]+tolerance {
			return false
		}
	}
	return true
}
