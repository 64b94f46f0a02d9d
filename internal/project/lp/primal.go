package lp

import (
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// primal lowers the cost of a feasible basis. It reports false if the cost has
// no lower bound.
func (s *simplex) primal(ctx context.Context) (bool, error) {
	for p, k := range s.basis {
		if k >= 0 {
			s.x[p] = s.nudge(s.x[p])
		}
	}
	// With a pivot row of zeros, repricing only scores the columns.
	floor := -feasible * (1 + largest(s.y))
	clear(s.alpha)
	q := s.steepest(&repricing{floor: floor})
	for i := 0; i < stepsPerPhase && q >= 0; i++ {
		if i%stepsPerCheck == 0 {
			if err := pace.Check(ctx); err != nil {
				return false, err
			}
		}
		clear(s.column)
		s.load(q)
		s.solve(s.column)
		p := s.leaving()
		if p < 0 {
			return false, nil
		}
		c := repricing{inverse: 1 / s.column[p][0], reduced: s.reduced[q], edge: 1, floor: floor}
		// One transposed solve gives both the pivot row and, from the entering column,
		// the products that the edges' recurrence needs.
		for i, d := range s.column {
			s.row[i] = pair{0, d[0]}
			c.edge += d[0] * d[0]
		}
		s.row[p][0] = 1
		s.solveTransposed(s.row)
		s.multiply(s.alpha, s.score, s.row)

		// The step must not go backwards, so a variable past its bound leaves from it.
		old := s.basis[p]
		if old < 0 || s.x[p] < 0 {
			s.x[p] = 0
		}
		if !s.exchange(p, q) {
			break
		}
		q = s.steepest(&c)
		if old >= 0 {
			s.reduced[old] = -c.reduced * c.inverse
			s.edge[old] = c.edge * c.inverse * c.inverse
		}
		if s.x[p] < overstep {
			s.x[p] = s.nudge(0)
		}
	}
	return true, nil
}

// chunk is how many columns are repriced in one call. With no chunks, hub takes 1.1
// times as long and 10-338-3725-a is level.
const chunk = 64 * lanes

// steepest brings the reduced costs and the edges up to date, and returns the
// column to enter next, or -1.
func (s *simplex) steepest(c *repricing) int {
	// reprice returns a score and not its place, so the best chunk is searched again.
	best, highest := -1, 0.0
	for start := 0; start < len(s.alpha); start += chunk {
		end := min(start+chunk, len(s.alpha))
		top := reprice(s.reduced[start:end], s.edge[start:end], s.alpha[start:end], s.score[start:end], c)
		if top > highest {
			best, highest = start, top
		}
	}
	if best < 0 {
		return -1
	}
	return best + slices.Index(s.score[best:], highest)
}

// leaving is the primal ratio test, in Harris's two passes. It returns a position,
// or -1 if nothing bounds the step.
func (s *simplex) leaving() int {
	// Find the longest step that oversteps no bound by much. An artificial must stay
	// at 0, so it leaves whenever it can.
	p, size := -1, minPivot
	limit := math.Inf(1)
	for i, k := range s.basis {
		d := s.column[i][0]
		if k < 0 && math.Abs(d) > size {
			p, size = i, math.Abs(d)
			continue
		}
		if room := math.Abs(s.x[i]) + overstep; room < limit*d && d > minPivot {
			limit = room / d
		}
	}
	if p >= 0 {
		return p
	}
	// Of the variables that reach 0 within that step, take the largest pivot.
	for i, x := range s.x {
		if d := s.column[i][0]; x <= limit*d && d > size {
			p, size = i, d
		}
	}
	return p
}
