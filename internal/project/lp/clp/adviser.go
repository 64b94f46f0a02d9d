//go:build clp

package clp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/project/lp"
)

// Backend returns CLP as the source of all floating-point advice.
func Backend() (lp.Backend, error) {
	return lp.Backend{
		NewAdviser: newAdviser,
		NewProgram: func(columns []lp.Sparse, height int) lp.Program { return newModel(columns, height) },
	}, nil
}

// adviser minimises the 1-norm of what the rows leave of the target. At a
// positive optimum the dual solution separates.
type adviser struct {
	*model
	rows                      int
	price, lower, upper, goal []float64
}

func newAdviser(m *lp.Matrix) lp.Adviser {
	columns, price := slices.Clone(m.Float), make([]float64, len(m.Float))
	for c := range int32(m.Dim) {
		columns = append(columns, lp.Sparse{Cols: []int32{c}, Vals: []float64{1}}, lp.Sparse{Cols: []int32{c}, Vals: []float64{-1}})
		price = append(price, 1, 1)
	}
	n := len(columns)
	return &adviser{newModel(columns, m.Dim), len(m.Float), price, make([]float64, n), slices.Repeat([]float64{infinity}, n), make([]float64, m.Dim)}
}

func (a *adviser) Advise(ctx context.Context, q lp.Question) (lp.Advice, error) {
	for k, off := range q.Off {
		if a.lower[k], a.upper[k] = 0, infinity; off {
			a.upper[k] = 0
		} else if k == q.Free {
			a.lower[k] = -infinity
		}
	}
	a.setBounds(a.lower, a.upper)
	clear(a.goal)
	q.Target.AddTo(a.goal, 1)
	best, err := a.Solve(ctx, a.price, a.goal)
	if err != nil || !best.Found {
		return lp.Advice{}, err
	}
	advice := lp.Advice{Member: floats.Dot(best.Dual, a.goal) < 1e-8, Point: best.Dual}
	floats.Scale(-1, advice.Point)
	for i, k := range best.Basis {
		if k < a.rows && !q.Off[k] {
			advice.Support, advice.Weights = append(advice.Support, k), append(advice.Weights, best.Weights[i])
		}
	}
	return advice, nil
}
