package lp

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestPackedSignsAreExact(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		rng := random.Source(t)
		draw := func(bits int) int64 { return rng.Int64N(1<<rng.IntN(bits)) * (1 - 2*rng.Int64N(2)) }
		a, b, scale := draw(34), draw(34), exact.NewInt(draw(36))
		// The first two terms cancel, so the sign rests on the last bits.
		row := exact.RowOf(a, b, draw(3))
		last := exact.NewInt(draw(1 + 62*rng.IntN(2)))
		x := exact.Vector{scale.Mul(exact.NewInt(b)), scale.Mul(exact.NewInt(-a)), last}
		p := pack([]exact.Row{row}, len(x))
		for sign := range 2 {
			if p != nil && p.load(x) && p.atLeast(sign, []bool{false}) != (row.SignAt(x) >= sign) {
				t.Fatalf("%v at %v", row, x)
			}
		}
	})
}

// The rows and points are the largest on either side of each limit, with the signs
// that make the sums greatest. Whatever is accepted must be right.
func TestPackedRefusesWhatCouldOverflow(t *testing.T) {
	const half, full = int64(1) << halfBits, int64(1) << (2 * halfBits)
	word := exact.One.Lsh(64)
	rows := []struct {
		row  exact.Row
		fits bool
	}{
		{exact.RowOf(half - 1), true},
		{exact.RowOf(half/2, 1-half/2), true},
		{exact.RowOf(half), false},
		{exact.RowOf(half/2, half/2), false},
		{exact.RowOf(half/2, -half/2), false},
		{exact.RowOf(half-1, half-1, half-1), false},
		{exact.RowOf(1-half, 1-half, 1-half), false},
		{exact.RowOf(1, math.MaxInt64), false}, // the sum of the sizes wraps round
		{exact.Unit(0).Scale(word), false},
	}
	entries := []struct {
		value exact.Int
		fits  bool
	}{
		{exact.NewInt(full - 1), true},
		{exact.NewInt(1 - full), true},
		{exact.NewInt(full), false},
		{exact.NewInt(-math.MaxInt64), false},
		{word, false},
	}
	for _, r := range rows {
		p := pack([]exact.Row{r.row}, 3)
		if (p != nil) != r.fits {
			t.Errorf("%v is packed: %v", r.row, p != nil)
		}
		if p == nil {
			continue
		}
		for _, e := range entries {
			x := exact.Vector{e.value, e.value.Neg(), e.value}
			loaded := p.load(x)
			if loaded != e.fits {
				t.Errorf("%v is loaded: %v", x, loaded)
			}
			if loaded && p.atLeast(1, []bool{false}) != (r.row.SignAt(x) > 0) {
				t.Errorf("%v has the wrong sign at %v", r.row, x)
			}
		}
	}
}
