package lp

import (
	"context"
	"math"

	"github.com/causalent/causalent/internal/exact"
)

// Program is a family of linear programmes in floating point: minimise cost·x
// over x ≥ 0 with Σ x[k] × column k = rhs. Each solve starts where the last
// ended. It may be wrong.
type Program interface {
	Solve(ctx context.Context, cost, rhs []float64) (Optimum, error)
	Close()
}

// Optimum is an unconfirmed basic solution, valid until the next solve.
type Optimum struct {
	Found   bool      // false if infeasible, unbounded or beyond the solver
	Basis   []int     // the basic columns
	Weights []float64 // their values
	Dual    []float64 // no column's value here exceeds its cost
}

// Program returns a programme with the given columns, of height entries each.
func (b Backend) Program(columns []Sparse, height int) Program {
	if b.NewProgram != nil {
		return b.NewProgram(columns, height)
	}
	return newSimplex(columns, height)
}

// Support returns the basic columns below limit that have a positive value.
func (o Optimum) Support(limit int) (support []int, weights []float64) {
	// A value is rounding error if it is tiny, or tiny beside the largest.
	floor := 1e-13
	for i, k := range o.Basis {
		if k < limit {
			floor = max(floor, o.Weights[i]*zeroWeight)
		}
	}
	for i, k := range o.Basis {
		if k < limit && o.Weights[i] > floor {
			support = append(support, k)
			weights = append(weights, o.Weights[i])
		}
	}
	return support, weights
}

// GuessWeights proposes small positive integers for the exact rows in support
// that are in proportion to the given weights of their images.
func (m *Matrix) GuessWeights(support []int, weights []float64) (exact.Row, bool) {
	unit := make([]float64, len(support))
	for i, k := range support {
		l := m.lengths[k]
		unit[i] = math.Ldexp(weights[i]/l.norm, m.lengths[support[0]].exponent-l.exponent)
	}
	// With the least weight at 1, the others are likely to be small fractions.
	least := math.Inf(1)
	for _, w := range unit {
		least = min(least, w)
	}
	for i := range unit {
		unit[i] /= least
	}
	guess, _, ok := exact.Guess(unit)
	terms := make([]exact.Term, len(guess))
	for i, v := range guess {
		terms[i] = exact.Term{Col: support[i], Val: v}
		ok = ok && v.Sign() > 0
	}
	return exact.NewRow(terms), ok
}
