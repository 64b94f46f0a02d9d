package hull

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// shortlist is the few rows of a large table that pass nearest to a point. Most
// edges there end on one of them, at a ray that has been reached before, and
// then the whole table need not be scanned.
type shortlist struct {
	rowTable
	inverse []float64 // as in the visitor
	sample  []float64
}

// On bell3-18d these hardly matter: the hull methods take 1.05 times the CPU time with
// no shortlist, 1.04 with one row in 4, and 1.01 with one in 64.
const (
	shortlistFrom   = 2048 // rows in the table
	shortlistShare  = 16   // one in so many is taken
	shortlistSample = 256  // rows that are sorted to find which
)

// choose fills the list, given 1 over each known row's value at the point.
func (s *shortlist) choose(known *rowTable, inverse []float64) {
	s.reset()
	s.inverse = s.inverse[:0]
	s.sample = s.sample[:0]
	if len(inverse) < shortlistFrom {
		return
	}
	// The nearest rows have the largest inverses. A sample finds the threshold without
	// sorting them all. Tight rows are NaN, which sorts first and passes no threshold.
	for i := 0; i < len(inverse); i += len(inverse) / shortlistSample {
		s.sample = append(s.sample, inverse[i])
	}
	slices.Sort(s.sample)
	least := s.sample[len(s.sample)-1-len(s.sample)/shortlistShare]
	for k, v := range inverse {
		if v >= least {
			s.take(known, k, v)
		}
	}
}

// take adds known row k.
func (s *shortlist) take(known *rowTable, k int, inverse float64) {
	s.copyRow(known, k)
	s.inverse = append(s.inverse, inverse)
}

// ratioTest proposes the listed row that a direction meets first, or returns nil.
func (s *shortlist) ratioTest(work *scratch) exact.Row {
	work.values = s.values(work.probe, 0, work.values)
	if k := leastProduct(work.values, s.inverse); k >= 0 {
		return s.rows[k]
	}
	return nil
}
