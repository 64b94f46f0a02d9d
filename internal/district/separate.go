package district

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// A facet that a point breaks.
//
// Go in a straight line from a mixture to the point. The line leaves the polytope
// through a facet, which the point breaks. The LP is: minimise t such that
// point + t (mixture - point) is a mixture of strategies. Its dual solution is that
// facet. The LP starts with a few strategies, and gains those that break its answer.

// Mixture is a point of the polytope.
type Mixture struct {
	Strategies []Strategy
	Weights    []float64
}

// Probabilities returns the mixture's value in each cell.
func (p *Polytope) Probabilities(m Mixture) []float64 {
	q := make([]float64, p.Cells())
	for k, strategy := range m.Strategies {
		for context, outcome := range strategy {
			q[p.Cell(context, int(outcome))] += m.Weights[k]
		}
	}
	return q
}

// maxSeparationRounds ends a search whose LP goes round in circles.
const maxSeparationRounds = 200

// Separate returns a facet near a mixture that a point of the hull breaks, or nil
// if it finds none. The row is confirmed in integers to hold on every strategy.
func (h *Hull) Separate(ctx context.Context, point []float64, near Mixture) (exact.Row, error) {
	s := newSeparation(h, point, near)
	for range maxSeparationRounds {
		dual, err := s.solve(ctx)
		if dual == nil {
			return nil, err
		}
		grew, err := s.addBreaking(ctx, dual)
		if err != nil {
			return nil, err
		}
		if !grew {
			return s.confirm(ctx, dual, point)
		}
	}
	return nil, nil
}

// separation is the LP, in the coordinates of the hull.
type separation struct {
	*Hull
	coordinates []exact.Row
	target      []float64
	// columns has that of t, and then one for each strategy.
	columns []lp.Sparse
	known   map[string]bool
}

func newSeparation(h *Hull, point []float64, near Mixture) *separation {
	s := &separation{Hull: h, coordinates: h.Coordinates(), known: map[string]bool{}}
	simplex := h.Simplex()
	uniform := slices.Repeat([]float64{1 / float64(len(simplex))}, len(simplex))
	centre := h.Probabilities(Mixture{simplex, uniform})

	// Start just inside the polytope, so that the line meets one facet and no ridge.
	start := h.Probabilities(near)
	inwards := floats.Distance(point, start, math.Inf(1)) / 100
	for k := range start {
		start[k] += inwards * (centre[k] - start[k])
	}
	direction := make([]float64, len(s.coordinates))
	for i, row := range s.coordinates {
		s.target = append(s.target, Evaluate(row, point))
		direction[i] = s.target[i] - Evaluate(row, start)
	}
	length := floats.Norm(direction, 2)
	var column lp.Sparse
	for i, v := range direction {
		if v != 0 {
			column.Cols = append(column.Cols, int32(i))
			column.Vals = append(column.Vals, v/length)
		}
	}
	s.columns = []lp.Sparse{column}
	for _, strategy := range slices.Concat(near.Strategies, simplex) {
		s.add(strategy)
	}
	return s
}

// add reports whether the strategy is new.
func (s *separation) add(strategy Strategy) bool {
	if s.known[strategy.Key()] {
		return false
	}
	s.known[strategy.Key()] = true
	s.columns = append(s.columns, sparse(s.Vertex(strategy)))
	return true
}

// Vertex returns a strategy in the coordinates of the hull.
func (h *Hull) Vertex(strategy Strategy) (vertex exact.Row) {
	for i, m := range h.Marginals {
		if h.restrict(int(strategy[m.contexts[0]]), m.places) == m.values {
			vertex = append(vertex, exact.Term{Col: i, Val: exact.One})
		}
	}
	return vertex
}

// solve returns the dual solution, which is not positive on the known strategies,
// scaled to a largest entry of 1. It is nil if the point seems to be inside.
func (s *separation) solve(ctx context.Context) ([]float64, error) {
	costs := make([]float64, len(s.columns))
	costs[0] = 1
	program := lp.Backend{}.Program(s.columns, len(s.target))
	defer program.Close()
	optimum, err := program.Solve(ctx, costs, s.target)
	if err != nil || !optimum.Found || floats.Dot(optimum.Dual, s.target) <= 0 {
		return nil, err
	}
	dual := slices.Clone(optimum.Dual)
	floats.Scale(1/floats.Norm(dual, math.Inf(1)), dual)
	return dual, nil
}

// addBreaking adds strategies on which the dual solution is positive, if there are any.
func (s *separation) addBreaking(ctx context.Context, dual []float64) (grew bool, err error) {
	weights := make([]float64, s.Cells())
	for i, row := range s.coordinates[1:] {
		for _, t := range row {
			weights[t.Col-1] += dual[i+1]
		}
	}
	best, err := Best(ctx, s.Polytope, weights, len(dual))
	for _, candidate := range best {
		if candidate.Score+dual[0] > lp.Flat && s.add(candidate.Strategy) {
			grew = true
		}
	}
	return grew, err
}

// confirm turns the dual solution into integers, and checks the row.
func (s *separation) confirm(ctx context.Context, dual, point []float64) (exact.Row, error) {
	weights, _, ok := exact.Guess(dual)
	if !ok {
		return nil, nil
	}
	row := exact.Sum(weights.Sparse().Neg(), s.coordinates).Primitive()
	least, ok, err := s.Minimum(ctx, row)
	if !ok || !least.IsZero() || Evaluate(row, point) >= 0 {
		return nil, err
	}
	return row, nil
}

// Round returns the tightest valid row whose terms are about the negatives of some
// weights. It need not be a facet.
func (p *Polytope) Round(ctx context.Context, weights []float64, largest int64) (exact.Row, error) {
	scale := float64(largest) / floats.Norm(weights, math.Inf(1))
	var terms []exact.Term
	for cell, w := range weights {
		terms = append(terms, exact.Term{Col: 1 + cell, Val: exact.NewInt(-int64(math.Round(w * scale)))})
	}
	row := exact.NewRow(terms)
	least, ok, err := p.Minimum(ctx, row)
	if !ok {
		return nil, err
	}
	return exact.Combine(exact.One, row, least.Neg(), exact.Unit(0)).Primitive(), nil
}
