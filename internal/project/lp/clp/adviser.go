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
	rows                int       // of the matrix, which are the first columns of the model
	price, lower, upper []float64 // by column of the model
	goal                []float64 // the target
}

func newAdviser(m *lp.Matrix) lp.Adviser {
	// The rows are free of charge. What they leave is made up of unit vectors of
	// either sign, at the price 1.
	columns := slices.Clone(m.Float)
	price := make([]float64, len(m.Float))
	for c := range int32(m.Dim) {
		for _, sign := range []float64{1, -1} {
			columns = append(columns, lp.Sparse{Cols: []int32{c}, Vals: []float64{sign}})
			price = append(price, 1)
		}
	}
	return &adviser{
		model: newModel(columns, m.Dim),
		rows:  len(m.Float),
		price: price,
		lower: make([]float64, len(columns)),
		upper: slices.Repeat([]float64{infinity}, len(columns)),
		goal:  make([]float64, m.Dim),
	}
}

func (a *adviser) Advise(ctx context.Context, q lp.Question) (lp.Advice, error) {
	for k, off := range q.Off {
		a.lower[k], a.upper[k] = 0, infinity
		if off {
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
	// The optimum is 0 if it is within ten times the solver's tolerance.
	advice := lp.Advice{Member: floats.Dot(best.Dual, a.goal) < 10*tolerance, Point: best.Dual}
	floats.Scale(-1, advice.Point)
	for i, k := range best.Basis {
		if k < a.rows && !q.Off[k] {
			advice.Support = append(advice.Support, k)
			advice.Weights = append(advice.Weights, best.Weights[i])
		}
	}
	return advice, nil
}
