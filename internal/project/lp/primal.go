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
	floor := -feasible * (1 + largest(s.y))
	clear(s.alpha)
	q := s.steepest(&repricing{floor: floor})
	for i := 0; i < stepsPerPhase && q >= 0; i++ {
		if i%8 == 0 {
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
		c := repricing{1 / s.column[p][0], s.reduced[q], 1, floor}
		for i, d := range s.column {
			s.row[i], c.edge = pair{0, d[0]}, c.edge+d[0]*d[0]
		}
		s.row[p][0] = 1
		s.solveTransposed(s.row)
		s.multiply(s.alpha, s.score, s.row)
		old := s.basis[p]
		if old < 0 || s.x[p] < 0 {
			s.x[p] = 0
		}
		if !s.exchange(p, q) {
			break
		}
		if q = s.steepest(&c); old >= 0 {
			s.reduced[old], s.edge[old] = -c.reduced*c.inverse, c.edge*c.inverse*c.inverse
		}
		if s.x[p] < overstep {
			s.x[p] = s.nudge(0)
		}
	}
	return true, nil
}

// steepest brings the reduced costs and the edges up to date, and returns the
// column to enter next, or -1.
func (s *simplex) steepest(c *repricing) int {
	const chunk = 64 * lanes // only the best is searched again
	best, highest := -1, 0.0
	for start := 0; start < len(s.alpha); start += chunk {
		end := min(start+chunk, len(s.alpha))
		if h := reprice(s.reduced[start:end], s.edge[start:end], s.alpha[start:end], s.score[start:end], c); h > highest {
			best, highest = start, h
		}
	}
	if best < 0 {
		return -1
	}
	return best + slices.Index(s.score[best:], highest)
}

// leaving is the primal ratio test. An artificial leaves whenever it can.
func (s *simplex) leaving() int {
	p, size, limit := -1, minPivot, math.Inf(1)
	for i, k := range s.basis {
		if d := s.column[i][0]; k < 0 && math.Abs(d) > size {
			p, size = i, math.Abs(d)
		} else if room := math.Abs(s.x[i]) + overstep; room < limit*d && d > minPivot {
			limit = room / d
		}
	}
	if p >= 0 {
		return p
	}
	for i, x := range s.x {
		if d := s.column[i][0]; x <= limit*d && d > size {
			p, size = i, d
		}
	}
	return p
}
