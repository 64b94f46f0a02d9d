package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func bothWays(entries stratum) (stratum, stratum) {
	samples := entries
	samples.listSamples()
	return entries, samples
}

// Shuffling samples and drawing entries are two ways to the same distribution.
func TestBothWaysOfShufflingAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	entries, samples := bothWays(stratum{rowSums: []int64{3, 5, 2}, columnSums: []int64{4, 1, 5}, samples: 10})
	scratch := make([]int64, 3)
	gap := 0.0
	for range 40_000 {
		gap += (entries.shuffle(rng, scratch) - samples.shuffle(rng, scratch)) / 40_000
	}
	if math.Abs(gap) > 0.04 {
		t.Errorf("the means of the statistic differ by %g", gap)
	}
}

// The table has swapsPerEntry samples for each entry.
func BenchmarkShuffle(b *testing.B) {
	sums := []int64{48, 48, 48, 48}
	entries, samples := bothWays(stratum{rowSums: sums, columnSums: sums, samples: 192})
	for name, s := range map[string]stratum{"entries": entries, "samples": samples} {
		b.Run(name, func(b *testing.B) {
			rng, scratch := rand.New(rand.NewPCG(1, 1)), make([]int64, 4)
			for b.Loop() {
				s.shuffle(rng, scratch)
			}
		})
	}
}
