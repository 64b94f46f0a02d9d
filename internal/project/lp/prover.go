package lp

import (
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
)

// Flat is how near 0 a floating-point optimum must be to be taken for 0.
const Flat = 1e-9

// Prover answers Solver's question by the simplex method. That takes longer for
// one target, but starts warm for the next, and its evidence is simpler: few
// weights, or an extreme ray in small integers.
//
// Let u be a random positive combination of some rows that hold on the cone.
// The LP is: minimise t ≥ 0 such that target + t·u is a non-negative combination
// of the matrix's rows. At the optimum 0 that is the proof. Otherwise the dual
// solution minimises the target on the slice u = 1.
type Prover struct {
	m         *Matrix
	solver    *Solver
	program   Recalling
	cost, rhs []float64
}

// NewProver returns a prover for m, to be closed after use. The rows in slice
// must hold on m's cone, and should span every target.
func (b Backend) NewProver(m *Matrix, slice []exact.Row) *Prover {
	columns := append(slices.Clip(m.Float), sliceColumn(m, slice))
	return &Prover{
		m:       m,
		solver:  b.NewSolver(m),
		program: Recalling{Program: b.Program(columns, m.Dim)},
		cost:    make([]float64, len(columns)),
		rhs:     make([]float64, m.Dim),
	}
}

// sliceColumn returns the column of t, which is -u scaled to length 1.
func sliceColumn(m *Matrix, slice []exact.Row) (column Sparse) {
	rng := rand.New(rand.NewPCG(5, 6))
	dense := make([]float64, m.Dim)
	for _, row := range slice {
		m.Image(row).AddTo(dense, -1-rng.Float64())
	}
	norm := floats.Norm(dense, 2)
	for c, v := range dense {
		if v != 0 {
			column.Cols = append(column.Cols, int32(c))
			column.Vals = append(column.Vals, v/norm)
		}
	}
	return column
}

// Close frees the floating-point solvers.
func (p *Prover) Close() {
	p.solver.Close()
	p.program.Close()
}

func (p *Prover) solve(ctx context.Context, target exact.Row) (Optimum, error) {
	clear(p.rhs)
	p.m.Image(target).AddTo(p.rhs, 1)
	return p.program.SolveNear(ctx, p.rhs, p.cost, p.rhs)
}

// confirm returns the proof that the basic rows make target, if they do.
func (p *Prover) confirm(target exact.Row, best Optimum) (Verdict, bool) {
	support, weights := best.Support(len(p.m.Rows))
	return p.solver.Confirm(target, NoFreeRow, Advice{Member: true, Support: support, Weights: weights})
}

// Decide reports whether target is a non-negative combination of the rows. Its
// points are Tight.
func (p *Prover) Decide(ctx context.Context, target exact.Row) (Verdict, error) {
	clear(p.cost)
	p.cost[len(p.m.Rows)] = 1
	best, err := p.solve(ctx, target)
	if err != nil {
		return Verdict{}, err
	}
	if v, ok := p.verdict(target, best); ok {
		return v, nil
	}
	// The target may be nearer to the boundary of the cone than floats can see.
	if aim := magnified(target); aim != nil {
		best, err = p.solve(ctx, aim)
		if err != nil {
			return Verdict{}, err
		}
		if v, ok := p.verdict(target, best); ok {
			return v, nil
		}
	}
	return p.solver.Exact(ctx, target, NoFreeRow, p.basicRows(best))
}

// verdict turns the latest optimum into exact evidence about target, if it can.
func (p *Prover) verdict(target exact.Row, best Optimum) (Verdict, bool) {
	if !best.Found {
		return Verdict{}, false
	}
	if floats.Dot(best.Dual, p.rhs) < Flat {
		if v, ok := p.confirm(target, best); ok {
			return v, true
		}
	}
	if x := p.refute(target, best); x != nil {
		return tightVerdict(x), true
	}
	return Verdict{}, false
}

// basicRows returns the basis without the column of t.
func (p *Prover) basicRows(best Optimum) []int {
	return slices.DeleteFunc(slices.Clone(best.Basis), func(k int) bool { return k >= len(p.m.Rows) })
}

// magnified takes a row that differs from one in small integers by less than floats
// can see, and enlarges the difference. The optimal basis is then likely to be
// the row's own. It returns nil for any other row.
func magnified(row exact.Row) exact.Row {
	const grid = 5040 // a multiple of the usual denominators
	if len(row) == 0 {
		return nil
	}
	size := func(a, b exact.Term) int { return a.Val.Abs().Cmp(b.Val.Abs()) }
	// Write grid × row as unit × coarse + rest, where unit is the least entry and
	// coarse is rounded to the nearest integers.
	unit := slices.MinFunc(row, size).Val.Abs()
	fine := row.Scale(exact.NewInt(grid))
	var coarse exact.Row
	for _, t := range fine {
		nearest := t.Val.Abs().Lsh(1).Add(unit).Quo(unit.Lsh(1))
		coarse = append(coarse, exact.Term{Col: t.Col, Val: nearest.Mul(exact.NewInt(int64(t.Val.Sign())))})
	}
	rest := exact.Combine(exact.One, fine, unit.Neg(), coarse)
	if len(rest) == 0 {
		return nil
	}
	// If rest is within a sixteenth of unit, enlarge it to about one step of the grid.
	gap := slices.MaxFunc(rest, size).Val.Abs()
	if gap.Lsh(4).Cmp(unit) > 0 {
		return nil
	}
	return exact.Combine(gap, coarse, exact.One, rest)
}

// Shortest is Decide, but looks for weights with a small sum.
func (p *Prover) Shortest(ctx context.Context, target exact.Row) (Verdict, error) {
	// The cost of t keeps it at 0 if any proof exists. A row costs its exact weight.
	const prohibitive = 1e5
	for k, l := range p.m.lengths {
		p.cost[k] = 1 / l.norm
	}
	p.cost[len(p.m.Rows)] = prohibitive
	best, err := p.solve(ctx, target)
	if err != nil {
		return Verdict{}, err
	}
	if v, ok := p.confirm(target, best); ok {
		return v, nil
	}
	return p.Decide(ctx, target)
}

// refute returns the exact dual solution, if target is negative there and no
// row is.
func (p *Prover) refute(target exact.Row, best Optimum) exact.Vector {
	refutes := func(x exact.Vector) bool { return target.SignAt(x) < 0 && x.Satisfies(p.m.Rows) }
	image := floats.ScaleTo(make([]float64, p.m.Dim), -1, best.Dual)
	if x, ok := p.m.GuessPoint(image); ok && refutes(x) {
		return x
	}
	// The basic rows are 0 at the dual solution, which fixes it up to its sign.
	var tight exact.Echelon
	for _, k := range p.basicRows(best) {
		tight.Add(p.m.Rows[k])
	}
	for _, x := range tight.Kernel(p.m.Dim) {
		if target.SignAt(x) > 0 {
			x = x.Sparse().Neg().Dense(len(x))
		}
		if refutes(x) {
			return x
		}
	}
	return nil
}
