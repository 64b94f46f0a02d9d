package hull

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestPackedSetAgreesWithRowSet(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := random.Source(t)
		var got packedSet
		var want exact.RowSet
		for range 200 {
			var terms []exact.Term
			for range rng.IntN(3) {
				terms = append(terms, exact.Term{Col: 100 * rng.IntN(3), Val: exact.NewInt(rng.Int64N(5) - 2).Lsh(31 * rng.IntN(4))})
			}
			row := exact.NewRow(terms)
			key := appendKey(nil, row)
			had := got.has(key)
			got.add(key)
			if i, fresh := want.Add(row); had == fresh || got.len() != want.Len() || !got.row(i, nil).Equal(row) {
				t.Fatalf("%v: had %v, and reads %v", row, had, got.row(i, nil))
			}
		}
	})
}

// Small integers stay exact in a table, so its scans can be compared exactly.
func TestScans(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		s := rowTable{dim: 1 + rng.IntN(9)}
		draw := func() exact.Row {
			v := make([]int64, s.dim)
			for i := range v {
				v[i] = rng.Int64N(9) - 4
			}
			return exact.RowOf(v...)
		}
		for range rng.IntN(130) {
			s.add(draw())
		}
		copied := rowTable{dim: s.dim}
		for k := range s.rows {
			copied.copyRow(&s, k)
		}
		if !slices.Equal(copied.full, s.full) || !slices.Equal(copied.last, s.last) {
			t.Fatal("a copy differs")
		}
		var p floatPoint
		x, first := draw(), rng.IntN(len(s.rows)+1)
		p.set(x)
		values := s.values(p, first, nil)
		weights := make([]float64, len(s.rows)-first)
		for i, row := range s.rows[first:] {
			if want := row.Dot(x.Dense(s.dim)).Float(-scaleOf(row).bits - scaleOf(x).bits); values[i] != want {
				t.Fatalf("%v at %v is %v", row, x, values[i])
			}
			weights[i] = []float64{math.NaN(), 1, 2.5}[rng.IntN(1+2*(first%2))]
		}
		if got, want := leastProduct(values, weights), leastProductGo(values, weights); got != want {
			t.Fatalf("the least is at %d, not %d", want, got)
		}
		plain := make([]float64, len(s.full)/s.dim)
		if evaluateGo(plain, s.full, p, s.dim); !slices.Equal(plain, s.values(p, 0, nil)[:len(plain)]) {
			t.Fatal("Go and assembly differ")
		}
	})
}
