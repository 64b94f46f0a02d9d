package exact

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkSolve places denseLimit. The rows have four entries, as elemental ones do.
func BenchmarkSolve(b *testing.B) {
	methods := []struct {
		name  string
		solve func([]Row, int) (Vector, Int, bool)
	}{{"dense", solveDense}, {"sparse", solveSparse}}
	for _, n := range []int{denseLimit / 2, denseLimit, 4 * denseLimit} {
		rng := rand.New(rand.NewPCG(1, 1))
		rows := make([]Row, n+1) // the negated target first
		for k := 1; k <= n; k++ {
			cols := rng.Perm(n)
			rows[k] = RowOf(1, 1, -1, -1).Rename(cols)
			rows[0] = Combine(One, rows[0], NewInt(-1-rng.Int64N(9)), rows[k])
		}
		equations := Transpose(rows, n)
		for _, method := range methods {
			b.Run(fmt.Sprint(n, "/", method.name), func(b *testing.B) {
				for b.Loop() {
					method.solve(equations, n)
				}
			})
		}
	}
}
