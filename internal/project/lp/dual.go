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
		s.reduced[k] = s.nudge(r)
	}
	for i := range stepsPerPhase {
		if i%8 == 0 {
			if err := pace.Check(ctx); err != nil {
				return false, err
			}
		}
		p, steepest := -1, 0.0
		for i, length := range s.dualEdge {
			if v := s.violation(i); v*math.Abs(v) > steepest*length && v > feasible/2 {
				p, steepest = i, v*v/length
			}
		}
		if p < 0 {
			break
		}
		clear(s.row)
		s.row[p][0] = 1
		s.solveTransposed(s.row)
		s.multiply(s.alpha, s.score, s.row)
		q := s.entering(math.Copysign(1, s.x[p]))
		if q < 0 {
			return false, nil
		}
		length := 0.0
		for i, v := range s.row {
			s.column[i], length = pair{0, v[0]}, length+v[0]*v[0]
		}
		s.load(q)
		if s.solve(s.column); math.Abs(s.column[p][0]) < minPivot/2 {
			return false, nil
		}
		inverse := 1 / s.column[p][0]
		s.updateDualEdges(p, length)
		price, old := max(s.reduced[q], 0)*inverse, s.basis[p]
		if floats.AddScaled(s.reduced, -price, s.alpha); old >= 0 {
			if s.reduced[old] = -price; -price < overstep {
				s.reduced[old] = s.nudge(0)
			}
		}
		if !s.exchange(p, q) {
			break
		}
	}
	return true, nil
}

// updateDualEdges is Forrest and Goldfarb's recurrence for the squared lengths of
// the inverse's rows, given that of row p.
func (s *simplex) updateDualEdges(p int, length float64) {
	const least = 1e-4
	inverse := 1 / s.column[p][0]
	for i, v := range s.column {
		t := v[0] * inverse
		if s.dualEdge[i] += t * (t*length - 2*v[1]); s.dualEdge[i] < least {
			s.dualEdge[i] = least
		}
	}
	s.dualEdge[p] = length * inverse * inverse
}

// entering is the dual ratio test, among the columns whose entry in the pivot
// row has the given sign.
func (s *simplex) entering(sign float64) int {
	limit, reduced := basicCost/1e50, s.reduced[:len(s.alpha)]
	for k, a := range s.alpha {
		if room := math.Abs(reduced[k]) + overstep; room < limit*sign*a && sign*a > minPivot {
			limit = room / (sign * a)
		}
	}
	q, size := -1, minPivot
	for k, a := range s.alpha {
		if reduced[k] <= limit*sign*a && sign*a > size {
			q, size = k, sign*a
		}
	}
	return q
}
