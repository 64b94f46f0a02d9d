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
	basis       []int
	x, dualEdge []float64 // by position
	y           []float64 // by row

	// By column. A basic one has the reduced cost basicCost, so that it never enters.
	cost, reduced []float64
	edge          []float64 // the squared length of its edge
	alpha, score  []float64 // the pivot row; scratch

	column, row []pair // the two solves of a step
	rng         *rand.Rand
	best        Optimum
}

const (
	perturbation = 1e-7
	// A value within this of its bound is feasible.
	feasible = 1e-10
	// Harris's ratio test may overstep by this, to find a larger pivot.
	overstep = 1e-11
	minPivot = 1e-7
	// Past this error the basis is factored afresh.
	drift = 1e-9
	// A phase stops after this many steps to have its values recomputed.
	stepsPerPhase = 2000
	basicCost     = 1e100
)

func newSimplex(columns []Sparse, height int) Program {
	if height == 0 || len(columns) == 0 {
		return unsolvable{}
	}
	s := &simplex{blocks: newBlocks(columns), factor: newFactor(height), eliminator: newEliminator(height), rng: rand.New(rand.NewPCG(1, 2))}
	for _, v := range []*[]float64{&s.cost, &s.reduced, &s.edge, &s.alpha, &s.score} {
		*v = make([]float64, len(s.blocks.columns))
	}
	s.x, s.y, s.dualEdge = make([]float64, height), make([]float64, height), make([]float64, height)
	s.basis, s.column, s.row = make([]int, height), make([]pair, height), make([]pair, height)
	s.restart()
	return s
}

type unsolvable struct{}

func (unsolvable) Solve(context.Context, []float64, []float64) (Optimum, error) {
	return Optimum{}, nil
}

func (unsolvable) Close() {}

func (s *simplex) Close() {}

func (s *simplex) restart() {
	for i := range s.basis {
		s.basis[i], s.dualEdge[i] = ^i, 1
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
		s.basis[r[0]] = ^int(r[1])
	}
	return len(replaced) == 0
}

func (s *simplex) Solve(ctx context.Context, cost, rhs []float64) (Optimum, error) {
	for k, old := range s.origin {
		s.cost[k] = cost[old]
	}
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
			if stuck++; stuck == 2 {
				break
			}
		}
	}
	s.restart()
	return Optimum{}, nil
}

// recompute drops the perturbations and the accumulated error: it solves for x
// and y, refines them once, and returns the error before that.
func (s *simplex) recompute(rhs []float64) (before float64) {
	clear(s.x)
	clear(s.y)
	for round := range 2 {
		for i, v := range rhs {
			s.column[i] = pair{v}
		}
		for p, k := range s.basis {
			if k < 0 {
				s.column[^k][0], s.row[p] = s.column[^k][0]-s.x[p], pair{-s.y[^k]}
				continue
			}
			rest := s.cost[k]
			for i, c := 0, s.blocks.columns[k]; round > 0 && i < len(c.Cols); i++ {
				s.column[c.Cols[i]][0] -= s.x[p] * c.Vals[i]
				rest -= s.y[c.Cols[i]] * c.Vals[i]
			}
			s.row[p] = pair{rest}
		}
		for i := 0; round > 0 && i < len(s.x); i++ {
			before += math.Abs(s.column[i][0]) + math.Abs(s.row[i][0])
		}
		s.solve(s.column)
		s.solveTransposed(s.row)
		for i := range s.x {
			s.x[i], s.y[i] = s.x[i]+s.column[i][0], s.y[i]+s.row[i][0]
		}
	}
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

func (s *simplex) optimum() Optimum {
	o := Optimum{Found: true, Basis: s.best.Basis[:0], Weights: s.best.Weights[:0], Dual: s.y}
	for p, k := range s.basis {
		if k >= 0 {
			o.Basis, o.Weights = append(o.Basis, s.origin[k]), append(o.Weights, s.x[p])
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
	s.x[p], s.basis[p], s.reduced[q] = theta, q, basicCost
	return s.update(p, pivot) && !s.stale() || s.refactor()
}
