package lp

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// subset is a worker's matrix of a few of the team's rows, and its solver. Allocating them for
// each test would take half as long as the test.
type subset struct {
	Matrix
	rows   []int // the team's number for each
	solver Solver
	nnls   *nnls
}

// DecideAmong is the worker's Decide with only a few rows in use besides any free one. Its time does
// not depend on the rest.
func (t *Team) DecideAmong(
	ctx context.Context, worker int, target exact.Row, free int, others []int32,
) (Verdict, error) {
	sub := &t.subsets[worker]
	sub.rows = sub.rows[:0]
	if free != NoFreeRow {
		sub.rows = append(sub.rows, free)
		free = 0
	}
	for _, other := range others {
		sub.rows = append(sub.rows, int(other))
	}
	sub.load(t.m)
	sub.solver = Solver{Off: zeroed(sub.solver.Off, len(sub.rows)), m: &sub.Matrix, adviser: sub.adviser(t.backend)}
	defer sub.solver.Close()
	v, err := sub.solver.Decide(ctx, target, free)
	v.Weights = v.Weights.Rename(sub.rows)
	return v, err
}

// load takes the chosen rows from m. They keep their images.
func (sub *subset) load(m *Matrix) {
	sub.Dim, sub.shift, sub.interior = m.Dim, m.shift, m.interior
	sub.Rows = gather(sub.Rows, m.Rows, sub.rows)
	sub.Float = gather(sub.Float, m.Float, sub.rows)
	sub.lengths = gather(sub.lengths, m.lengths, sub.rows)
	if m.interior != nil {
		sub.depth = gather(sub.depth, m.depth, sub.rows)
	}
}

// adviser returns one for the rows that were loaded last.
func (sub *subset) adviser(b Backend) Adviser {
	if b.NewAdviser != nil {
		return b.NewAdviser(&sub.Matrix)
	}
	if sub.nnls == nil {
		sub.nnls = newNNLS(&sub.Matrix).(*nnls)
	}
	sub.nnls.forget()
	return sub.nnls
}

// gather returns the chosen entries of from, in the storage of into.
func gather[T any](into, from []T, chosen []int) []T {
	into = into[:0]
	for _, k := range chosen {
		into = append(into, from[k])
	}
	return into
}

// zeroed returns n zeros, in the storage of into.
func zeroed[T bool | float64](into []T, n int) []T {
	into = slices.Grow(into[:0], n)[:n]
	clear(into)
	return into
}
