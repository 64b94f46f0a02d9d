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
		if i%stepsPerCheck == 0 {
			if err := pace.Check(ctx); err != nil {
				return false, err
			}
		}
		p := s.mostViolated()
		if p < 0 {
			break
		}
		// Row p of the inverse gives the pivot row.
		clear(s.row)
		s.row[p][0] = 1
		s.solveTransposed(s.row)
		s.multiply(s.alpha, s.score, s.row)
		q := s.entering(math.Copysign(1, s.x[p]))
		if q < 0 {
			return false, nil
		}
		// One solve gives both the entering column and, from that row of the inverse,
		// the products that the edges' recurrence needs.
		length := 0.0
		for i, v := range s.row {
			s.column[i] = pair{0, v[0]}
			length += v[0] * v[0]
		}
		s.load(q)
		s.solve(s.column)
		if math.Abs(s.column[p][0]) < minPivot/2 { // the two solves disagree
			return false, nil
		}
		s.updateDualEdges(p, length)
		s.updateReduced(p, q)
		if !s.exchange(p, q) {
			break
		}
	}
	return true, nil
}

// mostViolated returns the position that is farthest out of bounds for the length of
// its edge, or -1.
func (s *simplex) mostViolated() int {
	p, steepest := -1, 0.0
	for i, length := range s.dualEdge {
		if v := s.violation(i); v*math.Abs(v) > steepest*length && v > feasible/2 {
			p, steepest = i, v*v/length
		}
	}
	return p
}

// updateReduced steps the reduced costs along the pivot row until column q's is 0.
func (s *simplex) updateReduced(p, q int) {
	inverse := 1 / s.column[p][0]
	price := max(s.reduced[q], 0) * inverse
	floats.AddScaled(s.reduced, -price, s.alpha)
	old := s.basis[p]
	if old < 0 { // an artificial never returns
		return
	}
	s.reduced[old] = -price
	if -price < overstep {
		s.reduced[old] = s.nudge(0)
	}
}

// updateDualEdges is Forrest and Goldfarb's recurrence for the squared lengths of
// the inverse's rows, given that of row p.
func (s *simplex) updateDualEdges(p int, length float64) {
	const least = 1e-4 // keeps a length positive despite rounding
	inverse := 1 / s.column[p][0]
	for i, v := range s.column {
		t := v[0] * inverse
		s.dualEdge[i] += t * (t*length - 2*v[1])
		if s.dualEdge[i] < least {
			s.dualEdge[i] = least
		}
	}
	s.dualEdge[p] = length * inverse * inverse
}

// entering is the dual ratio test, among the columns whose entry in the pivot
// row has the given sign. It returns a column, or -1.
func (s *simplex) entering(sign float64) int {
	reduced := s.reduced[:len(s.alpha)]
	// Harris's first pass finds the longest step that oversteps no bound by much. It
	// starts above every true ratio, and below those of the basic columns.
	limit := basicCost / 1e50
	for k, a := range s.alpha {
		if room := math.Abs(reduced[k]) + overstep; room < limit*sign*a && sign*a > minPivot {
			limit = room / (sign * a)
		}
	}
	// The second takes the largest pivot within that step.
	q, size := -1, minPivot
	for k, a := range s.alpha {
		if reduced[k] <= limit*sign*a && sign*a > size {
			q, size = k, sign*a
		}
	}
	return q
}
