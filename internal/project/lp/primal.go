package lp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// primal lowers the cost of a feasible basis. It reports false if the cost has
// no lower bound.
func (s *simplex) primal(ctx context.Context) (bool, error) {
	for i, k := range s.basis {
		if k != artificial {
			s.x[i] = s.nudge(s.x[i])
		}
	}
	tolerance := feasible * (1 + largest(s.y))
	for range stepsPerPhase {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		q, steepest := -1, 0.0
		for k, r := range s.reduced {
			if r < -tolerance && r*r > steepest*s.edge[k] {
				q, steepest = k, r*r/s.edge[k]
			}
		}
		if q < 0 {
			break
		}
		s.solve(s.d, s.columns[q])
		p := s.leaving()
		if p < 0 {
			return false, nil
		}
		s.pivotRow(p)
		old := s.basis[p]
		if old == artificial || s.x[p] < 0 {
			s.x[p] = 0
		}
		clear(s.work)
		s.pivot(p, q, s.work)
		s.updateEdges(p, old)
		if s.x[p] < overstep {
			s.x[p] = s.nudge(0)
		}
	}
	return true, nil
}

// leaving is the primal ratio test. An artificial leaves whenever it can.
func (s *simplex) leaving() int {
	p, size, limit := -1, 0.0, math.Inf(1)
	for i, v := range s.d {
		if s.basis[i] == artificial {
			if math.Abs(v) > max(size, minPivot) {
				p, size = i, math.Abs(v)
			}
		} else if v > minPivot {
			limit = min(limit, (max(s.x[i], 0)+overstep)/v)
		}
	}
	if p >= 0 {
		return p
	}
	for i, v := range s.d {
		if v > max(size, minPivot) && s.x[i] <= limit*v {
			p, size = i, v
		}
	}
	return p
}

// updateEdges is Goldfarb and Reid's recurrence, after column old has left
// position p and the pivot has filled s.work.
func (s *simplex) updateEdges(p, old int) {
	entering := 1 + floats.Dot(s.d, s.d)
	for _, k := range s.touched {
		t := s.alpha[k] / s.d[p]
		s.edge[k] = max(s.edge[k]+t*(t*entering-2*s.columns[k].Dot(s.work)), 1+t*t)
	}
	if old != artificial {
		s.edge[old] = entering / (s.d[p] * s.d[p])
	}
}
