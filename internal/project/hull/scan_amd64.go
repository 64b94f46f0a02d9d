//go:build !purego

package hull

import "golang.org/x/sys/cpu"

var hasFMA = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func evaluate(out, blocks []float64, x floatPoint, dim int) {
	if !hasFMA || len(out) == 0 || len(x) == 0 {
		evaluateGo(out, blocks, x, dim)
		return
	}
	// The assembly checks no bounds. The offsets increase, so this is the last float it reads.
	_ = blocks[(len(out)-blockRows)*dim+x[len(x)-1].offset+blockRows-1]
	evaluateFMA(out, blocks, x, dim)
}

func leastProduct(values, weights []float64) int {
	// The assembly takes 16 entries at a time, and Go takes the rest.
	whole := len(weights) &^ 15
	if !hasFMA || whole == 0 {
		return leastProductGo(values, weights)
	}
	best := leastProductAVX2(values[:whole], weights[:whole])
	i := leastProductGo(values[whole:], weights[whole:])
	if i >= 0 && (best < 0 || values[whole+i]*weights[whole+i] < values[best]*weights[best]) {
		return whole + i
	}
	return best
}

//go:noescape
func evaluateFMA(out, blocks []float64, x floatPoint, dim int)

//go:noescape
func leastProductAVX2(values, weights []float64) int
