package lp

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// rowsAround returns distinct rows that are positive at the first unit vector.
func rowsAround(rng *rand.Rand, n, dim int) []exact.Row {
	rows := make([]exact.Row, n)
	for k := range rows {
		entries := []int64{1 + rng.Int64N(3)}
		for range dim - 1 {
			entries = append(entries, rng.Int64N(5)-2)
		}
		rows[k] = exact.RowOf(entries...)
	}
	return exact.Distinct(rows)
}

func TestTeamAgreesWithIntegersWhateverItsEllipsoid(t *testing.T) {
	ctx, tests, advised := context.Background(), 0, 0
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 2 + rng.IntN(7)
		rows := rowsAround(rng, 2+rng.IntN(30), dim)
		team := Backend{}.NewTeam(NewMatrix(rows, dim, exact.Unit(0).Dense(dim)), 1)
		testkit.Must(t, team.Prepare(ctx))
		e, spoilt := team.Ellipsoid(), rng.IntN(2) == 0
		for n := 1 + rng.IntN(6); spoilt && n > 0; n-- {
			wrong := []float64{0, rng.NormFloat64(), math.NaN(), math.Inf(1)}[rng.IntN(4)]
			[][]float64{e.centre, e.shape[rng.IntN(dim)]}[rng.IntN(2)][rng.IntN(dim)] = wrong
		}
		s := team.Solver(0)
		for k, row := range rows {
			free := NoFreeRow
			if j := rng.IntN(2 * len(rows)); j < len(rows) && j != k {
				free = j
			}
			v, err := team.Test(ctx, 0, k, free)
			testkit.Must(t, err)
			s.Off[k] = true
			want, err := s.Exact(ctx, row, free, nil)
			testkit.Must(t, err)
			if v.Member != want.Member && (v.Member || v.Tight || free == NoFreeRow) {
				t.Fatalf("row %d with %d free is a member: %v", k, free, v.Member)
			}
			for l, other := range rows {
				if !v.Member && (other.SignAt(v.Point) < 0) != (l == k) {
					t.Fatalf("row %d has the wrong sign at the witness of %d", l, k)
				}
			}
			if !spoilt && free == NoFreeRow {
				advice, found, _ := team.probes[0].advise(ctx, k, free, s.Off)
				if _, confirmed := s.Confirm(row, free, advice); found && confirmed {
					advised++
				}
				tests++
			}
			s.Off[k] = false
		}
	})
	if advised < tests*9/10 {
		t.Errorf("the probe settled only %d of %d tests", advised, tests)
	}
}
