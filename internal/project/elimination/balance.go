package elimination

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// supports holds, for each facet, the columns where it is positive and where it is negative, as bit sets.
type supports struct {
	words int
	cells []signedWord // by facet, then by word
}

type signedWord struct{ positive, negative uint64 }

func newSupports(facets []exact.Row, dim int) *supports {
	words := (dim + 63) / 64
	s := &supports{words: words, cells: make([]signedWord, words*len(facets))}
	for k, row := range facets {
		for _, t := range row {
			cell := &s.of(int32(k))[t.Col/64]
			if t.Val.Sign() > 0 {
				cell.positive |= 1 << (t.Col % 64)
			} else {
				cell.negative |= 1 << (t.Col % 64)
			}
		}
	}
	return s
}

func (s *supports) of(k int32) []signedWord { return s.cells[int(k)*s.words:][:s.words] }

// balanced drops, in place, the suspects that by their signs alone have no part in an identity
//
//	Σ λₖ·aₖ − α·aᵢ − β·aⱼ = 0, with λ ≥ 0 and α, β > 0.
//
// Each entry of a row that takes part needs one of the opposite sign in its column. If facet i or j
// lacks one there is no identity, so no suspect is left and the two are adjacent.
func (s *supports) balanced(i, j int32, suspects []int32) []int32 {
	for before := -1; before != len(suspects); {
		before = len(suspects)
		for w := range s.words {
			a, b := s.of(i)[w], s.of(j)[w]
			pair := signedWord{positive: a.negative | b.negative, negative: a.positive | b.positive}
			all := pair
			for _, k := range suspects {
				all.positive |= s.of(k)[w].positive
				all.negative |= s.of(k)[w].negative
			}
			oneSided := all.positive ^ all.negative
			if oneSided&(pair.positive|pair.negative) != 0 {
				return nil
			}
			suspects = slices.DeleteFunc(suspects, func(k int32) bool {
				cell := s.of(k)[w]
				return oneSided&(cell.positive|cell.negative) != 0
			})
		}
	}
	return suspects
}
