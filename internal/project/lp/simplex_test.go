package lp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func randomColumns(rng *rand.Rand, height, n int) []Sparse {
	columns := make([]Sparse, n)
	for k := range columns {
		for _, row := range slices.Sorted(slices.Values(rng.Perm(height)[:min(height, 1+rng.IntN(4))])) {
			size := 1 + rng.IntN(3)
			sign := 2*rng.IntN(2) - 1
			columns[k].Cols = append(columns[k].Cols, int32(row))
			columns[k].Vals = append(columns[k].Vals, float64(size*sign))
		}
	}
	return columns
}

// A feasible solution and a feasible dual one with equal values prove each other optimal.
func TestOptimaMeetTheirDuals(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		height := 1 + rng.IntN(90)
		columns := randomColumns(rng, height, height+rng.IntN(3*height))
		program := Recalling{Program: newSimplex(columns, height)}
		cost, rhs := make([]float64, len(columns)), make([]float64, height)
		for round := range 6 {
			if round%2 == 0 {
				clear(rhs)
			}
			for k, c := range columns {
				if round%2 == 0 {
					c.AddTo(rhs, float64(rng.IntN(4)/3))
				}
				if round != 2 {
					cost[k] = float64(rng.IntN(4))
				}
			}
			best, err := program.SolveNear(context.Background(), rhs, cost, rhs)
			if err != nil || !best.Found {
				t.Fatalf("round %d: found %v, %v", round, best.Found, err)
			}
			rest, gap := slices.Clone(rhs), -floats.Dot(best.Dual, rhs)
			for i, k := range best.Basis {
				columns[k].AddTo(rest, -best.Weights[i])
				gap += cost[k] * best.Weights[i]
				if best.Weights[i] < -1e-7 {
					t.Fatalf("a weight is %g", best.Weights[i])
				}
			}
			for k, c := range columns {
				if c.Dot(best.Dual) > cost[k]+1e-6 {
					t.Fatalf("column %d is worth more than it costs", k)
				}
			}
			if largest(rest) > 1e-7 || math.Abs(gap) > 1e-6 {
				t.Fatalf("the residual is %g, and the gap %g", largest(rest), gap)
			}
		}
	})
}

func TestDependentColumnsGiveWayToArtificials(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := random.Source(t)
		height := 1 + rng.IntN(30)
		s := newSimplex(randomColumns(rng, height, height), height).(*simplex)
		for p := range s.basis {
			s.basis[p] = rng.IntN(height)
		}
		s.refactor()
		// The inverse takes each column of the basis to its unit vector.
		for p, k := range s.basis {
			clear(s.column)
			if k < 0 {
				s.column[^k][0] = 1
			} else {
				s.load(k)
			}
			s.solve(s.column)
			s.column[p][0]--
			if slices.ContainsFunc(s.column, func(v pair) bool { return !(math.Abs(v[0]) < 1e-8) }) {
				t.Fatalf("position %d is off by %v", p, s.column)
			}
		}
	})
}
