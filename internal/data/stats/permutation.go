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
// exact, however sparse the data; resample.go says how many shuffles are made.
//
// In this file, rows, columns and entries are those of a contingency table. A cell is
// one distinct sample of the data, with all its variables, as in margins.go.

import (
	"math"
	"math/rand/v2"
	"slices"
)

// permutationTest is an independence, ready for shuffling.
type permutationTest struct {
	// strata leaves out those with one row or one column, which no shuffle changes.
	strata []stratum
	// observed is the sum of n ln n over the entries of those strata.
	observed float64
	// cost is that of shuffling them all once, in swaps.
	cost int
	// singletons is the share of the samples that are alone in their entry. Near 1, the test has no power.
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

// newPermutationTest takes margins that count only the samples with all of A, B and K.
func newPermutationTest(m *margins, in independence) permutationTest {
	entries := m.get(in.a | in.b | in.given)
	counts := entries.sums(m.table.Weights, nil)
	strata := stratify(counts, entries, m.get(in.given), m.get(in.a|in.given), m.get(in.b|in.given))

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
		// Cells that differ only in other variables share an entry.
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

// drawing returns a function that shuffles every stratum. It gives G² of the shuffled
// tables less that of the observed ones, as resample needs.
func (t permutationTest) drawing(rng *rand.Rand) func() (float64, error) {
	widest := 0
	for _, s := range t.strata {
		widest = max(widest, len(s.columnSums))
	}
	scratch := make([]int64, widest)
	// A tie counts against a verdict, and so does one that floats may have split.
	threshold := t.observed - 1e-7 - 1e-13*t.observed
	return func() (float64, error) {
		statistic := 0.0
		for _, s := range t.strata {
			statistic += s.shuffle(rng, scratch)
		}
		return 2 * (statistic - threshold), nil
	}
}
