package dd

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestFindFarCounts(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		words, offsets := lanes*(1+rng.IntN(3)), make([]int, 1+rng.IntN(64))
		columns := make([]uint64, words*len(offsets))
		for i := range columns {
			columns[i], offsets[i/words] = rng.Uint64(), i/words*words
		}
		need, far, plain := rng.IntN(len(offsets)+1), make([]uint64, words), make([]uint64, words)
		findFar(far, columns, offsets, need)
		for u := range 64 * words {
			hits := 0
			for _, o := range offsets {
				hits += int(columns[o+u/64] >> (u % 64) & 1)
			}
			if (far[u/64]>>(u%64)&1 == 1) != (hits < need) {
				t.Fatalf("member %d has %d of %d", u, hits, need)
			}
		}
		if slack := len(offsets) - need; slack < 32 {
			if missManyGo(plain, columns, offsets, slack); !slices.Equal(plain, far) {
				t.Fatalf("%x in Go, and %x", plain, far)
			}
		}
	})
}

func TestAssemblyAgreesWithGo(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := random.Source(t)
		n := rng.IntN(40)
		rows, rays, got, want := make([]uint64, n), make([]int32, n), make([]uint64, n), make([]uint64, n)
		for i := range rows {
			rows[i], rays[i] = rng.Uint64()&rng.Uint64()&rng.Uint64(), rng.Int32N(int32(n))
		}
		shift := rng.IntN(64)
		own := rng.Uint64() << shift
		gather(got, rays, rows, own, shift)
		if gatherGo(want, rays, rows, own, shift); !slices.Equal(got, want) {
			t.Fatalf("gathered %x, want %x", got, want)
		}
		if set := rng.Uint64() | rng.Uint64()&^(1<<shift); firstSubset(rows, set) != firstSubsetGo(rows, set) {
			t.Fatalf("the first subset of %x in %x", set, rows)
		}
	})
}
