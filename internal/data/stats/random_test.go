package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
)

func TestHypergeometricDraws(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range [][3]int64{{5, 4, 12}, {9, 8, 10}, {700, 900, 5000}, {3e9, 4e9, 1e10}, {50, 9e9, 1e10}} {
		draws, hits := make([]float64, 20_000), 0.0
		n, good, pool := float64(c[0]), float64(c[1]), float64(c[2])
		mean := n * good / pool
		for i := range draws {
			if draws[i] = float64(hypergeometric(rng, c[0], c[1], c[2])); draws[i] == math.Floor(mean) {
				hits++
			}
		}
		variance := mean * (1 - good/pool) * (pool - n) / (pool - 1)
		if m, v := stat.MeanVariance(draws, nil); math.Abs(m-mean) > 0.03*math.Sqrt(variance) || math.Abs(v/variance-1) > 0.05 {
			t.Errorf("%v: mean %g and variance %g, want %g and %g", c, m, v, mean, variance)
		}
		k, choose := math.Floor(mean), combin.LogGeneralizedBinomial
		if want := math.Exp(choose(good, k) + choose(pool-good, n-k) - choose(pool, n)); math.Abs(hits/20_000-want) > 0.012 {
			t.Errorf("%v: %g has the chance %g, want %g", c, k, hits/20_000, want)
		}
	}
}
