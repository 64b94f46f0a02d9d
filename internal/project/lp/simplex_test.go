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
			columns[k].Cols, columns[k].Vals = append(columns[k].Cols, int32(row)), append(columns[k].Vals, float64(1+rng.IntN(3))*float64(2*rng.IntN(2)-1))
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
				if gap += cost[k] * best.Weights[i]; best.Weights[i] < -1e-7 {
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
			if clear(s.column); k < 0 {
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

func TestVectorKernelsAgreeWithPlainOnes(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := random.Source(t)
		const height, n = 9, 3 * lanes
		draw := func(n int) (v []float64) {
			for range n {
				v = append(v, rng.Float64()-0.5)
			}
			return v
		}
		var x []pair
		var steps, gather []step
		for range height {
			x = append(x, pair(draw(2)))
			steps = append(steps, step{rng.Int32N(height), rng.Int32N(height), rng.Float64()})
			gather = append(gather, step{0, 1 + rng.Int32N(height-1), rng.Float64()})
		}
		gather = gather[:rng.IntN(height)]
		y := slices.Clone(x)
		for i, sweep := range []func([]pair, []step){forwards, backwards, forwardsTransposed, backwardsTransposed} {
			sweep(x, steps)
			sweepPlain(y, steps, i%2 == 1, i >= 2)
		}
		collect(x, gather)
		sweepPlain(y, gather, false, false)

		b, reduced, edge := newBlocks(randomColumns(rng, height, n)), draw(n), draw(n)
		var got, want [4][]float64
		for _, v := range []*[4][]float64{&got, &want} {
			*v = [4][]float64{slices.Clone(reduced), slices.Clone(edge), make([]float64, n), make([]float64, n)}
		}
		b.multiply(got[2], got[3], x)
		for _, g := range b.groups {
			productsPlain(want[2][g.start:g.end], want[3][g.start:g.end], y, g.rows, g.vals, g.length)
		}
		c := &repricing{0.5, -0.3, 2, -0.01}
		highest := []float64{reprice(got[0], got[1], got[2], got[3], c), repricePlain(want[0], want[1], want[2], want[3], c)}
		if !floats.EqualApprox(append(slices.Concat(got[:]...), highest[0]), append(slices.Concat(want[:]...), highest[1]), 1e-8) {
			t.Fatalf("got  %v\nwant %v", got, want)
		}
	})
}
