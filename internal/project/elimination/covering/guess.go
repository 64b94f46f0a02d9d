package covering

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// Guess returns a small face in which every sample seems to have a lift. It returns nil if
// there is none but the cone itself, or if nothing has been learned since the last guess.
func (s *Seeker) Guess(ctx context.Context) (*cone.Reduced, error) {
	if len(s.samples) == s.guessed {
		return nil, nil
	}
	s.guessed = len(s.samples)
	tight, err := s.tighten(ctx)
	if len(tight) == 0 || err != nil {
		return nil, err
	}
	return s.problem.Face(ctx, s.matrix.Rows, tight, s.backend)
}

// tighten makes rows tight one by one, each if all samples still have a lift then. A row that
// fails would fail in every smaller face too, so each is tried once.
func (s *Seeker) tighten(ctx context.Context) ([]exact.Row, error) {
	if err := s.fibres.start(ctx, s.samples); err != nil {
		return nil, err
	}
	var tight []exact.Row
	var span exact.Echelon
	open := make([]int, len(s.matrix.Rows))
	for k := range open {
		open[k] = k
	}
	s.sortByMisses(open)
	for len(open) > 0 {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		k := open[0]
		open = open[1:]
		// A row with only kept columns left would take none of the others away.
		row := s.matrix.Rows[k]
		if span.Reduce(row).Last() < s.problem.Kept {
			continue
		}
		possible, err := s.fibres.tighten(ctx, k, s.samples)
		if err != nil {
			return nil, err
		}
		if possible {
			tight = append(tight, row)
			span.Add(row)
			s.sortByMisses(open)
		}
	}
	return tight, nil
}

// sortByMisses puts first the rows that the fewest lifts are off, since those change the least.
// Of the 72 columns of a random structure on 8 nodes, this order left 30. A random order left 46,
// the reverse 45, and orders by the rows' lengths or last columns 37 to 51.
func (s *Seeker) sortByMisses(rows []int) {
	misses := make([]int, len(s.matrix.Rows))
	for _, x := range s.samples {
		for _, k := range rows {
			if x.misses(k) {
				misses[k]++
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(misses[a], misses[b]) })
}
