package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// The oracle moves the weights to random corners and inner points of their rounding,
// and evaluates the claim again.
func TestRoundingMovesNoClaimFurtherThanItsDrift(t *testing.T) {
	for name, gaps := range map[string]bool{"whole rows": false, "rows with gaps": true} {
		t.Run(name, func(t *testing.T) {
			closest := 0.0
			testkit.Check(t, 150, func(t *rapid.T) {
				rng := random.Source(t)
				data := roundedTable(rng, gaps)
				m := newMargins(data, 0)
				var c claim
				for range 1 + rng.IntN(3) {
					c.places = append(c.places, m.of(columnSet(1+rng.IntN(6))))
					c.weights = append(c.weights, float64(1-2*rng.IntN(2)))
				}
				value, drift := c.sum(m.entropies(data.Weights)), m.drift(c)
				for range 60 {
					moved := slices.Clone(data.Weights)
					for k := range moved {
						moved[k] = max(moved[k]+data.Rounding[k]*[]float64{-1, 1, 2*rng.Float64() - 1}[rng.IntN(3)], 0)
					}
					// Only the sign matters to a verdict, and without gaps the bound is on T times the value.
					scale := sum(moved) / data.Total
					if gaps {
						scale = 1
					}
					rise := scale*c.sum(m.entropies(moved)) - value
					if rise > drift+1e-12 {
						t.Fatalf("the claim rose by %g, past its drift of %g", rise, drift)
					}
					closest = max(closest, rise/(drift+1e-12))
				}
			})
			if closest < 0.3 {
				t.Errorf("the bound is idle: no rise reached more than %g of it", closest)
			}
		})
	}
}

// roundedTable has three bits. With gaps, each row leaves out one of them.
func roundedTable(rng *rand.Rand, gaps bool) *table.Table {
	t := &table.Table{Levels: []int{2, 2, 2}, Exact: true}
	constant := rng.IntN(3) == 0 // then the first bit has an outcome of weight 0
	for k := range uint16(24) {
		cell := []uint16{k & 1, k >> 1 & 1, k >> 2 & 1}
		if gaps {
			cell[k>>3] = table.Absent
		}
		weight := math.Pow(rng.Float64(), 4)
		if k%8 > 0 && rng.IntN(3) == 0 || constant && k&1 == 1 {
			weight = 0
		}
		t.Cells = append(t.Cells, cell)
		t.Weights = append(t.Weights, weight)
		t.Rounding = append(t.Rounding, 0.01)
		t.Total += weight
	}
	return t
}
