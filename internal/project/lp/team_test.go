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

func TestPackedSignsAreExact(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		rng := random.Source(t)
		draw := func(bits int) int64 { return rng.Int64N(1<<rng.IntN(bits)) * (1 - 2*rng.Int64N(2)) }
		a, b, scale := draw(34), draw(34), exact.NewInt(draw(36))
		// The first two terms cancel, so the sign rests on the last bits.
		row := exact.RowOf(a, b, draw(3))
		x := exact.Vector{scale.Mul(exact.NewInt(b)), scale.Mul(exact.NewInt(-a)), exact.NewInt(draw(1 + 62*rng.IntN(2)))}
		p := pack([]exact.Row{row}, len(x))
		for sign := range 2 {
			if p != nil && p.load(x) && p.atLeast(sign, []bool{false}) != (row.SignAt(x) >= sign) {
				t.Fatalf("%v at %v", row, x)
			}
		}
	})
}

func TestBoxesAreExactAndFindEveryViolation(t *testing.T) {
	inside := 0
	testkit.Check(t, 30, func(t *rapid.T) {
		rng := random.Source(t)
		dim, size := 2+rng.IntN(maxBoxDim-1), int64(1)<<(3+rng.IntN(50))
		rows := make([]exact.Row, minBoxRows)
		for k := range rows {
			entries := []int64{size<<5 + rng.Int64N(size)}
			for range dim - 1 {
				entries = append(entries, rng.Int64N(2*size)-size)
			}
			rows[k] = exact.RowOf(entries...)
		}
		m := NewMatrix(rows, dim, exact.Unit(0).Dense(dim))
		b, err := newBoxes(context.Background(), m, m.interior)
		testkit.Must(t, err)
		for range 20 {
			// The point is within rounding of the first row that a ray meets.
			x, reach := make([]float64, dim), math.Inf(-1)
			for c := range x {
				x[c] = rng.NormFloat64()
			}
			for k, row := range m.Float {
				reach = max(reach, -row.Dot(x)/m.depth[k])
			}
			x[0] += reach * m.interior[0]
			point, want, floor, seen := m.round(x), true, 0.5, map[int32]bool{}
			b.search(0, x, &floor, func(leaf []int32) {
				for _, k := range leaf {
					seen[k] = true
				}
			})
			for k, row := range rows {
				want = want && row.SignAt(point) > 0
				if m.Float[k].Dot(x) < 0.49*m.depth[k] && !seen[int32(k)] {
					t.Fatalf("the search misses row %d", k)
				}
			}
			if b.positive(point, make([]bool, len(rows))) != want {
				t.Fatalf("all rows are positive: %v", want)
			} else if want {
				inside++
			}
		}
	})
	if inside == 0 {
		t.Error("no point was inside")
	}
}
