package likelihood

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// The fit in the affine hull, by a primal-dual interior-point method.
//
// Write the equalities as A q = b. At the optimum there are multipliers y, with
// prices z = Aᵀy ≥ 0, such that q z = n in every cell. Newton's method solves
// q z = n + μ, while μ falls to 0; it keeps the cells with no count positive on the way.

// maxHullSteps is four times the most that 3,000 random fits took, with up to 10⁹ samples.
const maxHullSteps = 100

// FitHull maximises the likelihood under the equalities alone.
func (d *Data) FitHull(ctx context.Context) (Fit, error) {
	if d.Degrees == 0 {
		return d.Frequencies, nil
	}
	s := newHullSolver(d)
	best := Fit{Gap: math.Inf(1)}
	for range maxHullSteps {
		if err := pace.Check(ctx); err != nil {
			return best, err
		}
		if gap := s.gap(); gap < best.Gap {
			best = Fit{Q: slices.Clone(s.q), Deviance: max(d.deviance(s.q), 0), Gap: gap, resolution: d.resolution()}
		}
		if best.Gap < 1e-6+d.resolution() {
			break
		}
		s.step()
	}
	return best, nil
}

// entry is one of the matrix A, in the column of a cell.
type entry struct {
	row   int
	value float64
}

type hullSolver struct {
	counts  []float64
	columns [][]entry
	b       []float64
	q, y, z []float64
	mu      float64
}

func newHullSolver(d *Data) *hullSolver {
	s := &hullSolver{counts: d.Counts, columns: make([][]entry, d.Cells())}
	for i, row := range d.Equalities() {
		s.b = append(s.b, -row.At(0).Float(0))
		_, cells := row.Split(1)
		for _, t := range cells {
			s.columns[t.Col-1] = append(s.columns[t.Col-1], entry{i, t.Val.Float(0)})
		}
	}
	// The uniform Q obeys every equality. The first rows are the sums of the contexts,
	// so equal multipliers there give equal prices, and q z is level.
	s.mu = max(floats.Max(d.Counts), 1)
	price := 2 * s.mu * float64(d.Outcomes)
	s.q = slices.Repeat([]float64{1 / float64(d.Outcomes)}, d.Cells())
	s.z = slices.Repeat([]float64{price}, d.Cells())
	s.y = make([]float64, len(s.b))
	for context := range d.Contexts {
		s.y[context] = price
	}
	return s
}

// residual returns b - A q, which only rounding keeps from 0.
func (s *hullSolver) residual() []float64 {
	residual := slices.Clone(s.b)
	for cell, column := range s.columns {
		for _, e := range column {
			residual[e.row] -= e.value * s.q[cell]
		}
	}
	return residual
}

// gap bounds how far the deviance of q is from the optimum's. It is twice the
// difference between the primal and the dual objective.
func (s *hullSolver) gap() (gap float64) {
	for cell, n := range s.counts {
		excess := s.q[cell]*s.z[cell] - n
		gap += excess
		if n > 0 {
			gap -= n * math.Log1p(excess/n)
		}
	}
	for i, r := range s.residual() {
		gap += math.Abs(r * s.y[i])
	}
	return 2 * gap
}

// step takes one Newton step, as far as keeps q and z positive.
func (s *hullSolver) step() {
	// From z dq + q dz = n + μ - q z, with dz = Aᵀdy and A dq = b - A q.
	dq := make([]float64, len(s.q))
	dy := s.residual()
	floats.Scale(-1, dy)
	for cell, column := range s.columns {
		dq[cell] = (s.counts[cell]+s.mu)/s.z[cell] - s.q[cell]
		for _, e := range column {
			dy[e.row] += e.value * dq[cell]
		}
	}
	s.normalMatrix().solve(dy)

	dz := make([]float64, len(s.z))
	length := 1.0
	for cell, column := range s.columns {
		for _, e := range column {
			dz[cell] += e.value * dy[e.row]
		}
		dq[cell] -= s.q[cell] / s.z[cell] * dz[cell]
		// Nothing may lose more than this share of itself in one step.
		const reach = 0.95
		if fall := max(-dq[cell]/s.q[cell], -dz[cell]/s.z[cell]); fall > reach {
			length = min(length, reach/fall)
		}
	}
	floats.AddScaled(s.q, length, dq)
	floats.AddScaled(s.z, length, dz)
	floats.AddScaled(s.y, length, dy)

	// μ falls fast only while the steps are whole. Its floor adds 2·10⁻⁷ to the gap.
	s.mu = max(s.mu*(1-0.8*length*length), 1e-7/float64(len(s.q)))
}

// normalMatrix factors A diag(q/z) Aᵀ.
func (s *hullSolver) normalMatrix() *cholesky {
	lower := make([][]float64, len(s.b))
	for i := range lower {
		lower[i] = make([]float64, i+1)
	}
	for cell, column := range s.columns {
		scale := s.q[cell] / s.z[cell]
		for k, a := range column {
			for _, b := range column[:k+1] {
				lower[a.row][b.row] += scale * a.value * b.value
			}
		}
	}
	factor := new(cholesky)
	for i, entries := range lower {
		row := factor.extension(entries)
		// Near the optimum, rounding can eat a pivot. A huge one leaves that row's multiplier as it is.
		if !(row[i] > 1e-15*entries[i]) {
			row[i] = 1e100
		}
		factor.add(row)
	}
	return factor
}
