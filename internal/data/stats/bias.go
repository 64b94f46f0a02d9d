package stats

import "math"

// The bias of a district's G².
//
// With finite counts the mean of G² lies above its degrees. That excess adds up over the
// strata, while the spread grows only as their root, so with many strata it alone would rule
// a true structure out. Samples drawn from the fit miss it, since each stratum is overfitted.
//
// So an allowance is taken off first. It is empirical and cautious, and costs power in a large,
// sparse district.

// sparseInflation bounds how far small counts inflate G² over χ². The worst that we
// measured is 1.42, for a Bell test with three samples in each context.
const sparseInflation = 1.5

// ruledOut is the expected count below which a fit is taken to rule a cell out.
const ruledOut = 1e-3

// allowance returns what is taken off G² before it is held against χ². It is rounded
// down, so that a small district keeps the plain test.
func (d *districtFit) allowance(bias func(*stratumFit) float64) (total float64) {
	for _, s := range d.strata {
		total += bias(s)
	}
	return math.Floor(total)
}

// equalitiesBias allows each degree the mean, over the cells, of one over the expected
// count. In a Bell test with 1.25 and 15 samples a cell, we measured 0.3 and 0.04.
func (s *stratumFit) equalitiesBias() float64 {
	var bias, cells float64
	for _, expected := range s.Expected(s.hull.Q) {
		if expected > ruledOut {
			bias += min(1/expected, sparseInflation-1)
			cells++
		}
	}
	return float64(s.Degrees) * bias / max(cells, 1)
}

// inequalitiesBias allows for the counts that land just on a facet. Those add no degree,
// which raises the mean of the rest by about 0.4 over the deviation of the facet's count.
// The root of the least count stands in for that. On Pearl's facet, with 40 samples in each
// context, we measured 0.13, and this allows about 0.3.
func (s *stratumFit) inequalitiesBias() float64 {
	if s.shortfall() == 0 {
		return 0
	}
	least := s.Total
	for _, n := range s.Counts {
		if n > 0 {
			least = min(least, n)
		}
	}
	return 0.5 / math.Sqrt(least)
}
