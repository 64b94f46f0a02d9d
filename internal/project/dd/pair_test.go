package dd

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// checkInvariants compares incidences and edges with their definitions by rank.
func checkInvariants(t *rapid.T, c *Pair) {
	rank := func(tight []int32) int {
		var span exact.Echelon
		for _, k := range tight {
			span.Add(c.constraints[k])
		}
		return span.Rank()
	}
	pointed, links := c.dim-len(c.lines), 0
	for i, slot := range c.rays {
		r, v := c.nodes[slot], c.Vector(c.Ray(i), nil)
		for k, h := range c.constraints {
			if sign := h.SignAt(v); sign < 0 || (sign == 0) != slices.Contains(r.tight, int32(k)) {
				t.Fatalf("ray %v has the sign %d on %v", v, sign, h)
			}
		}
		if rank(r.tight) != pointed-1 || !v.Sparse().Content().IsOne() {
			t.Fatalf("ray %v is not extreme, or not primitive", v)
		}
		for _, other := range c.rays[:i] {
			edges := 0
			for _, neighbour := range r.neighbours {
				edges += count(neighbour == other)
			}
			// The rank is at most the count, which settles most pairs.
			both := common(nil, r.tight, c.nodes[other].tight)
			if len(both) < pointed-2 && edges == 0 {
				continue
			}
			shared := rank(both)
			if shared > pointed-2 || edges > 1 || (edges == 1) != (shared == pointed-2) {
				t.Fatalf("%v and slot %d have %d edges at rank %d of %d", v, other, edges, shared, pointed)
			}
		}
		links += len(r.tight) + len(r.neighbours)
	}
	if int64(links) != c.links {
		t.Fatalf("%d links are counted as %d", links, c.links)
	}
}

// stretch scales each column of the rows, which keeps the cone's faces and
// makes its numbers of any width, around the limits of a word too.
func stretch(rng *rand.Rand, rows []exact.Row, dim int) {
	images, width := make([]exact.Row, dim), rng.IntN(70)
	for col := range images {
		images[col] = exact.Unit(col).Scale(exact.One.Lsh(rng.IntN(width + 1)).Add(exact.NewInt(rng.Int64N(9))))
	}
	for i, row := range rows {
		rows[i] = exact.Sum(row, images)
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
		var counts [3][2]int
		c := New(dim, 1)
		for i := range counts {
			c.Reset()
			for _, h := range rows {
				_, err := c.Cut(context.Background(), h)
				testkit.Must(t, err)
				checkInvariants(t, c)
			}
			counts[i] = [2]int{len(c.rays), len(c.lines)}
			slices.Reverse(rows)
			stretch(rng, rows, dim)
		}
		if counts[0] != counts[1] || counts[0] != counts[2] {
			t.Fatalf("order or scale changes the counts: %v", counts)
		}
	})
}

// The cone over the 11-cube has facets large enough for several workers.
func TestCube(t *testing.T) {
	const dim = 12
	c := New(dim, 3)
	for col := 1; col < dim; col++ {
		for _, sign := range []int64{1, -1} {
			side := exact.Combine(exact.One, exact.Unit(0), exact.NewInt(sign), exact.Unit(col))
			_, err := c.Cut(context.Background(), side)
			testkit.Must(t, err)
		}
	}
	// Halving it leaves 1,024 vertices and crosses 6 × C(11,5) edges.
	_, err := c.Cut(context.Background(), exact.RowOf(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1))
	testkit.Must(t, err)
	if c.Len() != 1024+6*462 || len(c.Facets()) != 23 {
		t.Errorf("%d rays and %d facets", c.Len(), len(c.Facets()))
	}
}

// The cone over a pyramid, taken several times, over a polygon: its apexes lie
// on more constraints than a word holds.
func TestVeryDegenerateRays(t *testing.T) {
	testkit.Check(t, 5, func(t *rapid.T) {
		rng := random.Source(t)
		c := New(6, 2)
		rows := []exact.Row{exact.Unit(3), exact.Unit(4), exact.Unit(5)}
		for _, k := range rng.Perm(70 + rng.IntN(70)) {
			x := int64(k - 50)
			rows = append(rows, exact.RowOf(x*x, -2*x, 1))
		}
		for range 4 {
			sign := func() int64 { return rng.Int64N(3) - 1 }
			rows = append(rows, exact.RowOf(rng.Int64N(900), 0, sign(), sign(), sign(), sign()))
		}
		for _, h := range rows {
			_, err := c.Cut(context.Background(), h)
			testkit.Must(t, err)
		}
		checkInvariants(t, c)
	})
}

// Facets large enough for columns, with degenerate rays.
func TestLargeFacets(t *testing.T) {
	testkit.Check(t, 6, func(t *rapid.T) {
		rng := random.Source(t)
		c := New(8, 2)
		for c.Len() < 200 && c.Constraints() < 40 {
			v := []int64{1 + rng.Int64N(2), 0, 0, 0, 0, 0, 0, 0}
			for k := range v[1:] {
				v[k+1] = rng.Int64N(3) - 1
			}
			_, err := c.Cut(context.Background(), exact.RowOf(v...))
			testkit.Must(t, err)
		}
		checkInvariants(t, c)
	})
}
