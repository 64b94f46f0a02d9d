package cone_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/dd"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

// liar calls every target a member, of random rows.
type liar struct {
	m   *lp.Matrix
	rng *rand.Rand
}

func (liar) Close() {}

func (l liar) Advise(context.Context, lp.Question) (lp.Advice, error) {
	support := l.rng.Perm(len(l.m.Rows))[:min(len(l.m.Rows), l.m.Dim)]
	return lp.Advice{Member: true, Support: support, Weights: slices.Repeat([]float64{1}, len(support))}, nil
}

func problemOf(dim int, rows []exact.Row) *cone.Problem {
	return &cone.Problem{Names: make([]string, dim), Keep: slices.Repeat([]bool{true}, dim), Inequalities: rows}
}

func TestManyRowsLoseOnlyImpliedOnes(t *testing.T) {
	const dim = 3
	testkit.Check(t, 25, func(t *rapid.T) {
		rng := random.Source(t)
		// Long rows differ from short ones by less than a float can tell.
		shift, rows := 90*rng.IntN(2), make([]exact.Row, 700)
		for k := range rows {
			x := exact.RowOf(5+rng.Int64N(20), rng.Int64N(9)-4, rng.Int64N(9)-4).Dense(dim)
			for c := range x {
				x[c] = x[c].Lsh(shift).Add(exact.NewInt(rng.Int64N(3) - 1))
			}
			rows[k] = x.Sparse()
		}
		if rng.IntN(3) == 0 {
			rows = append(rows, exact.RowOf(0, 1, 2), exact.RowOf(0, -1, -2))
		}
		var backend lp.Backend
		lying := rng.IntN(3) == 0
		if lying {
			backend.NewAdviser = func(m *lp.Matrix) lp.Adviser { return liar{m, rng} }
		}
		r, err := cone.Reduce(context.Background(), problemOf(dim, rows), backend)
		testkit.Must(t, err)
		if !lying && len(r.Rows) > len(rows)/4 {
			t.Fatalf("%d rows are left", len(r.Rows))
		}
		facets, err := cone.Minimise(context.Background(), r.Rows, r.Interior, backend, 1)
		testkit.Must(t, err)
		generators := generatorsOf(t, cone.Rows(facets), r.Dim)
		for _, row := range rows {
			if !r.Import(row).Dense(r.Dim).Satisfies(generators) {
				t.Fatalf("%v is lost", row)
			}
		}
	})
}

// generatorsOf returns the rays of the cone that rows bound, and its lines both ways. A
// row is implied exactly when it holds at them all, which is far quicker than an LP.
func generatorsOf(t *rapid.T, rows []exact.Row, dim int) []exact.Row {
	pair := dd.New(dim, 1)
	for _, row := range rows {
		_, err := pair.Cut(context.Background(), row)
		testkit.Must(t, err)
	}
	var lines, rays []exact.Row
	for i := range pair.Lineality() {
		lines = append(lines, pair.Line(i))
	}
	for i := range pair.Len() {
		rays = append(rays, pair.Vector(pair.Ray(i), nil).Sparse())
	}
	return oracle.BothSigns(lines, rays)
}

func TestWideConesGiveUpExactlyTheirFlatRows(t *testing.T) {
	const dim = 90
	testkit.Check(t, 20, func(t *rapid.T) {
		rng := random.Source(t)
		// In the orthant, one row forces the first columns to 0. The others are
		// positive where the remaining columns are all 1.
		flat := rng.IntN(2) * (3 + rng.IntN(20))
		rows, forcing := make([]exact.Row, dim), make([]int64, flat)
		for c := range rows {
			rows[c] = exact.Unit(c)
		}
		for c := range forcing {
			forcing[c] = -1 - rng.Int64N(9)
		}
		rows = append(rows, exact.RowOf(forcing...))
		for range []int{20, 150}[rng.IntN(2)] {
			entries := make([]int64, dim)
			for range 3 {
				v := 1 + rng.Int64N(30)
				entries[rng.IntN(dim)] -= v
				entries[flat+rng.IntN(dim-flat)] += v
			}
			entries[dim-1]++
			rows = append(rows, exact.RowOf(entries...))
		}
		asked := false
		r, err := cone.Reduce(context.Background(), problemOf(dim, rows), lp.Backend{NewAdviser: func(m *lp.Matrix) lp.Adviser {
			asked = true
			return liar{m, rng}
		}})
		testkit.Must(t, err)
		if asked || r.Dim != dim-flat || r.Columns[0] != flat {
			t.Fatalf("%d columns are left of %d; an LP was needed: %v", r.Dim, dim-flat, asked)
		}
		for _, row := range rows {
			if row = r.Import(row); len(row) > 0 && row.SignAt(r.Interior) <= 0 {
				t.Fatalf("%v is not positive at the interior point", row)
			}
		}
	})
}

func TestEveryTangentOfAParaboloidIsAFacet(t *testing.T) {
	var tangents, rows []exact.Row
	for a := int64(-12); a <= 12; a++ {
		for b := int64(-12); b <= 12; b++ {
			tangent := exact.RowOf(a*a+b*b, -2*a, -2*b, 1)
			tangents, rows = append(tangents, tangent), append(rows, tangent)
			// The mean of two tangents touches the cone, but is no facet.
			if a < 12 && b < 12 {
				rows = append(rows, exact.RowOf(a*a+a+b*b+b+1, -2*a-1, -2*b-1, 1))
			}
		}
	}
	facets, err := cone.Minimise(context.Background(), rows, exact.RowOf(1, 0, 0, 1).Dense(4), lp.Backend{}, 2)
	testkit.Must(t, err)
	if !slices.EqualFunc(cone.Rows(facets), tangents, exact.Row.Equal) {
		t.Errorf("%d facets, not the %d tangents", len(facets), len(tangents))
	}
}
