package elimination

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// choose returns the column to eliminate next: from the replayed order while it
// names one, and otherwise by the rule.
func (e *Search) choose(ctx context.Context, s stage, remaining []int) (candidate, error) {
	only := func(col int) (candidate, error) { return candidates(s.rows(), []int{col})[0], nil }
	for _, col := range e.replay {
		if slices.Contains(remaining, col) {
			return only(col)
		}
	}
	switch e.Order {
	case Fixed:
		if e.problem.Problem.LastFirst {
			return only(remaining[len(remaining)-1])
		}
		return only(remaining[0])
	case Random:
		// Each column draws its own number, so a resumed run goes on in the same order.
		draw := func(col int) uint64 { return exact.Scramble(exact.Scramble(e.Seed) + uint64(col)) }
		return only(slices.MinFunc(remaining, func(a, b int) int { return cmp.Compare(draw(a), draw(b)) }))
	case Greedy:
		return candidates(s.rows(), remaining)[0], nil
	}
	c, _, err := lookAhead(ctx, s, remaining, e.Depth)
	return c, err
}

// lookAhead returns the first step of the depth steps that leave the fewest
// rows, and that number. The same steps in any order leave the same system, so
// a tie goes to the smaller first step.
func lookAhead(ctx context.Context, s stage, remaining []int, depth int) (best candidate, fewest int, err error) {
	among := candidates(s.rows(), remaining)
	if depth == 1 || len(remaining) == 1 {
		return s.smallest(ctx, among)
	}
	var afterFirst int // the rows that best leaves
	for i, c := range among {
		next, err := s.eliminate(ctx, c)
		if err != nil {
			return best, 0, err
		}
		rest := slices.DeleteFunc(slices.Clone(remaining), func(col int) bool { return col == c.col })
		_, size, err := lookAhead(ctx, next, rest, depth-1)
		next.close()
		if err != nil {
			return best, 0, err
		}
		if i == 0 || size < fewest || size == fewest && len(next.rows()) < afterFirst {
			best, fewest = c, size
			afterFirst = len(next.rows())
		}
	}
	return best, fewest, nil
}
