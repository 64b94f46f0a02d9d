package stats

// The permutation test of an independence I(A;B|K) = 0.
//
// Split the samples by their value of K into strata. In each, cross A with B in a
// contingency table, with a row for each value of A and a column for each value of
// B. If the independence holds, shuffling the Bs within a stratum gives data that
// are just as likely, and that have the same row and column sums. So the observed
// tables should not stand out among shuffled ones.
//
// They are compared by the sum of n ln n over their entries. Given the row and
// column sums, that is the mutual information up to a constant and a factor. The
// p-value is the share of shuffles whose sum is as large as the observed one. It is
// exact, however sparse the data.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// permutationTest is an independence, ready for shuffling.
type permutationTest struct {
	// strata leaves out those with one row or one column, which no shuffle changes.
	strata []stratum
	// observed is the sum of n ln n over the entries of those strata.
	observed float64
	// cost is that of shuffling them all once, in swaps.
	cost int
	// singletons is the share of the samples that are alone in their entry.
	singletons float64
}

// stratum is the contingency table at one value of K.
type stratum struct {
	rowSums, columnSums []int64
	samples             int64
	// observed is the sum of n ln n over its entries.
	observed float64
	// columns has the column of each sample, if they are to be shuffled one by one.
	columns []int32
}

// swapsPerEntry is what drawing one entry of a table costs, in swaps of two samples.
// At 12 samples an entry, BenchmarkShuffle has the two ways within a factor of 1.6.
const swapsPerEntry = 12

// newPermutationTest takes the columns of the data that hold A, B and K. Rows of
// the data that lack one of them are left out.
func newPermutationTest(m *margins, a, b, given []int) permutationTest {
	entries := m.get(slices.Concat(a, b, given))
	counts := entries.sums(m.table.Weights, nil)
	strata := stratify(counts, entries, m.get(given), m.get(slices.Concat(a, given)), m.get(slices.Concat(b, given)))

	var test permutationTest
	for _, n := range counts {
		if n == 1 {
			test.singletons += 1 / entries.total
		}
	}
	for _, s := range strata {
		if len(s.rowSums) < 2 || len(s.columnSums) < 2 {
			continue
		}
		// Few samples are shuffled one by one, and for many it is cheaper to draw each entry.
		cost := swapsPerEntry * int64(len(s.rowSums)) * int64(len(s.columnSums))
		if s.samples < cost {
			cost = s.samples
			s.listSamples()
		}
		test.strata = append(test.strata, s)
		test.observed += s.observed
		test.cost += int(cost)
	}
	return test
}

// stratify sorts the entries, with their counts, into tables. An outcome of the
// margin of K is a stratum, one of A and K is a row, and one of B and K is a column.
func stratify(counts []float64, entries, tables, rows, columns margin) []stratum {
	strata := make([]stratum, tables.count)
	rowPlaces := slices.Repeat([]int{unplaced}, rows.count)
	columnPlaces := slices.Repeat([]int{unplaced}, columns.count)
	entered := make([]bool, entries.count)
	for cell, entry := range entries.outcome {
		// Cells of the data that differ only in other columns share an entry.
		if !entries.has(cell) || entered[entry] {
			continue
		}
		entered[entry] = true
		n := int64(counts[entry])
		s := &strata[tables.outcome[cell]]
		s.rowSums = addAt(s.rowSums, &rowPlaces[rows.outcome[cell]], n)
		s.columnSums = addAt(s.columnSums, &columnPlaces[columns.outcome[cell]], n)
		s.samples += n
		s.observed += nLogN(n)
	}
	return strata
}

// unplaced marks a row or a column that its stratum does not have yet.
const unplaced = -1

// addAt adds n to the sum at a place. An unplaced one gets the next free place.
func addAt(sums []int64, place *int, n int64) []int64 {
	if *place == unplaced {
		*place = len(sums)
		sums = append(sums, 0)
	}
	sums[*place] += n
	return sums
}

func (s *stratum) listSamples() {
	for column, n := range s.columnSums {
		s.columns = append(s.columns, slices.Repeat([]int32{int32(column)}, int(n))...)
	}
}

func nLogN(n int64) float64 {
	if n < 2 {
		return 0
	}
	return float64(n) * math.Log(float64(n))
}

// shuffle returns the sum of n ln n in a random table with the stratum's sums.
// scratch has a 0 for each column, and is left so.
func (s stratum) shuffle(rng *rand.Rand, scratch []int64) float64 {
	if s.columns != nil {
		return s.shuffleSamples(rng, scratch)
	}
	return s.drawEntries(rng, scratch)
}

// shuffleSamples gives each row its number of samples, picked at random from those left.
func (s stratum) shuffleSamples(rng *rand.Rand, entries []int64) (statistic float64) {
	left := s.columns
	for _, rowSum := range s.rowSums {
		// The first steps of a Fisher–Yates shuffle bring the row's samples to the front.
		row := left[:rowSum]
		for i := range row {
			k := i + rng.IntN(len(left)-i)
			left[i], left[k] = left[k], left[i]
			entries[row[i]]++
		}
		// Clearing an entry as it is counted makes it count once.
		for _, column := range row {
			statistic += nLogN(entries[column])
			entries[column] = 0
		}
		left = left[rowSum:]
	}
	return statistic
}

// drawEntries fills the table row by row. Given the entries so far, the next one is
// hypergeometric: of the samples that the row still needs, so many come from this
// column and not from a later one.
func (s stratum) drawEntries(rng *rand.Rand, leftInColumn []int64) (statistic float64) {
	copy(leftInColumn, s.columnSums)
	left := s.samples
	for _, rowSum := range s.rowSums {
		needed := rowSum
		pool := left // the samples left in this column and the later ones
		for column := 0; needed > 0; column++ {
			entry := hypergeometric(rng, needed, leftInColumn[column], pool)
			statistic += nLogN(entry)
			needed -= entry
			pool -= leftInColumn[column]
			leftInColumn[column] -= entry
		}
		left -= rowSum
	}
	return statistic
}

// pValue shuffles until the p-value is known well enough to be held against the level.
func (t permutationTest) pValue(ctx context.Context, rng *rand.Rand, level float64) (float64, error) {
	// It takes 1/level shuffles to reach the level at all. Take 20 times that, or down
	// to 4 times where the budget, of about a second, would be exceeded.
	const budget = 60e6
	affordable := budget / float64(t.cost+1)
	shuffles := int(min(max(affordable, 4/level), max(20/level, 1000))) - 1
	// With this many as large as the observed, the level is out of reach. Stopping then
	// keeps the p-value exact (Besag and Clifford, 1991).
	enough := max(int(level*float64(shuffles+1))+1, 5)
	// A tie counts against a verdict, and so does one that floats may have split.
	threshold := t.observed - 1e-7 - 1e-13*t.observed

	widest := 0
	for _, s := range t.strata {
		widest = max(widest, len(s.columnSums))
	}
	scratch := make([]int64, widest)
	asLarge := 0
	for done := 1; done <= shuffles; done++ {
		if err := pace.Check(ctx); err != nil {
			return 1, err
		}
		statistic := 0.0
		for _, s := range t.strata {
			statistic += s.shuffle(rng, scratch)
		}
		if statistic >= threshold {
			asLarge++
		}
		if asLarge == enough {
			return float64(asLarge) / float64(done), nil
		}
	}
	// The observed tables count as one more shuffle.
	return float64(asLarge+1) / float64(shuffles+1), nil
}
