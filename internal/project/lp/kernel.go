package lp

// The inner loops of the simplex method, in Go. kernel_amd64.s has the same with
// vector instructions. Their results may differ in the last bits, which only
// advice depends on. The build tag purego leaves the assembly out.
//
// Without the assembly, BenchmarkKernels takes 2.0 times as long, and so does the
// whole of 10-338-3725-a. Small LPs gain little: hub is level.

// sweepPlain applies steps to x.
func sweepPlain(x []pair, steps []step, backwards, transposed bool) {
	for i := range steps {
		if backwards {
			i = len(steps) - 1 - i
		}
		to, from, val := steps[i].to, steps[i].from, steps[i].val
		if transposed {
			to, from = from, to
		}
		x[to] = pair{x[to][0] + val*x[from][0], x[to][1] + val*x[from][1]}
	}
}

// productsPlain sets first and second, for each column of some blocks of one
// length, to its products with the two vectors in y.
func productsPlain(first, second []float64, y []pair, rows []int32, vals []float64, length int) {
	for k := range first {
		var a, b float64
		at := k/lanes*lanes*length + k%lanes // the column's first entry
		for range length {
			v := &y[rows[at]]
			a += vals[at] * v[0]
			b += vals[at] * v[1]
			at += lanes
		}
		first[k], second[k] = a, b
	}
}

// repricePlain is Goldfarb and Reid's recurrence for the edges, together with the
// step of the reduced costs. It sets score to the squared slope of each edge that
// lowers the cost, and to 0 for the others, and returns the highest. On entry,
// score holds each column's product with B⁻ᵀ·B⁻¹ times the entering column.
func repricePlain(reduced, edge, alpha, score []float64, c *repricing) (highest float64) {
	for k, a := range alpha {
		t := a * c.inverse
		cost := reduced[k] - t*c.reduced
		length := edge[k] + t*(t*c.edge-2*score[k])
		// Two entries of the edge are 1 and t, whatever rounding has done to the rest.
		if least := 1 + t*t; length < least {
			length = least
		}
		reduced[k] = cost
		edge[k] = length
		score[k] = 0
		if cost < c.floor {
			score[k] = cost * cost / length
			if score[k] > highest {
				highest = score[k]
			}
		}
	}
	return highest
}

// repricing describes a pivot. The assembly relies on the order of the fields.
type repricing struct {
	inverse float64 // of the pivot
	reduced float64 // the entering column's reduced cost
	edge    float64 // the squared length of its edge
	floor   float64 // the reduced cost below which a column may enter
}
