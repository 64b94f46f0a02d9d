package entropic

// The two LPs, in floating point.
//
// Let aₖ be the premises, and f_S the form of a measured entropy H(S). Weights w ≥ 0 and
// c with target = Σ wₖaₖ + Σ c_S f_S prove that target ≥ Σ c_S H(S). The best line at
// the entropies h makes c·h greatest. The dual solution is a point that obeys the premises,
// agrees with h, and makes the target least.
//
// If h breaks a premise, there is no such point, and c·h has no limit. So h is first moved to
// the nearest point that obeys them all. That is the dual solution of the same LP with the
// target 0 and a limit on each |c_S|, which is the price of moving H(S).

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// programme has the columns of the LPs.
type programme struct {
	system *model.System
	sets   []entropy.Set // the measured ones, in the spec's variables
	// columns has f_S and -f_S for each set, and then the premises.
	columns []exact.Row
}

func newProgramme(s *model.System, sets []entropy.Set) *programme {
	p := &programme{system: s, sets: sets}
	for i := range sets {
		p.columns = append(p.columns, p.form(i), p.form(i).Neg())
	}
	premises := slices.Concat(s.Problem.Inequalities, s.Problem.Equalities)
	for _, row := range s.Problem.Equalities {
		premises = append(premises, row.Neg())
	}
	p.columns = append(p.columns, exact.Distinct(premises)...)
	return p
}

func (p *programme) form(i int) exact.Row { return p.system.Forms[p.system.Model.Nodes(p.sets[i])] }

func (p *programme) assume(instance model.Premise) {
	p.columns = append(p.columns, p.system.Substitute(p.system.Model.Terms(instance)))
}

// image returns a row in floats, shrunk to a length of at most 1, and the factor that did so.
func image(row exact.Row) (column lp.Sparse, factor float64) {
	exponent := 0
	for _, t := range row {
		exponent = max(exponent, t.Val.BitLen()-1)
	}
	for _, t := range row {
		column.Cols = append(column.Cols, int32(t.Col))
		column.Vals = append(column.Vals, t.Val.Float(-exponent))
	}
	length := max(floats.Norm(column.Vals, 2), 1)
	floats.Scale(1/length, column.Vals)
	return column, math.Ldexp(1/length, -exponent)
}

// question is one LP.
type question struct {
	target    exact.Row
	entropies []float64
	// penalty is the cost of each unit of |c_S|.
	penalty float64
	// limits, unless nil, bounds each |c_S|.
	limits []float64
}

func (p *programme) solveOnce(ctx context.Context, q question) (lp.Optimum, error) {
	height := len(p.system.Sets)
	rhs := append(make([]float64, height), q.limits...)
	target, _ := image(q.target)
	target.AddTo(rhs, 1)

	columns := make([]lp.Sparse, len(p.columns))
	cost := make([]float64, len(columns)+len(q.limits))
	for k, row := range p.columns {
		column, factor := image(row)
		if i := k / 2; i < len(p.sets) {
			sign := float64(1 - 2*(k%2))
			cost[k] = (q.penalty - sign*q.entropies[i]) * factor
			if q.limits != nil {
				column.Cols = append(column.Cols, int32(height+i))
				column.Vals = append(column.Vals, factor)
			}
		}
		columns[k] = column
	}
	for i := range q.limits {
		slack, _ := image(exact.Unit(height + i))
		columns = append(columns, slack)
	}
	program := lp.Backend{}.Program(columns, len(rhs))
	defer program.Close()
	return program.Solve(ctx, cost, rhs)
}

// solve adds the instances of axioms that the dual solution breaks, until there are none.
func (p *programme) solve(ctx context.Context, q question) (lp.Optimum, error) {
	for {
		best, err := p.solveOnce(ctx, q)
		if err != nil || !best.Found || len(p.system.Model.Axioms) == 0 {
			return best, err
		}
		before := len(p.columns)
		if err := p.cutOff(ctx, best); err != nil || len(p.columns) == before {
			return best, err
		}
	}
}

// cutOff adds some instances that are negative at the dual solution by more than rounding explains.
func (p *programme) cutOff(ctx context.Context, best lp.Optimum) error {
	const grid, rounding = 1 << 30, 1e-7
	point := make(exact.Vector, len(p.system.Sets))
	for i := range point {
		point[i] = exact.NewInt(int64(math.Round(-best.Dual[i] * grid)))
	}
	instances, err := p.system.Model.Violated(ctx, p.system.Entropies(point), len(point))
	for _, instance := range instances {
		column, _ := image(p.system.Substitute(p.system.Model.Terms(instance)))
		if column.Dot(best.Dual) > rounding {
			p.assume(instance)
		}
	}
	return err
}

// nearest returns the entropies nearest to h that obey the premises.
//
// The distance is the sum of the moves, each weighted by a third for each node in its set but
// one.
func (p *programme) nearest(ctx context.Context, h []float64) ([]float64, error) {
	// The entropy of a larger set is less sure, and so is cheaper to move.
	prices := make([]float64, len(h))
	for i, set := range p.sets {
		prices[i] = math.Pow(3, -float64(set.Len()-1))
	}
	best, err := p.solve(ctx, question{entropies: h, limits: prices})
	if err != nil {
		return nil, err
	}
	if !best.Found {
		return nil, errFloats
	}
	moved := make([]float64, len(h))
	for i := range moved {
		form, factor := image(p.form(i))
		moved[i] = -form.Dot(best.Dual) / factor
	}
	return moved, nil
}

// coefficients returns the c with which some columns make the target, over a positive scale.
func (p *programme) coefficients(target exact.Row, support []int) (c exact.Row, scale exact.Int, ok bool) {
	rows := make([]exact.Row, len(support))
	for i, k := range support {
		rows[i] = p.columns[k]
	}
	weights, scale, ok := exact.Solve(rows, target, len(p.system.Sets))
	if !ok {
		return nil, scale, false
	}
	var terms []exact.Term
	for i, k := range support {
		if k/2 < len(p.sets) {
			terms = append(terms, exact.Term{Col: k / 2, Val: weights[i].Mul(exact.NewInt(int64(1 - 2*(k%2))))})
		}
	}
	return exact.NewRow(terms), scale, scale.Sign() > 0
}
