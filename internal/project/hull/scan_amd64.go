//go:build !purego

package hull

import "golang.org/x/sys/cpu"

var hasFMA = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func evaluate(out, blocks []float64, x probe, dim int) {
	if !hasFMA || len(out) == 0 || len(x) == 0 {
		evaluateGo(out, blocks, x, dim)
		return
	}
	_ = blocks[(len(out)-blockRows)*dim+x[len(x)-1].offset+blockRows-1] // the offsets increase
	evaluateFMA(out, blocks, x, dim)
}

func leastProduct(values, weights []float64) int {
	whole := len(weights) &^ 15
	if !hasFMA || whole == 0 {
		return leastProductGo(values, weights)
	}
	best, i := leastProductAVX2(values[:whole], weights[:whole]), leastProductGo(values[whole:], weights[whole:])
	if i >= 0 && (best < 0 || values[whole+i]*weights[whole+i] < values[best]*weights[best]) {
		return whole + i
	}
	return best
}

//go:noescape
func evaluateFMA(out, blocks []float64, x probe, dim int)

//go:noescape
func leastProductAVX2(values, weights []float64) int
