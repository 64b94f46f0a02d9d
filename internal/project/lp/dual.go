package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// dual makes the basis feasible, for costs shifted to keep it optimal. It
// reports false if no basis is feasible.
func (s *simplex) dual(ctx context.Context) (bool, error) {
	for k, r := range s.reduced {
		if !s.basic[k] {
			s.reduced[k] = s.nudge(r)
		}
	}
	for i, row := range s.rows {
		s.dualEdge[i] = floats.Dot(row, row)
	}
	for range stepsPerPhase {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		p, steepest := -1, 0.0
		for i, length := range s.dualEdge {
			if v := s.violation(i); v > feasible/2 && v*v > steepest*length {
				p, steepest = i, v*v/length
			}
		}
		if p < 0 {
			break
		}
		s.pivotRow(p)
		q := s.entering(math.Copysign(1, s.x[p]))
		if q < 0 {
			return false, nil
		}
		if s.solve(s.d, s.columns[q]); math.Abs(s.d[p]) < minPivot/2 {
			return false, nil
		}
		s.reduced[q] = max(s.reduced[q], 0)
		old := s.basis[p]
		s.pivot(p, q, nil)
		if old != artificial && s.reduced[old] < overstep {
			s.reduced[old] = s.nudge(0)
		}
		for i, v := range s.d {
			if v != 0 {
				s.dualEdge[i] = floats.Dot(s.rows[i], s.rows[i])
			}
		}
	}
	return true, nil
}

// entering is the dual ratio test, among the columns whose entry in the pivot
// row has the given sign.
func (s *simplex) entering(sign float64) int {
	limit := math.Inf(1)
	for _, k := range s.touched {
		if a := sign * s.alpha[k]; a > minPivot {
			limit = min(limit, (max(s.reduced[k], 0)+overstep)/a)
		}
	}
	q, size := -1, minPivot
	for _, k := range s.touched {
		if a := sign * s.alpha[k]; a > size && s.reduced[k] <= limit*a {
			q, size = int(k), a
		}
	}
	return q
}
