package hull

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// lifter is the outer method's oracle: it lifts a ray r to a point (r, z) of
// the cone, or finds a facet of the projection that r violates.
//
// Write the rows as (K E), and let w be their values at an interior point. The
// LP is: minimise (K·r)ᵀλ over λ ≥ 0 with Eᵀλ = 0 and wᵀλ ≤ 1. A negative
// optimum gives the inequality Kᵀλ through which the segment from the interior
// point to r leaves the projection; as that point is random, it is a facet. At
// the optimum 0, the dual solution is z. Only the cost depends on r.
type lifter struct {
	problem   *cone.Reduced
	backend   lp.Backend
	matrix    *lp.Matrix
	program   lp.Recalling
	cost, rhs []float64
}

func newLifter(p *cone.Reduced, backend lp.Backend) *lifter {
	m := p.Matrix()
	program, rhs := m.Cuts(p.Kept, randomDepths(m, p.Interior), backend)
	return &lifter{
		problem: p,
		backend: backend,
		matrix:  m,
		program: lp.Recalling{Program: program},
		cost:    make([]float64, len(m.Rows)+1),
		rhs:     rhs,
	}
}

// randomDepths returns the rows' values at a random point near interior, scaled
// to the mean 1.
func randomDepths(m *lp.Matrix, interior exact.Vector) []float64 {
	rng := rand.New(rand.NewPCG(3, 4))
	x := m.FloatPoint(interior)
	direction := make([]float64, m.Dim)
	for c := range direction {
		direction[c] = rng.Float64() - 0.5
	}
	// Go at most half way to the nearest row, so that the point stays well inside.
	step := 1.0
	for _, row := range m.Float {
		if slope := row.Dot(direction); slope < 0 {
			step = min(step, row.Dot(x)/-slope/2)
		}
	}
	depths := make([]float64, len(m.Float))
	total := 0.0
	for k, row := range m.Float {
		depths[k] = row.Dot(x) + step*row.Dot(direction)
		total += depths[k]
	}
	for k := range depths {
		depths[k] *= float64(len(depths)) / total
	}
	return depths
}

// lift returns a point of the cone whose kept part is a positive multiple of
// ray, or else a cut.
func (o *lifter) lift(ctx context.Context, ray exact.Row) (point exact.Vector, cut exact.Row, err error) {
	p := o.problem
	r := ray.Dense(p.Dim)
	x := o.matrix.FloatPoint(r)
	for k, row := range o.matrix.Float {
		o.cost[k] = row.Dot(x)
	}
	best, err := o.program.SolveNear(ctx, x[:p.Kept], o.cost, o.rhs)
	if err != nil {
		return nil, nil, err
	}
	support, weights := best.Support(len(p.Rows))
	if best.Found {
		// The dual value of wᵀλ ≤ 1 is the optimum.
		if best.Dual[p.Dim-p.Kept] < -lp.Flat {
			cut = o.confirmCut(r, support, weights)
		} else {
			point = o.confirmPoint(ray, r, x, best)
		}
	}
	if point != nil || cut != nil {
		return point, cut, nil
	}
	return o.decide(ctx, r, support)
}

// confirmPoint returns an exact point over ray from the LP's dual solution, or nil.
// r and x are the ray in integers and in floats, and x is overwritten.
func (o *lifter) confirmPoint(ray exact.Row, r exact.Vector, x []float64, best lp.Optimum) exact.Vector {
	p := o.problem
	for c := p.Kept; c < p.Dim; c++ {
		x[c] = -best.Dual[c-p.Kept]
	}
	// Guessing small fractions is cheap and usually right. Solving is the fallback.
	if point, ok := o.matrix.GuessPoint(x); ok && o.lifts(point, ray) {
		return point
	}
	if point := o.vertex(r, best.Basis); point != nil && o.lifts(point, ray) {
		return point
	}
	return nil
}

// lifts reports, exactly, whether point lies over ray and in the cone.
func (o *lifter) lifts(point exact.Vector, ray exact.Row) bool {
	shadow := point[:o.problem.Kept].Sparse().Primitive()
	return shadow.Equal(ray.Primitive()) && point.Satisfies(o.problem.Rows)
}

// confirmCut returns the combination of the rows in support that has only kept
// columns, if it is non-negative and cuts off r.
func (o *lifter) confirmCut(r exact.Vector, support []int, weights []float64) exact.Row {
	p := o.problem
	if len(support) == 0 {
		return nil
	}
	cuts := func(weights exact.Row) exact.Row {
		if cut := exact.Sum(weights, p.Rows); cut.Last() < p.Kept && cut.SignAt(r) < 0 {
			return cut.Primitive()
		}
		return nil
	}
	if guess, ok := o.matrix.GuessWeights(support, weights); ok {
		if cut := cuts(guess); cut != nil {
			return cut
		}
	}
	// Failing a guess, solve for weights that cancel the eliminated columns. The first
	// row's weight is the solution's scale, which is positive.
	tails := make([]exact.Row, len(support))
	for i, k := range support {
		_, tails[i] = p.Rows[k].Split(p.Kept)
	}
	rest, first, ok := exact.Solve(tails[1:], tails[0].Neg(), p.Dim)
	if !ok || slices.ContainsFunc(rest, func(w exact.Int) bool { return w.Sign() < 0 }) {
		return nil
	}
	return cuts(append(exact.Vector{first}, rest...).Sparse().Rename(support))
}

// fixed returns a row as a form in (t, z) on the points (t·r, z). Column 0
// stands for t.
func (o *lifter) fixed(row exact.Row, r exact.Vector) exact.Row {
	head, tail := row.Split(o.problem.Kept)
	return exact.Combine(head.Dot(r), exact.Unit(0), exact.One, tail)
}

// unfix returns the point (t·r, z).
func (o *lifter) unfix(x, r exact.Vector) exact.Vector {
	t := x[0]
	for c := range o.problem.Kept {
		x[c] = r[c].Mul(t)
	}
	return x
}

// vertex solves for a point over r where the basic rows vanish.
func (o *lifter) vertex(r exact.Vector, basis []int) exact.Vector {
	var tight exact.Echelon
	for _, k := range basis {
		if k < len(o.problem.Rows) {
			tight.Add(o.fixed(o.problem.Rows[k], r))
		}
	}
	// A pivot on t means that the basic rows force t = 0.
	if tight.RowFor(0) != nil {
		return nil
	}
	return o.unfix(tight.Complete(exact.Unit(0).Dense(o.problem.Dim)), r)
}

// decide is the last resort, an exact LP. Some point has t > 0 unless the rows imply t ≤ 0.
func (o *lifter) decide(ctx context.Context, r exact.Vector, hint []int) (exact.Vector, exact.Row, error) {
	p := o.problem
	rows := make([]exact.Row, len(p.Rows))
	for k, row := range p.Rows {
		rows[k] = o.fixed(row, r)
	}
	solver := o.backend.NewSolver(lp.NewMatrix(rows, p.Dim, nil))
	defer solver.Close()
	v, err := solver.Exact(ctx, exact.Unit(0).Neg(), lp.NoFreeRow, hint)
	switch {
	case err != nil:
		return nil, nil, err
	case v.Member: // the weights cancel z and leave a negative multiple of t: a cut
		return nil, exact.Sum(v.Weights, p.Rows).Primitive(), nil
	}
	return o.unfix(v.Point, r), nil, nil
}

// lazyLifter builds its lifter for the first question, which may never come.
type lazyLifter struct {
	Search
	lifter *lifter
}

func (l *lazyLifter) get() *lifter {
	if l.lifter == nil {
		l.lifter = newLifter(l.Problem, l.Backend)
	}
	return l.lifter
}

func (l *lazyLifter) ask(ctx context.Context, ray exact.Row) (exact.Row, error) {
	_, cut, err := l.get().lift(ctx, ray)
	return cut, err
}

func (l *lazyLifter) close() {
	if l.lifter != nil {
		l.lifter.program.Close()
	}
}

// Lift returns, for each ray of the projection, a point of the cone above it.
func (s Search) Lift(ctx context.Context, rays []exact.Row) ([]exact.Vector, error) {
	lifters := make([]lazyLifter, s.Threads)
	points := make([]exact.Vector, len(rays))
	for i := range lifters {
		lifters[i].Search = s
		defer lifters[i].close()
	}
	err := pace.For(ctx, s.Threads, len(rays), func(ctx context.Context, worker, i int) error {
		point, _, err := lifters[worker].get().lift(ctx, rays[i])
		if err != nil {
			return err
		}
		if point == nil {
			return errors.New("a ray of the result does not lift")
		}
		points[i] = point
		return nil
	})
	return points, err
}
