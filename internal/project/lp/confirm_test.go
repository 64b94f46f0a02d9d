package lp

import (
	"context"
	"math"
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
)

// The rows are x, y and x - y. Each piece of advice fails one check alone.
func TestConfirmRefusesBadAdvice(t *testing.T) {
	const none = NoFreeRow
	rows := []exact.Row{exact.RowOf(1, 0), exact.RowOf(0, 1), exact.RowOf(1, -1)}
	member := func(support []int, weights ...float64) Advice {
		return Advice{Member: true, Support: support, Weights: weights}
	}
	point := func(x ...float64) Advice { return Advice{Point: x} }
	cases := []struct {
		name      string
		target    exact.Row
		advice    Advice
		off, free int
	}{
		{name: "weights miss", target: exact.RowOf(0, 1), advice: member([]int{0}, 1), off: none, free: none},
		{name: "negative weight", target: exact.RowOf(-1, 0), advice: member([]int{0}, -1), off: none, free: 1},
		{name: "negative once solved", target: exact.RowOf(-1, 0), advice: member([]int{0}, 1), off: none, free: none},
		{name: "row is off", target: exact.RowOf(1, 0), advice: member([]int{0}, 1), off: 0, free: none},
		{name: "target is 0", target: exact.RowOf(0, -1), advice: point(1, 0), off: 1, free: 1},
		{name: "target is positive", target: exact.RowOf(1, 1), advice: point(2, 1), off: none, free: none},
		{name: "row is negative", target: exact.RowOf(1, 0), advice: point(-1, 1), off: none, free: none},
		{name: "point is short", target: exact.RowOf(-1, 0), advice: point(1), off: none, free: none},
		{name: "point is no number", target: exact.RowOf(-1, 0), advice: point(math.NaN(), 1), off: none, free: none},
		{name: "free row is not 0", target: exact.RowOf(-1, 0), advice: point(2, 1), off: none, free: 1},
	}
	for _, c := range cases {
		s := Backend{}.NewSolver(NewMatrix(rows, 2, nil))
		if c.off != none {
			s.Off[c.off] = true
		}
		// The later rounds run on packed rows.
		for range packAfter + 1 {
			if v, ok := s.Confirm(c.target, c.free, c.advice); ok {
				t.Fatalf("%s: confirmed as %+v", c.name, v)
			}
		}
	}
}

// A point that is not Tight promises that every row is positive, and the pair test
// of elimination relies on that.
func TestOnlyATightPointMayLieOnARow(t *testing.T) {
	rows := []exact.Row{exact.RowOf(1, 0), exact.RowOf(0, 1)}
	// The interior point is false: no step towards it raises the second row.
	s := Backend{}.NewSolver(NewMatrix(rows, 2, exact.Unit(0).Dense(2)))
	s.m.depth[1] = 1
	for range packAfter {
		v, ok := s.Confirm(exact.RowOf(-1, 0), NoFreeRow, Advice{Point: []float64{1, 0}})
		if !ok || !v.Tight {
			t.Fatalf("confirmed: %v, as %+v", ok, v)
		}
	}
}

func TestProbeRefusesAWitnessThatDoesNotSeparate(t *testing.T) {
	m, tree := fan(t)
	s := Backend{}.NewSolver(m)
	s.Off[0] = true
	for _, b := range []*boxes{nil, tree} {
		// The target is positive at the first point, and all are negative at the second.
		for _, x := range [][]float64{{1, 0}, {-1, 0}} {
			p := &probe{m: m, boxes: b, x: x}
			if witness := p.witness(s, 0, NoFreeRow); witness != nil {
				t.Errorf("%v is a witness", witness)
			}
		}
	}
}

// fixedProgram gives one optimum, whatever it is asked.
type fixedProgram struct{ best Optimum }

func (f fixedProgram) Solve(context.Context, []float64, []float64) (Optimum, error) {
	return f.best, nil
}

func (fixedProgram) Close() {}

func TestProverIsNotMisledByADualSolution(t *testing.T) {
	rows := []exact.Row{exact.RowOf(1, 0), exact.RowOf(0, 1)}
	// Negated, these are a point outside the cone, and one where the target is 0.
	for _, dual := range [][]float64{{1, 0}, {0, -1}} {
		best := Optimum{Found: true, Dual: dual}
		backend := Backend{NewProgram: func([]Sparse, int) Program { return fixedProgram{best} }}
		v, err := backend.NewProver(NewMatrix(rows, 2, nil), rows).Decide(context.Background(), rows[0])
		testkit.Must(t, err)
		if !v.Member {
			t.Errorf("the dual solution %v refutes a row", dual)
		}
	}
}

func TestGuessedWeightsArePositive(t *testing.T) {
	m := NewMatrix([]exact.Row{exact.RowOf(1, 0), exact.RowOf(0, 1)}, 2, nil)
	if weights, ok := m.GuessWeights([]int{0, 1}, []float64{-1, 2}); ok {
		t.Errorf("guessed %v", weights)
	}
}
