package lp

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// simplex is the revised simplex method, primal and dual, with steepest-edge
// pricing. A new cost is met by primal steps and a new right-hand side by dual
// steps.
//
// Almost every vertex here is degenerate. Each phase therefore moves the values
// that must stay non-negative off 0 by small random amounts, so that ties do
// not occur, and the other phase mends whatever is wrong once that is undone.
type simplex struct {
	blocks
	*factor
	eliminator *eliminator

	// By position: a column, or ^row for an artificial variable, which is fixed at 0.
	basis    []int
	x        []float64 // by position: the value of its variable
	dualEdge []float64 // by position: the squared length of its row of the inverse
	y        []float64 // by row: the dual solution

	// By column. A basic one has the reduced cost basicCost, so that it never enters.
	cost, reduced []float64
	edge          []float64 // the squared length of its edge
	alpha, score  []float64 // the pivot row; scratch

	column, row []pair // the two solves of a step
	rng         *rand.Rand
	best        Optimum
}

// The tolerances assume columns of about length 1. Their order is what matters:
// a perturbation must stand well clear of what counts as 0.
const (
	// A value at its bound is moved off it by one to two times this.
	perturbation = 1e-7
	// A value within this of its bound is feasible.
	feasible = 1e-10
	// Harris's ratio test may overstep by this, to find a larger pivot.
	overstep = 1e-11
	// A smaller pivot would lose half the digits.
	minPivot = 1e-7
	// Past this error the basis is factored afresh.
	drift = 1e-9
)

const (
	// A phase stops after this many steps to have its values recomputed.
	stepsPerPhase = 2000
	// A loop of short steps looks for a reason to stop once in this many.
	stepsPerCheck = 8
	// basicCost is beyond any true reduced cost, and far from overflow.
	basicCost = 1e100
)

func newSimplex(columns []Sparse, height int) Program {
	if height == 0 || len(columns) == 0 {
		return unsolvable{}
	}
	b := newBlocks(columns)
	width := len(b.columns)
	s := &simplex{
		blocks:     b,
		factor:     newFactor(height),
		eliminator: newEliminator(height),
		basis:      make([]int, height),
		x:          make([]float64, height),
		dualEdge:   make([]float64, height),
		y:          make([]float64, height),
		cost:       make([]float64, width),
		reduced:    make([]float64, width),
		edge:       make([]float64, width),
		alpha:      make([]float64, width),
		score:      make([]float64, width),
		column:     make([]pair, height),
		row:        make([]pair, height),
		rng:        rand.New(rand.NewPCG(1, 2)),
	}
	s.restart()
	return s
}

// unsolvable is a programme with no rows or no columns, which is left to integers.
type unsolvable struct{}

func (unsolvable) Solve(context.Context, []float64, []float64) (Optimum, error) {
	return Optimum{}, nil
}

func (unsolvable) Close() {}

func (s *simplex) Close() {}

// restart goes back to the basis of artificial variables, which is the identity.
func (s *simplex) restart() {
	for i := range s.basis {
		s.basis[i] = ^i
		s.dualEdge[i] = 1
	}
	for k, c := range s.blocks.columns {
		s.edge[k] = 1 + floats.Dot(c.Vals, c.Vals)
	}
	s.refactor()
}

// refactor builds the factors afresh. It reports false if a column had become
// dependent and has left, so that the values no longer fit the basis.
func (s *simplex) refactor() bool {
	for p, k := range s.basis {
		column := s.eliminator.columns[p][:0]
		if k < 0 {
			column = append(column, entry{int32(^k), 1})
		} else {
			for i, row := range s.blocks.columns[k].Cols {
				column = append(column, entry{row, s.blocks.columns[k].Vals[i]})
			}
		}
		s.eliminator.columns[p] = column
	}
	replaced := s.eliminator.factor(s.factor)
	for _, r := range replaced {
		s.basis[r.position] = ^int(r.row)
	}
	return len(replaced) == 0
}

// Solve runs phases until the basis is optimal with no perturbation.
func (s *simplex) Solve(ctx context.Context, cost, rhs []float64) (Optimum, error) {
	for k, old := range s.origin {
		s.cost[k] = cost[old]
	}
	// A phase that finds no pivot may be misled by rounding, so it has a second try
	// on fresh factors. The bound on the phases only guards against cycling.
	stuck := 0
	for range 20 + len(s.x)/4 {
		if stuck > 0 || !(s.recompute(rhs) < drift) {
			s.refactor()
			s.recompute(rhs)
		}
		phase := s.dual
		if s.primalFeasible() {
			if floats.Min(s.reduced) >= -10*feasible*(1+largest(s.y)) {
				return s.optimum(), nil
			}
			phase = s.primal
		}
		ok, err := phase(ctx)
		if err != nil {
			return Optimum{}, err
		}
		if !ok {
			stuck++
		}
		if stuck == 2 {
			break
		}
	}
	// A basis that has failed is a poor start for the next solve.
	s.restart()
	return Optimum{}, nil
}

// recompute drops the perturbations and the accumulated error: it solves for x
// and y, refines them once, and returns the error before that.
func (s *simplex) recompute(rhs []float64) (before float64) {
	clear(s.x)
	clear(s.y)
	s.residuals(rhs, false)
	s.correct()
	s.residuals(rhs, true)
	for i := range s.x {
		before += math.Abs(s.column[i][0]) + math.Abs(s.row[i][0])
	}
	s.correct()

	// Price every column at the new y.
	for i, v := range s.y {
		s.row[i] = pair{v}
	}
	s.multiply(s.alpha, s.score, s.row)
	floats.SubTo(s.reduced, s.cost, s.alpha)
	for _, k := range s.basis {
		if k >= 0 {
			s.reduced[k] = basicCost
		}
	}
	return before
}

// residuals puts rhs - B·x in s.column, and the basic costs less y·B in s.row.
// Unless started, x and y are 0 and the columns need not be read.
func (s *simplex) residuals(rhs []float64, started bool) {
	for i, v := range rhs {
		s.column[i] = pair{v}
	}
	for p, k := range s.basis {
		if k < 0 {
			s.column[^k][0] -= s.x[p]
			s.row[p] = pair{-s.y[^k]}
			continue
		}
		rest := s.cost[k]
		if started {
			column := s.blocks.columns[k]
			for i, row := range column.Cols {
				s.column[row][0] -= s.x[p] * column.Vals[i]
				rest -= s.y[row] * column.Vals[i]
			}
		}
		s.row[p] = pair{rest}
	}
}

// correct adds to x and y what their residuals call for.
func (s *simplex) correct() {
	s.solve(s.column)
	s.solveTransposed(s.row)
	for i := range s.x {
		s.x[i] += s.column[i][0]
		s.y[i] += s.row[i][0]
	}
}

// violation returns how far the variable in position p is out of bounds.
func (s *simplex) violation(p int) float64 {
	if s.basis[p] < 0 {
		return math.Abs(s.x[p])
	}
	return -s.x[p]
}

func (s *simplex) primalFeasible() bool {
	for p := range s.x {
		if !(s.violation(p) <= feasible) {
			return false
		}
	}
	return true
}

// optimum returns the basic solution in the caller's numbering.
func (s *simplex) optimum() Optimum {
	o := Optimum{Found: true, Basis: s.best.Basis[:0], Weights: s.best.Weights[:0], Dual: s.y}
	for p, k := range s.basis {
		if k >= 0 {
			o.Basis = append(o.Basis, s.origin[k])
			o.Weights = append(o.Weights, s.x[p])
		}
	}
	s.best = o
	return o
}

// nudge returns v, or a small random positive value if v is not clearly above 0.
func (s *simplex) nudge(v float64) float64 {
	if v > perturbation {
		return v
	}
	return perturbation * (1 + s.rng.Float64())
}

// load puts column q in the first half of s.column, and leaves the second.
func (s *simplex) load(q int) {
	c := s.blocks.columns[q]
	for i, row := range c.Cols {
		s.column[row][0] = c.Vals[i]
	}
}

// exchange gives position p to column q, once both have been solved for. It
// reports whether the values still fit the basis.
func (s *simplex) exchange(p, q int) bool {
	pivot := s.column[p][0]
	theta := s.x[p] / pivot
	for i := range s.x {
		s.x[i] -= theta * s.column[i][0]
	}
	s.x[p] = theta
	s.basis[p] = q
	s.reduced[q] = basicCost
	accurate := s.update(p, pivot)
	if accurate && !s.stale() {
		return true
	}
	return s.refactor()
}
