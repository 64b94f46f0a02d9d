package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// nnls advises by non-negative least squares, after Lawson and Hanson. It
// finds the point of the cone nearest to the target. If that is the target,
// the weights show membership; if not, the residual separates. Every step
// shortens the residual, so degeneracy costs nothing.
type nnls struct {
	m        *Matrix
	gram     cholesky
	active   []int     // the rows with a weight
	weights  []float64 // of the active rows
	trial    []float64 // the least-squares weights, of any sign
	best     [block]int
	closed   []bool // by row: active, switched off or numerically useless
	target   []float64
	residual []float64 // the target less the weighted rows
	gain     []float64 // by row: its product with the residual
	scratch  []float64 // by column: 0 between uses
	free     int       // the row whose weight may have either sign, or -1
	last     Sparse    // the previous target
}

const (
	// Rows enter this many at a time, which shares the cost of finding them. With no
	// probe, ring5 takes 1.1 times as long at 1, and 1.2 times at 16.
	block = 4
	// A residual this short is taken for 0.
	zeroResidual = 1e-11
	// A row at a smaller cosine to the residual cannot shorten it.
	zeroGain = 1e-10
	// The residual of a nearly met target is mostly rounding error.
	gainNoise = 1e-14
	// A step that shortens the residual by a smaller share has stalled.
	stalled = 1e-6
)

func newNNLS(m *Matrix) Adviser {
	dim, n := m.Dim, len(m.Rows)
	cells := make([]float64, 3*dim+n)
	return &nnls{
		m:        m,
		closed:   make([]bool, n),
		target:   cells[:dim],
		residual: cells[dim : 2*dim],
		scratch:  cells[2*dim : 3*dim],
		gain:     cells[3*dim:],
	}
}

func (s *nnls) Close() {}

// forget starts afresh, once the matrix has other rows.
func (s *nnls) forget() {
	s.last = Sparse{}
	s.closed = zeroed(s.closed, len(s.m.Rows))
	s.gain = zeroed(s.gain, len(s.m.Rows))
}

func (s *nnls) Advise(ctx context.Context, q Question) (Advice, error) {
	s.start(q)
	previous := math.Inf(1)
	// A solution has at most Dim rows. The bound only stops a search that rounding has
	// sent in circles.
	for step := range 20*s.m.Dim + 200 {
		if step%stepsPerCheck == stepsPerCheck-1 {
			if err := pace.Check(ctx); err != nil {
				return Advice{}, err
			}
		}
		distance := s.measure()
		if distance < zeroResidual {
			break
		}
		best := s.steepest(max(zeroGain*distance, gainNoise))
		if len(best) == 0 {
			break
		}
		if distance > previous*(1-stalled) {
			best = best[:1] // only the single step is sure to make progress
		}
		previous = distance
		// A row that is refused on its own would be chosen again, so it is closed too.
		single := len(best) == 1
		for _, k := range best {
			entered := s.enter(k)
			s.closed[k] = entered || single
		}
		s.settle(single)
	}
	s.refine()
	if s.measure() < zeroResidual {
		return Advice{Member: true, Support: s.active, Weights: s.weights}, nil
	}
	// No row leans towards the residual, and the target does.
	floats.Scale(-1, s.residual)
	return Advice{Support: s.active, Point: s.residual}, nil
}

// start sets up a question. Pair tests ask about one target with several free
// rows in turn, and the last solution is then most of the way to the next.
func (s *nnls) start(q Question) {
	if !slices.Equal(q.Target.Cols, s.last.Cols) || !slices.Equal(q.Target.Vals, s.last.Vals) {
		clear(s.target)
		q.Target.AddTo(s.target, 1)
		s.gram.truncate(0)
		s.active, s.weights = s.active[:0], s.weights[:0]
	}
	s.last = q.Target
	s.free = q.Free
	copy(s.closed, q.Off)
	// Drop the rows that this question forbids, and the last free row if it is negative.
	for i, k := range slices.Backward(s.active) {
		if q.Off[k] || s.weights[i] < 0 {
			s.leave(i)
		} else {
			s.closed[k] = true
		}
	}
	if q.Free >= 0 && !s.closed[q.Free] {
		s.closed[q.Free] = s.enter(q.Free)
	}
	s.settle(false)
}

// measure recomputes the residual and returns its length.
func (s *nnls) measure() float64 {
	copy(s.residual, s.target)
	for i, k := range s.active {
		s.m.Float[k].AddTo(s.residual, -s.weights[i])
	}
	return math.Sqrt(floats.Dot(s.residual, s.residual))
}

// price sets each row's gain. Going by columns skips those where the residual is 0.
func (s *nnls) price() {
	if s.m.columns == nil {
		s.m.evaluate(s.gain, s.residual)
		return
	}
	clear(s.gain)
	for c, r := range s.residual {
		if math.Abs(r) > 1e-16 {
			s.m.columns[c].AddTo(s.gain, r)
		}
	}
}

// steepest returns the few open rows most aligned with the residual, best first.
func (s *nnls) steepest(floor float64) []int {
	s.price()
	if s.free >= 0 {
		s.gain[s.free] = math.Abs(s.gain[s.free])
	}
	// Insert each row in order. Once the list is full, its last sets the floor.
	best := s.best[:0]
	for k, g := range s.gain {
		if g <= floor || s.closed[k] {
			continue
		}
		if len(best) < block {
			best = append(best, k)
		}
		i := len(best) - 1
		for ; i > 0 && s.gain[best[i-1]] < g; i-- {
			best[i] = best[i-1]
		}
		best[i] = k
		if len(best) == block {
			floor = s.gain[best[block-1]]
		}
	}
	return best
}

// enter makes row k active with weight 0, unless it depends on the others.
func (s *nnls) enter(k int) bool {
	row := s.m.Float[k]
	row.AddTo(s.scratch, 1)
	products := s.gram.next()
	for i, other := range s.active {
		products[i] = s.m.Float[other].Dot(s.scratch)
	}
	for _, c := range row.Cols {
		s.scratch[c] = 0
	}
	if !s.gram.push(row.Dot(s.target)) {
		return false
	}
	s.active = append(s.active, k)
	s.weights = append(s.weights, 0)
	return true
}

// settle moves the weights to the least-squares solution on the active rows,
// dropping each row whose weight reaches 0 on the way. single says that the last
// row has just entered alone.
func (s *nnls) settle(single bool) {
	for {
		s.trial = s.gram.solution(s.trial)
		step, blocker := 1.0, -1
		for i, t := range s.trial {
			if w := s.weights[i]; t < 0 && w < step*(w-t) && s.active[i] != s.free {
				step, blocker = w/(w-t), i
			}
		}
		if blocker < 0 {
			copy(s.weights, s.trial)
			return
		}
		for i, t := range s.trial {
			s.weights[i] += step * (t - s.weights[i])
		}
		// A row that leaves at once would be chosen again for ever.
		s.closed[s.active[blocker]] = single && step == 0 && blocker == len(s.active)-1
		s.leave(blocker)
	}
}

// leave drops the active row in place i.
func (s *nnls) leave(i int) {
	s.gram.remove(i)
	s.active = slices.Delete(s.active, i, i+1)
	s.weights = slices.Delete(s.weights, i, i+1)
}

// refine wins back the digits that the normal equations lose.
func (s *nnls) refine() {
	s.measure()
	s.trial = s.trial[:0]
	for _, k := range s.active {
		s.trial = append(s.trial, s.m.Float[k].Dot(s.residual))
	}
	s.gram.forward(s.trial)
	s.gram.backward(s.trial)
	floats.Add(s.weights, s.trial)
}
