package stats

// Random counts, at a cost that does not grow in step with the number of samples.

import (
	"math"
	"math/rand/v2"
)

// Multinomial draws n samples from some weights, and returns how many each gets.
func Multinomial(rng *rand.Rand, weights []float64, n float64) []float64 {
	counts := make([]float64, len(weights))
	// Each count is binomial, given the samples and the weight that are left.
	weightLeft := sum(weights)
	for k, w := range weights {
		counts[k] = n
		if w < weightLeft && k < len(weights)-1 {
			counts[k] = binomial(rng, n, w/weightLeft)
		}
		weightLeft -= w
		n -= counts[k]
	}
	return counts
}

// binomial returns the successes in n trials.
func binomial(rng *rand.Rand, n, p float64) float64 {
	if p > 0.5 {
		return n - binomial(rng, n, 1-p)
	}
	// The successes are how many of n uniform numbers lie below p. The one of rank a has
	// a beta distribution; drawing it leaves the same problem on one side of it. With a
	// at the mean, the new mean is about the square root of the old.
	const smallMean = 20
	if a := math.Floor(n * p); a > smallMean {
		below := Gamma(rng, a)
		x := below / (below + Gamma(rng, n+1-a))
		if x <= p {
			return a + binomial(rng, n-a, (p-x)/(1-x))
		}
		return binomial(rng, a-1, p/x)
	}

	// With a small mean, add up the distribution from 0.
	k := 0.0
	chance := math.Exp(n * math.Log1p(-p)) // of exactly k
	for u := rng.Float64(); u > chance && k < n && chance > 0; k++ {
		u -= chance
		chance = chance * (n - k) / (k + 1) * p / (1 - p)
	}
	return k
}

// hugePool is where logarithms of factorials, at about 2·10¹⁰, keep only five
// digits after the point. It also keeps the product of two counts within int64.
const hugePool = 1e9

// largeVariance is where the normal limit takes over. Its skewness is then off by at most
// 0.02. Without it, a test of 16 by 16 by 16 values on 10⁹ samples takes 38 times as long.
const largeVariance = 2500

func hypergeometricVariance(drawn, marked, pool int64) float64 {
	n, k, all := float64(drawn), float64(marked), float64(pool)
	return n * k / all * (1 - k/all) * (1 - n/all)
}

// hypergeometric returns how many marked items are among some drawn from a pool
// without replacement.
func hypergeometric(rng *rand.Rand, drawn, marked, pool int64) int64 {
	low := max(0, drawn+marked-pool)
	high := min(drawn, marked)
	switch {
	case low == high:
		return low
	case pool > hugePool || hypergeometricVariance(drawn, marked, pool) > largeVariance:
		return min(max(hypergeometricLimit(rng, drawn, marked, pool), low), high)
	}

	// Lay the outcomes' chances end to end, from the mode outwards and on each side in
	// turn, and see where a uniform number falls. That takes a few standard deviations
	// of steps. Past low or high the ratio of successive chances is 0.
	mode := min(max((drawn+1)*(marked+1)/(pool+2), low), high)
	atMode := math.Exp(logChoose(marked, mode) + logChoose(pool-marked, drawn-mode) - logChoose(pool, drawn))
	n, k, rest := float64(drawn), float64(marked), float64(pool-marked-drawn)
	up, down := mode, mode
	chanceUp, chanceDown := atMode, atMode
	u := rng.Float64() - atMode
	for u > 0 && chanceUp+chanceDown > 1e-18 {
		x := float64(up)
		chanceUp = chanceUp * (k - x) * (n - x) / ((x + 1) * (rest + x + 1))
		up = min(up+1, high)
		if u <= chanceUp {
			return up
		}
		u -= chanceUp

		x = float64(down)
		chanceDown = chanceDown * x * (rest + x) / ((k - x + 1) * (n - x + 1))
		down = max(down-1, low)
		if u <= chanceDown {
			return down
		}
		u -= chanceDown
	}
	return mode
}

// hypergeometricLimit draws from the normal limit or, in a huge pool, the binomial one.
func hypergeometricLimit(rng *rand.Rand, drawn, marked, pool int64) int64 {
	n, k, all := float64(drawn), float64(marked), float64(pool)
	variance := hypergeometricVariance(drawn, marked, pool)
	switch {
	case variance > largeVariance:
		return int64(math.Round(n*k/all + rng.NormFloat64()*math.Sqrt(variance)))
	case drawn > pool/2:
		// Count the marked items that are left behind instead.
		return marked - hypergeometric(rng, pool-drawn, marked, pool)
	case marked > pool/2:
		// Count the unmarked items that are drawn instead.
		return drawn - hypergeometric(rng, drawn, pool-marked, pool)
	}
	// With a small variance in a huge pool, the lesser of the two hardly depletes it.
	return int64(binomial(rng, min(n, k), max(n, k)/all))
}

func logChoose(n, k int64) float64 { return logFactorial(n) - logFactorial(k) - logFactorial(n-k) }

// logFactorial is Stirling's series, which past the table is right to the last digit.
func logFactorial(n int64) float64 {
	if n < int64(len(smallLogFactorials)) {
		return smallLogFactorials[n]
	}
	const halfLogTwoPi = 0.9189385332046728
	x := float64(n)
	return (x+0.5)*math.Log(x) - x + halfLogTwoPi + (1.0/12-1/(360*x*x))/x
}

var smallLogFactorials = func() (table [512]float64) {
	for n := 2; n < len(table); n++ {
		table[n] = table[n-1] + math.Log(float64(n))
	}
	return table
}()

// Gamma draws from the gamma distribution, by Marsaglia
// and Tsang's method: the cube of a normal number, accepted with the ratio of the densities.
func Gamma(rng *rand.Rand, shape float64) float64 {
	if shape < 1 {
		return Gamma(rng, shape+1) * math.Pow(1-rng.Float64(), 1/shape)
	}
	d := shape - 1.0/3
	for {
		z := rng.NormFloat64()
		step := z / math.Sqrt(9*d)
		// The cube is 1 + excess, which is kept apart so that a huge shape loses no digits.
		excess := step * (3 + step*(3+step))
		if step > -1 && math.Log(rng.Float64()) < z*z/2+d*(math.Log1p(excess)-excess) {
			return d * (1 + excess)
		}
	}
}
