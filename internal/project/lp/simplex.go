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
	inverse
	byRow []Sparse
	basic []bool // by column

	x, y     []float64 // by position; by row
	reduced  []float64 // by column
	alpha    []float64 // the pivot row, by column
	touched  []int32   // the non-basic columns where alpha is not 0
	d, work  []float64 // the pivot column; scratch
	edge     []float64 // by column: the squared length of its edge
	dualEdge []float64 // by position
	rng      *rand.Rand
	best     Optimum
}

const (
	perturbation = 1e-7
	// A value within this of its bound is feasible.
	feasible = 1e-10
	// Harris's ratio test may overstep by this, to find a larger pivot.
	overstep = 1e-11
	minPivot = 1e-7
	// Past this error the inverse is rebuilt.
	drift = 1e-9
	// A phase stops after this many steps to have its values recomputed.
	stepsPerPhase = 1000
	// MaxHeight keeps the dense inverse under 600 MB.
	MaxHeight = 1 << 13
)

func newSimplex(columns []Sparse, height int) Program {
	if height > MaxHeight || height == 0 {
		return unsolvable{}
	}
	byColumn := func() []float64 { return make([]float64, len(columns)) }
	byRow := func() []float64 { return make([]float64, height) }
	s := &simplex{
		inverse: inverse{columns: columns, basis: make([]int, height), rows: make([][]float64, height)},
		byRow:   transpose(columns, height), basic: make([]bool, len(columns)),
		x: byRow(), y: byRow(), d: byRow(), work: byRow(), dualEdge: byRow(),
		reduced: byColumn(), alpha: byColumn(), edge: byColumn(),
		rng: rand.New(rand.NewPCG(1, 2)),
	}
	for i := range s.rows {
		s.rows[i] = byRow()
	}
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
	s.reset()
	clear(s.basic)
	for k, c := range s.columns {
		s.edge[k] = 1 + floats.Dot(c.Vals, c.Vals)
	}
}

func (s *simplex) Solve(ctx context.Context, cost, rhs []float64) (Optimum, error) {
	stuck := 0
	for range 20 + len(s.x)/4 {
		if err := s.recompute(ctx, cost, rhs, stuck > 0); err != nil {
			return Optimum{}, err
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

// recompute drops the perturbations and the accumulated error.
func (s *simplex) recompute(ctx context.Context, cost, rhs []float64, rebuild bool) error {
	if rebuild || !(s.values(s.x, rhs, s.work)+s.duals(s.y, cost, s.work) < drift) {
		if err := s.rebuild(ctx, s.d); err != nil {
			return err
		}
		clear(s.basic)
		for _, k := range s.basis {
			if k != artificial {
				s.basic[k] = true
			}
		}
		s.values(s.x, rhs, s.work)
		s.duals(s.y, cost, s.work)
	}
	for k, c := range s.columns {
		if s.reduced[k] = 0; !s.basic[k] {
			s.reduced[k] = cost[k] - c.Dot(s.y)
		}
	}
	return nil
}

// violation returns how far the variable in position i is out of bounds.
func (s *simplex) violation(i int) float64 {
	if s.basis[i] == artificial {
		return math.Abs(s.x[i])
	}
	return -s.x[i]
}

func (s *simplex) primalFeasible() bool {
	for i := range s.x {
		if !(s.violation(i) <= feasible) {
			return false
		}
	}
	return true
}

func (s *simplex) optimum() Optimum {
	o := Optimum{Found: true, Basis: s.best.Basis[:0], Weights: s.best.Weights[:0], Dual: s.y}
	for i, k := range s.basis {
		if k != artificial {
			o.Basis, o.Weights = append(o.Basis, k), append(o.Weights, s.x[i])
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

// pivotRow sets alpha to row p of the tableau.
func (s *simplex) pivotRow(p int) {
	s.gather(p)
	clear(s.alpha)
	for i, c := range s.sparse.Cols {
		s.byRow[c].AddTo(s.alpha, s.sparse.Vals[i])
	}
	s.touched = s.touched[:0]
	for k, a := range s.alpha {
		if math.Abs(a) > negligible && !s.basic[k] {
			s.touched = append(s.touched, int32(k))
		}
	}
}

// pivot exchanges position p for column q, given their row and column. back is
// as for replace.
func (s *simplex) pivot(p, q int, back []float64) {
	theta, price := s.x[p]/s.d[p], s.reduced[q]/s.d[p]
	floats.AddScaled(s.x, -theta, s.d)
	s.x[p] = theta
	for _, k := range s.touched {
		s.reduced[k] -= price * s.alpha[k]
	}
	if old := s.basis[p]; old != artificial {
		s.basic[old], s.reduced[old] = false, -price
	}
	s.basic[q], s.reduced[q] = true, 0
	s.replace(p, q, s.d, back)
}
