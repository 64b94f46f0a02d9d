package hull

import "math"

// The scans of a table's blocks. Each has a twin in assembly.

// evaluateGo sets out to the values at x of the rows in the blocks.
func evaluateGo(out, blocks []float64, x floatPoint, dim int) {
	// Eight rows at a time, so that their sums stay in registers.
	for i := 0; i < len(out); i += 8 {
		block := blocks[i/blockRows*blockRows*dim+i%blockRows:]
		var a, b, c, d, e, f, g, h float64
		for _, t := range x {
			v := block[t.offset:][:8]
			a, b, c, d = a+t.value*v[0], b+t.value*v[1], c+t.value*v[2], d+t.value*v[3]
			e, f, g, h = e+t.value*v[4], f+t.value*v[5], g+t.value*v[6], h+t.value*v[7]
		}
		*(*[8]float64)(out[i:]) = [8]float64{a, b, c, d, e, f, g, h}
	}
}

// leastProductGo returns the first index of the least of values times weights,
// or -1 if none is below infinity. A weight of NaN leaves its value out.
func leastProductGo(values, weights []float64) int {
	best, least := -1, math.Inf(1)
	for i, w := range weights {
		if t := values[i] * w; t < least {
			best, least = i, t
		}
	}
	return best
}
