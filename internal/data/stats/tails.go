package stats

import "math"

// normalTail is the chance that a standard normal variable exceeds z.
func normalTail(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// normalCritical is the inverse of normalTail.
func normalCritical(tail float64) float64 { return math.Sqrt2 * math.Erfcinv(2*tail) }

// chiSquareTail is the chance that χ² with some degrees of freedom exceeds x. It adds
// up the recurrence that steps the degrees by 2, in logarithms so that no term overflows.
func chiSquareTail(x float64, degrees int) (tail float64) {
	if x <= 0 {
		return 1
	}
	half := x / 2
	first := 0.0
	if degrees%2 == 1 {
		first = 0.5
		tail = math.Erfc(math.Sqrt(half))
	}
	for k := first; 2*k < float64(degrees); k++ {
		logFactorial, _ := math.Lgamma(k + 1)
		tail += math.Exp(k*math.Log(half) - half - logFactorial)
	}
	return min(tail, 1)
}
