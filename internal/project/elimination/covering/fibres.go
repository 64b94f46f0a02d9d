package covering

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// fibres moves the lifts of samples into a face, in floating point.
//
// Write the rows as (K E). The fibre of y is the z with K·y + E·z ≥ 0. Some rows can all be 0
// there exactly when a positive combination of them has the minimum 0. If c is its part in E,
// the dual LP is: minimise (K·y)ᵀλ over λ ≥ 0 with Eᵀλ = c. So the sample gives the cost and
// the face the right-hand side, and one programme serves them all.
type fibres struct {
	matrix  *lp.Matrix
	kept    int
	tails   []lp.Sparse // by row: its part in E
	program lp.Recalling
	work    int64

	tight []int     // the rows of the face
	sum   []float64 // a positive combination of their tails
	rng   *rand.Rand
}

// sample is a point y of the projection, with a lift.
type sample struct {
	point  []float64 // y
	heads  []float64 // K·y
	values []float64 // of the rows at the lift, or +Inf if none was found
}

// zeroValue is what counts as 0 for a row of length 1, at a point with entries up to about 1.
const zeroValue = 1e-7

// misses reports whether row k is not 0 at the lift.
func (x *sample) misses(k int) bool { return x.values[k] > zeroValue }

func newFibres(m *lp.Matrix, kept int, backend lp.Backend) *fibres {
	f := &fibres{matrix: m, kept: kept, tails: m.Tails(kept), rng: rand.New(rand.NewPCG(1, 1))}
	f.program.Program = backend.Program(f.tails, m.Dim-kept)
	return f
}

func (f *fibres) newSample(shadow exact.Row) *sample {
	point := f.matrix.FloatPoint(shadow.Dense(f.matrix.Dim))
	x := &sample{point: point[:f.kept], heads: make([]float64, len(f.tails))}
	for k, row := range f.matrix.Float {
		x.heads[k] = row.Dot(point)
	}
	return x
}

// start goes back to the whole cone. It lifts all samples under one cost, so that they
// tend to lie on the same rows.
func (f *fibres) start(ctx context.Context, samples []*sample) (err error) {
	f.tight = nil
	f.sum = make([]float64, f.matrix.Dim-f.kept)
	all := slices.Clone(f.sum)
	for _, tail := range f.tails {
		tail.AddTo(all, 1+f.rng.Float64())
	}
	for _, x := range samples {
		x.values, err = f.lowest(ctx, x, all)
		if err != nil {
			return err
		}
	}
	return nil
}

// tighten adds row k to the face, if every sample has a lift there. If not, it moves one
// that has none to the front, as the same few stand in the way of most rows.
func (f *fibres) tighten(ctx context.Context, k int, samples []*sample) (bool, error) {
	sum := slices.Clone(f.sum)
	f.tails[k].AddTo(sum, 1)
	for i, x := range samples {
		if !x.misses(k) {
			continue
		}
		values, err := f.lowest(ctx, x, sum)
		if err != nil {
			return false, err
		}
		moved := sample{values: values}
		if moved.misses(k) || slices.ContainsFunc(f.tight, moved.misses) {
			copy(samples[1:], samples[:i])
			samples[0] = x
			return false, nil
		}
		x.values = values
	}
	// Any positive weight will do. A random one makes ties in the LP less likely.
	f.tight = append(f.tight, k)
	f.tails[k].AddTo(f.sum, 3+f.rng.Float64())
	return true, nil
}

// lowest returns the values of the rows at a lift of x that minimises cost·z.
func (f *fibres) lowest(ctx context.Context, x *sample, cost []float64) ([]float64, error) {
	f.work += int64(len(f.tails))
	best, err := f.program.SolveNear(ctx, x.point, x.heads, cost)
	if !best.Found {
		return slices.Repeat([]float64{math.Inf(1)}, len(f.tails)), err
	}
	// The dual solution is -z.
	values := make([]float64, len(f.tails))
	for k, tail := range f.tails {
		values[k] = x.heads[k] - tail.Dot(best.Dual)
	}
	return values, err
}
