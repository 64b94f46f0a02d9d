package lp

// The inner loops of the simplex method, in Go. kernel_amd64.s has the same with
// vector instructions. Their results may differ in the last bits, which only
// advice depends on.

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
		for at, n := k/lanes*lanes*length+k%lanes, length; n > 0; at, n = at+lanes, n-1 {
			v := &y[rows[at]]
			a, b = a+vals[at]*v[0], b+vals[at]*v[1]
		}
		first[k], second[k] = a, b
	}
}

// repricePlain is Goldfarb and Reid's recurrence for the edges, together with the
// step of the reduced costs. It sets score to the squared slope of each edge that
// lowers the cost, and to 0 for the others, and returns the highest.
func repricePlain(reduced, edge, alpha, score []float64, c *repricing) (highest float64) {
	for k, a := range alpha {
		t := a * c.inverse
		r, e := reduced[k]-t*c.reduced, edge[k]+t*(t*c.edge-2*score[k])
		if least := 1 + t*t; e < least {
			e = least
		}
		if reduced[k], edge[k], score[k] = r, e, 0; r < c.floor {
			if score[k] = r * r / e; score[k] > highest {
				highest = score[k]
			}
		}
	}
	return highest
}

// repricing holds the inverse of the pivot, the entering column's reduced cost and
// edge, and the reduced cost below which a column may enter.
type repricing struct{ inverse, reduced, edge, floor float64 }
