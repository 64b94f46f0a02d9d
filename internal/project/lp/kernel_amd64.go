//go:build !purego

package lp

import "golang.org/x/sys/cpu"

// vectors is whether the assembly is in use.
var vectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// The assembly checks no index: steps and blocks are built from rows that are in range.

//go:noescape
func sweepVector(x *pair, first *step, n, stride, to, from int)

//go:noescape
func collectVector(x *pair, first *step, n, to, from int)

//go:noescape
func productsVector(first, second *float64, y *pair, rows *int32, vals *float64, blocks, length int)

//go:noescape
func repriceVector(reduced, edge, alpha, score *float64, n int, c *repricing) float64

// The size of a step, and the places of its two slots.
const stepBytes, toOffset, fromOffset = 16, 0, 4

// sweep is sweepPlain.
func sweep(x []pair, steps []step, backwards, transposed bool) {
	if !vectors || len(steps) == 0 {
		sweepPlain(x, steps, backwards, transposed)
		return
	}
	first, stride := &steps[0], stepBytes
	if backwards {
		first, stride = &steps[len(steps)-1], -stepBytes
	}
	to, from := toOffset, fromOffset
	if transposed {
		to, from = from, to
	}
	sweepVector(&x[0], first, len(steps), stride, to, from)
}

func forwards(x []pair, steps []step)            { sweep(x, steps, false, false) }
func backwards(x []pair, steps []step)           { sweep(x, steps, true, false) }
func forwardsTransposed(x []pair, steps []step)  { sweep(x, steps, false, true) }
func backwardsTransposed(x []pair, steps []step) { sweep(x, steps, true, true) }

// collect is forwards for steps that all lead to one slot, and none from it.
func collect(x []pair, steps []step) {
	if !vectors || len(steps) == 0 {
		sweepPlain(x, steps, false, false)
		return
	}
	collectVector(&x[0], &steps[0], len(steps), toOffset, fromOffset)
}

// collectTransposed is forwardsTransposed for steps that all lead from one slot, and
// none to it.
func collectTransposed(x []pair, steps []step) {
	if !vectors || len(steps) == 0 {
		sweepPlain(x, steps, false, true)
		return
	}
	collectVector(&x[0], &steps[0], len(steps), fromOffset, toOffset)
}

// products is productsPlain.
func products(first, second []float64, y []pair, rows []int32, vals []float64, length int) {
	if !vectors || len(rows) == 0 {
		productsPlain(first, second, y, rows, vals, length)
		return
	}
	productsVector(&first[0], &second[0], &y[0], &rows[0], &vals[0], len(first)/lanes, length)
}

// reprice is repricePlain, for a multiple of lanes columns.
func reprice(reduced, edge, alpha, score []float64, c *repricing) float64 {
	if !vectors || len(alpha) == 0 {
		return repricePlain(reduced, edge, alpha, score, c)
	}
	return repriceVector(&reduced[0], &edge[0], &alpha[0], &score[0], len(alpha)/lanes, c)
}
