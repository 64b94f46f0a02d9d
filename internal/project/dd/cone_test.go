package dd

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// checkInvariants compares incidences and edges with their definitions by rank.
func checkInvariants(t *rapid.T, c *Cone) {
	rank := func(tight []int32) int {
		var span exact.Echelon
		for _, k := range tight {
			span.Add(c.constraints[k])
		}
		return span.Rank()
	}
	pointed := c.dim - len(c.lines)
	for i, r := range c.rays {
		for k, h := range c.constraints {
			if sign := h.SignAt(r.Vector); sign < 0 || (sign == 0) != slices.Contains(r.tight, int32(k)) {
				t.Fatalf("ray %v has the sign %d on %v", r.Vector, sign, h)
			}
		}
		if rank(r.tight) != pointed-1 {
			t.Fatalf("ray %v is not extreme", r.Vector)
		}
		for _, s := range c.rays[:i] {
			edges := len(r.neighbours) - len(slices.DeleteFunc(slices.Clone(r.neighbours), func(n *Ray) bool { return n == s }))
			if shared := rank(common(r.tight, s.tight)); shared > pointed-2 || edges > 1 || (edges == 1) != (shared == pointed-2) {
				t.Fatalf("%v and %v have %d edges at rank %d of %d", r.Vector, s.Vector, edges, shared, pointed)
			}
		}
	}
}

func TestCutsKeepTheGraphRight(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 1 + rng.IntN(6)
		rows := make([]exact.Row, rng.IntN(14))
		for i := range rows {
			v := make([]int64, dim)
			for k := range v {
				v[k] = rng.Int64N(3) - 1
			}
			v[0] += rng.Int64N(2)
			rows[i] = exact.RowOf(v...)
		}
		var counts [2][2]int
		for i := range counts {
			c := New(dim, 1)
			for _, h := range rows {
				_, err := c.Cut(context.Background(), h)
				testkit.Must(t, err)
				checkInvariants(t, c)
			}
			counts[i] = [2]int{len(c.rays), len(c.lines)}
			slices.Reverse(rows)
		}
		if counts[0] != counts[1] {
			t.Fatalf("the order changes the counts: %v", counts)
		}
	})
}

// The cone over the 11-cube has facets large enough for several workers.
func TestCube(t *testing.T) {
	const dim = 12
	c := New(dim, 3)
	for col := 1; col < dim; col++ {
		for _, sign := range []int64{1, -1} {
			_, err := c.Cut(context.Background(), exact.Combine(exact.One, exact.Unit(0), exact.NewInt(sign), exact.Unit(col)))
			testkit.Must(t, err)
		}
	}
	// Halving it leaves 1,024 corners and crosses 6 × C(11,5) edges.
	_, err := c.Cut(context.Background(), exact.RowOf(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1))
	testkit.Must(t, err)
	if len(c.Rays()) != 1024+6*462 || len(c.Facets()) != 23 {
		t.Errorf("%d rays and %d facets", len(c.Rays()), len(c.Facets()))
	}
}
