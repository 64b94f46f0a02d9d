package lp

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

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

// fan returns the rows (1000, k) for k from 1 to minBoxRows, and their tree.
func fan(t *testing.T) (*Matrix, *boxes) {
	rows := make([]exact.Row, minBoxRows)
	for k := range rows {
		rows[k] = exact.RowOf(1000, int64(k+1))
	}
	m := NewMatrix(rows, 2, exact.Unit(0).Dense(2))
	b, err := newBoxes(context.Background(), m, m.interior)
	testkit.Must(t, err)
	return m, b
}

func TestBoxesRefuseAPointThatTheyCannotScale(t *testing.T) {
	m, b := fan(t)
	off := make([]bool, len(m.Rows))
	// Every row is negative at each point, but positive if its second entry is lost.
	first := exact.One.Lsh(40)
	for _, second := range []exact.Int{exact.One.Lsh(62), exact.One.Lsh(100)} {
		if x := (exact.Vector{first, second.Neg().Lsh(m.shift[1])}); b.positive(x, off) {
			t.Errorf("all rows are positive at %v", x)
		}
	}
	// Here the scaling would cut the second entry to 0.
	m.shift[1] += 8
	b, err := newBoxes(context.Background(), m, m.interior)
	testkit.Must(t, err)
	if x := (exact.Vector{exact.One.Lsh(m.shift[0]), exact.NewInt(-255)}); b.positive(x, off) {
		t.Errorf("all rows are positive at %v", x)
	}
}

func TestBoxesDoNotTakeZeroForPositive(t *testing.T) {
	m, b := fan(t)
	off := make([]bool, len(m.Rows))
	onLast := exact.Vector{exact.NewInt(minBoxRows).Lsh(20), exact.NewInt(-1000).Lsh(20)}
	if b.positive(onLast, off) || b.positive(make(exact.Vector, 2), off) {
		t.Error("a row that is 0 is positive")
	}
	off[minBoxRows-1] = true
	if !b.positive(onLast, off) {
		t.Error("a row that is off counts")
	}
}

func TestBoxesNeedACentreInsideTheCone(t *testing.T) {
	m, _ := fan(t)
	b, err := newBoxes(context.Background(), m, []float64{-1, 0})
	testkit.Must(t, err)
	if b != nil {
		t.Error("rows were divided by negative depths")
	}
}
