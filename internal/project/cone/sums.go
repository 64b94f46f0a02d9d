package cone

import (
	"math/bits"

	"github.com/causalent/causalent/internal/exact"
)

// Sums finds the ways to write a row as the sum of two given rows, with a
// linear hash and no LP: given the sum and one part, the hash of the other part is
// their difference. Every hit is confirmed exactly.
type Sums struct {
	set    exact.RowSet
	hashes []uint64
	filter []uint64 // one bit a hash, to spare most map look-ups
	// Positive and Negative list, by column, the rows with that sign there.
	Positive, Negative [][]int32
}

// NewSums indexes distinct rows of dim columns.
func NewSums(rows []exact.Row, dim int) *Sums {
	s := &Sums{
		hashes:   make([]uint64, len(rows)),
		filter:   make([]uint64, 1<<bits.Len(uint(len(rows)))),
		Positive: make([][]int32, dim),
		Negative: make([][]int32, dim),
	}
	for k, row := range rows {
		s.set.Add(row)
		s.hashes[k] = row.Hash()
		word, bit := s.slot(s.hashes[k])
		*word |= bit
		for _, t := range row {
			side := s.side(t)
			*side = append(*side, int32(k))
		}
	}
	return s
}

// slot returns the place of a hash in the filter.
func (s *Sums) slot(h uint64) (word *uint64, bit uint64) {
	return &s.filter[(h>>20)&uint64(len(s.filter)-1)], 1 << (h >> 58)
}

// side returns the list of rows that have the sign of t in its column.
func (s *Sums) side(t exact.Term) *[]int32 {
	if t.Val.Sign() > 0 {
		return &s.Positive[t.Col]
	}
	return &s.Negative[t.Col]
}

// Has reports whether row is one of the rows.
func (s *Sums) Has(row exact.Row) bool { return s.set.Index(row) >= 0 }

// Splits reports whether sum is the sum of two of the rows.
func (s *Sums) Splits(sum exact.Row) bool { return s.Split(sum, 2, -1, -1) != nil }

// candidates returns rows among which is a part of any sum that makes row. One
// of the parts has the sign of row in any given column: this takes the rarest.
func (s *Sums) candidates(row exact.Row) (rarest []int32) {
	for n, t := range row {
		if side := *s.side(t); n == 0 || len(side) < len(rarest) {
			rarest = side
		}
	}
	return rarest
}

// Split returns between two and most rows that add up to sum, none of them
// numbered i or j, or nil if it finds none.
func (s *Sums) Split(sum exact.Row, most int, i, j int32) []int32 {
	candidates := s.candidates(sum)
	h := sum.Hash()
	rows := s.set.Rows()
	for _, k := range candidates {
		rest := h - s.hashes[k]
		if word, bit := s.slot(rest); *word&bit == 0 || k == i || k == j {
			continue
		}
		l := int32(s.set.WithHash(rest))
		if l >= 0 && l != i && l != j && exact.Combine(exact.One, rows[k], exact.One, rows[l]).Equal(sum) {
			return []int32{k, l}
		}
	}
	if most == 2 {
		return nil
	}
	// For a longer sum, take off one part and split the rest.
	for _, k := range candidates {
		if k == i || k == j {
			continue
		}
		// Following only the parts that hardly lengthen the rest keeps this cheap.
		rest := exact.Combine(exact.One, sum, exact.NewInt(-1), rows[k])
		if len(rest) > len(sum)+2 {
			continue
		}
		if parts := s.Split(rest, most-1, i, j); parts != nil {
			return append(parts, k)
		}
	}
	return nil
}
