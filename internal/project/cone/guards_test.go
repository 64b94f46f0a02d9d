package cone

import (
	"testing"

	"github.com/causalent/causalent/internal/exact"
)

func pair(x, y exact.Int) exact.Row { return exact.Vector{x, y}.Sparse() }

// The basis is x ≥ 0 and q·y ≥ p·x, with the rays (0, 1) and (q, p). A row that misses
// the second ray by a hair looks the same in floats as one that does not. Past rayBits,
// it looks the same at the truncated ray too.
func TestABasisImpliesNoRowThatItsRaysViolate(t *testing.T) {
	for _, width := range []int{10, 40, rayBits - 1, rayBits, 64, 100} {
		for offset := range int64(8) {
			// Truncation rounds q down, which moves the ray to the safe side of the row.
			q := exact.One.Lsh(width).Add(exact.NewInt(2*offset + 1))
			p := exact.One.Lsh(width - 1)
			cache := basisCache{dim: 2}
			cache.startBatch(1000)
			cache.offer([]exact.Row{exact.Unit(0), pair(p.Neg(), q)}, exact.RowOf(1, 1))
			if !cache.implies(exact.RowOf(1, 1)) {
				t.Fatalf("width %d: a plainly valid row is not implied", width)
			}
			if violated := pair(p.Lsh(70).Add(exact.One).Neg(), q.Lsh(70)); cache.implies(violated) {
				t.Errorf("width %d: %v is implied, but negative at (%v, %v)", width, violated, q, p)
			}
		}
	}
}

func TestATruncatedRayStandsForItsWorstPoint(t *testing.T) {
	cache := basisCache{dim: 2}
	cache.startBatch(0)
	entries := exact.RowOf(10, 10).Dense(2)
	for _, c := range []struct {
		row             exact.Row
		truncated, want bool
	}{
		{row: exact.RowOf(1, -1)},
		{row: exact.RowOf(1, -1), truncated: true, want: true},
		{row: exact.RowOf(-10, 11), truncated: true, want: true},
		{row: exact.RowOf(-9, 11), truncated: true},
	} {
		if got := cache.mayViolate(shortRay{entries, c.truncated}, c.row); got != c.want {
			t.Errorf("%v, truncated %v: got %v", c.row, c.truncated, got)
		}
	}
}

func TestDependentRowsAreNoBasis(t *testing.T) {
	cache := basisCache{dim: 2}
	cache.startBatch(1000)
	cache.offer([]exact.Row{exact.RowOf(1, 1), exact.RowOf(2, 2)}, exact.RowOf(1, 1))
	if cache.implies(exact.RowOf(1, 0)) {
		t.Error("x + y ≥ 0 implies x ≥ 0")
	}
}

// x and -x cancel with weights near any that are given. y takes no part in that, so it
// must not be called an equality with them.
func TestOnlyPositiveWeightsShowEqualities(t *testing.T) {
	rows := []exact.Row{exact.RowOf(1, 0), exact.RowOf(-1, 0), exact.RowOf(0, 1)}
	if !cancels(rows, exact.RowOf(100, 101), 2) {
		t.Error("x and -x do not cancel")
	}
	if cancels(rows, exact.RowOf(100, 101, 1), 2) {
		t.Error("x, -x and y cancel")
	}
}

// The hash is linear modulo 2⁶⁴, so an entry of 2⁶⁴ is invisible to it.
func TestEqualHashesMakeNoSum(t *testing.T) {
	sum := exact.RowOf(1, 1)
	impostor := pair(exact.One, exact.One.Lsh(64).Add(exact.One))
	if impostor.Hash() != sum.Hash() {
		t.Fatal("the rows do not collide, so this tests nothing")
	}
	sums := NewSums([]exact.Row{exact.Unit(0), exact.Unit(1)}, 2)
	if !sums.Splits(sum) || sums.Splits(impostor) {
		t.Errorf("the sum splits: %v; the impostor splits: %v", sums.Splits(sum), sums.Splits(impostor))
	}
}
