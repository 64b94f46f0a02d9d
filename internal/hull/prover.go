package hull

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
)

// prover is the inner method's oracle: it proves an inequality f, or finds an
// extreme ray of the projection that violates it.
//
// Let u be a random positive combination of valid inequalities that span them
// all. The LP is: minimise t ≥ 0 such that f + t·u is a non-negative
// combination of the rows. At the optimum 0 that is the proof. Otherwise the
// dual solution minimises f on the slice u = 1, and as u is random, just one
// ray of the projection does. Only the right-hand side depends on f.
type prover struct {
	problem   *cone.Reduced
	matrix    *lp.Matrix
	solver    *lp.Solver
	program   lp.Program
	cost, rhs []float64
}

func newProver(p *cone.Reduced, backend lp.Backend, valid []exact.Row) *prover {
	m, rng := p.Matrix(), rand.New(rand.NewPCG(5, 6))
	u := make([]float64, p.Kept)
	for _, row := range valid {
		m.Image(row).AddTo(u, -1-rng.Float64())
	}
	slice := lp.Sparse{Vals: u}
	for c := range u {
		slice.Cols = append(slice.Cols, int32(c))
	}
	if len(valid) > 0 {
		floats.Scale(1/floats.Norm(u, 2), u)
	}
	columns := append(m.Float[:len(m.Float):len(m.Float)], slice)
	o := &prover{p, m, backend.NewSolver(m), backend.Program(columns, p.Dim), make([]float64, len(columns)), make([]float64, p.Dim)}
	o.cost[len(m.Float)] = 1
	return o
}

func (o *prover) close() {
	o.solver.Close()
	o.program.Close()
}

func (o *prover) ask(ctx context.Context, f exact.Row) (exact.Row, error) {
	v, err := o.decide(ctx, f)
	if err != nil || v.Member {
		return nil, err
	}
	return v.Point[:o.problem.Kept].Sparse().Primitive(), nil
}

func (o *prover) decide(ctx context.Context, f exact.Row) (lp.Verdict, error) {
	p := o.problem
	clear(o.rhs)
	o.matrix.Image(f).AddTo(o.rhs, 1)
	best, err := o.program.Solve(ctx, o.cost, o.rhs)
	if err != nil {
		return lp.Verdict{}, err
	}
	support, weights := best.Support(len(p.Rows))
	refutes := func(x exact.Vector) bool { return f.SignAt(x) < 0 && x.Satisfies(p.Rows) }
	switch {
	case !best.Found:
	case floats.Dot(best.Dual, o.rhs) < flat:
		if v, ok := o.solver.Confirm(f, lp.NoFreeRow, lp.Advice{Member: true, Support: support, Weights: weights}); ok {
			return v, nil
		}
	default:
		if x, ok := o.matrix.GuessPoint(floats.ScaleTo(make([]float64, p.Dim), -1, best.Dual)); ok && refutes(x) {
			return lp.Verdict{Point: x, Tight: true}, nil
		}
		for _, x := range o.rays(best.Basis) {
			if refutes(x) {
				return lp.Verdict{Point: x, Tight: true}, nil
			}
		}
	}
	return o.solver.Exact(ctx, f, lp.NoFreeRow, support)
}

// rays returns directions in which the basic rows all vanish.
func (o *prover) rays(basis []int) []exact.Vector {
	var tight exact.Echelon
	for _, k := range basis {
		if k < len(o.problem.Rows) {
			tight.Add(o.problem.Rows[k])
		}
	}
	var rays []exact.Vector
	for _, x := range tight.Kernel(o.problem.Dim) {
		rays = append(rays, x, x.Sparse().Neg().Dense(len(x)))
	}
	return rays
}
