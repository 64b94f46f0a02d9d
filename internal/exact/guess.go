package exact

import "math"

// These bound what a float can determine. A miss costs an exact solve, never a result.
const (
	// maxDenominator keeps a guessed fraction well inside a float's 53 bits.
	maxDenominator = 1 << 22
	// maxNumerator leaves 13 bits after the point, to tell whole numbers from others.
	maxNumerator = 1 << 40
	// guessTolerance is how far a float may lie from the fraction that it stands for.
	guessTolerance = 1e-9
)

// Guess proposes integers and one denominator whose quotients are close to
// xs. It is only a proposal: the caller checks it.
func Guess(xs []float64) (numerators Vector, denominator Int, ok bool) {
	// Each number that the common denominator does not make whole adds a factor to
	// it. The comparisons are negated so that a NaN fails them.
	common := 1.0
	for _, x := range xs {
		scaled := x * common
		if !(math.Abs(scaled) < maxNumerator) {
			return nil, Int{}, false
		}
		if math.Abs(scaled-math.Round(scaled)) <= guessTolerance*common {
			continue
		}
		common *= denominatorOf(scaled, guessTolerance*common)
		if !(common <= maxDenominator) {
			return nil, Int{}, false
		}
	}
	numerators = make(Vector, len(xs))
	for i, x := range xs {
		numerators[i] = NewInt(int64(math.Round(x * common)))
	}
	return numerators, NewInt(int64(common)), true
}

// denominatorOf walks the continued fraction of x to the first convergent
// within tolerance.
func denominatorOf(x, tolerance float64) float64 {
	previous, q := 0.0, 1.0 // the denominators of the last two convergents
	rest := x - math.Floor(x)
	for q <= maxDenominator && math.Abs(x*q-math.Round(x*q)) > tolerance*q {
		whole := math.Floor(1 / rest)
		rest = 1/rest - whole
		previous, q = q, whole*q+previous
	}
	return q
}
