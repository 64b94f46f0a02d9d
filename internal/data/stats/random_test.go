package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

// requireDistribution compares the mean, the variance and the chance of one value with the formulas.
func requireDistribution(t *testing.T, draw func() float64, mean, variance float64, logChance func(k float64) float64) {
	t.Helper()
	const draws = 20_000
	var shift, spread, hits float64
	for range draws {
		x := draw()
		shift += (x - mean) / math.Sqrt(variance) / draws
		spread += (x - mean) * (x - mean) / variance / draws
		if x == math.Floor(mean) {
			hits += 1.0 / draws
		}
	}
	want := math.Exp(logChance(math.Floor(mean)))
	if math.Abs(shift) > 0.03 || math.Abs(spread-1) > 0.05 || math.Abs(hits-want) > 0.012 {
		t.Errorf("mean %g: off by %g deviations, %g of the variance, chance %g for %g", mean, shift, spread, hits, want)
	}
}

func choose(n, k float64) float64 {
	whole, _ := math.Lgamma(n + 1)
	part, _ := math.Lgamma(k + 1)
	rest, _ := math.Lgamma(n - k + 1)
	return whole - part - rest
}

func TestHypergeometricDraws(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range [][3]int64{{5, 4, 12}, {9, 8, 10}, {700, 900, 5000}, {3e9, 4e9, 1e10}, {50, 9e9, 1e10}} {
		n, marked, pool := float64(c[0]), float64(c[1]), float64(c[2])
		mean := n * marked / pool
		requireDistribution(t, func() float64 { return float64(hypergeometric(rng, c[0], c[1], c[2])) },
			mean, mean*(1-marked/pool)*(pool-n)/(pool-1),
			func(k float64) float64 { return choose(marked, k) + choose(pool-marked, n-k) - choose(pool, n) })
	}
}

func TestBinomialDraws(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range [][2]float64{{10, 0.3}, {50, 0.5}, {100, 0.97}, {1000, 0.1}, {1e9, 3e-8}, {1e9, 0.6}} {
		n, p := c[0], c[1]
		requireDistribution(t, func() float64 { return binomial(rng, n, p) }, n*p, n*p*(1-p),
			func(k float64) float64 { return choose(n, k) + k*math.Log(p) + (n-k)*math.Log1p(-p) })
	}
}

// The figures are those of any table of χ².
func TestChiSquareTail(t *testing.T) {
	for degrees, x := range map[int]float64{1: 3.841459, 2: 5.991465, 5: 11.070498, 100: 124.342113, 1001: 1075.715834} {
		if p := chiSquareTail(x, degrees); math.Abs(p-0.05) > 1e-4 {
			t.Errorf("%d degrees give %g", degrees, p)
		}
	}
}
