//go:build !amd64 || purego

package hull

func evaluate(out, blocks []float64, x floatPoint, dim int) { evaluateGo(out, blocks, x, dim) }

func leastProduct(values, weights []float64) int { return leastProductGo(values, weights) }
