package cone_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestReduceKeepsTheConeAndFindsEveryEquality(t *testing.T) {
	flat := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 2 + rng.IntN(6)
		p := oracle.Cone(rng, dim, rng.IntN(14))
		r, err := cone.Reduce(context.Background(), p, lp.Backend{})
		testkit.Must(t, err)
		var rows []exact.Row
		for _, row := range r.Rows {
			if rows = append(rows, row.Rename(r.Columns)); row.SignAt(r.Interior) <= 0 {
				t.Fatalf("%v is not positive at the interior point", row)
			}
		}
		before, after := oracle.BothSigns(p.Equalities, p.Inequalities), oracle.BothSigns(r.Solved.Rows(), rows)
		for _, pair := range [2][2][]exact.Row{{before, after}, {after, before}} {
			for _, row := range pair[0] {
				if !oracle.Implies(pair[1], row, dim) {
					t.Fatalf("%v holds on only one side", row)
				}
			}
		}
		if r.Dim < dim-len(p.Equalities) {
			flat++
		}
	})
	if flat == 0 {
		t.Error("no case had a hidden equality")
	}
}

func TestMinimiseKeepsExactlyTheFacets(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		r, err := cone.Reduce(context.Background(), oracle.Cone(rng, 2+rng.IntN(5), rng.IntN(40)), lp.Backend{})
		testkit.Must(t, err)
		facets, err := cone.Minimise(context.Background(), r.Rows, r.Interior, lp.Backend{}, 2)
		testkit.Must(t, err)
		for k, row := range r.Rows {
			i := slices.IndexFunc(facets, func(f cone.Facet) bool { return f.Row.Equal(row) })
			if oracle.Implies(slices.Delete(slices.Clone(r.Rows), k, k+1), row, r.Dim) != (i < 0) {
				t.Fatalf("%v is kept: %v", row, i >= 0)
			}
		}
		for _, f := range facets {
			for _, g := range facets {
				if (g.Row.SignAt(f.Witness) < 0) != g.Row.Equal(f.Row) {
					t.Fatalf("the witness of %v has the wrong sign at %v", f.Row, g.Row)
				}
			}
		}
	})
}

func TestSumsFindsEverySumOfTwo(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := random.Source(t)
		var rows []exact.Row
		for range 25 {
			rows = append(rows, exact.RowOf(rng.Int64N(3), rng.Int64N(3)-1, rng.Int64N(3)-1, rng.Int64N(2)))
		}
		rows = exact.Distinct(rows)
		sums := cone.NewSums(rows, 4)
		for _, sum := range rows {
			want := slices.ContainsFunc(rows, func(a exact.Row) bool {
				return slices.ContainsFunc(rows, exact.Combine(exact.One, sum, exact.NewInt(-1), a).Equal)
			})
			if sums.Splits(sum) != want {
				t.Fatalf("%v splits: %v", sum, want)
			}
		}
	})
}
