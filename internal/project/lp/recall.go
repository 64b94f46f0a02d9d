package lp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Recalling is a Program that starts each solve from the basis of the most
// similar earlier one, where that is worth factoring a basis again.
type Recalling struct {
	Program
	starts []start
	next   int // the place to fill, going round
}

// start is a basis that a solve ended in, with the lengths of its edges.
type start struct {
	key            [keySize]float64
	basis          []int32
	edge, dualEdge []float32
}

const (
	keySize = 32
	// Below this height a few more steps cost less than the search.
	recallHeight = 60
	// What the starts of one programme may hold, and their number.
	recallBytes, recallStarts = 24 << 20, 2000
)

// SolveNear solves a programme. Those with nearly parallel keys are taken to be similar.
func (r *Recalling) SolveNear(ctx context.Context, key, cost, rhs []float64) (Optimum, error) {
	s, ok := r.Program.(*simplex)
	if !ok || s.height < recallHeight {
		return r.Solve(ctx, cost, rhs)
	}
	var folded [keySize]float64
	for i, v := range key {
		folded[i%keySize] += v
	}
	floats.Scale(1/max(floats.Norm(folded[:], 2), negligible), folded[:])
	if n := len(r.starts); n > 0 {
		last := r.next - 1
		nearest, cosine := last, floats.Dot(r.starts[last].key[:], folded[:])
		for i := range r.starts {
			if c := floats.Dot(r.starts[i].key[:], folded[:]); c > cosine {
				nearest, cosine = i, c
			}
		}
		if nearest != last {
			s.restore(&r.starts[nearest])
		}
	}
	best, err := s.Solve(ctx, cost, rhs)
	if best.Found {
		if room := min(recallStarts, 1+recallBytes/(4*len(s.edge)+8*s.height)); len(r.starts) < room {
			r.starts = append(r.starts, start{})
		}
		r.next %= len(r.starts)
		r.starts[r.next].key = folded
		s.save(&r.starts[r.next])
		r.next++
	}
	return best, err
}

func (s *simplex) save(to *start) {
	to.basis, to.edge, to.dualEdge = convert(to.basis, s.basis), convert(to.edge, s.edge), convert(to.dualEdge, s.dualEdge)
}

func (s *simplex) restore(from *start) {
	s.basis, s.edge, s.dualEdge = convert(s.basis, from.basis), convert(s.edge, from.edge), convert(s.dualEdge, from.dualEdge)
	s.refactor()
}

func convert[T, S int | int32 | float32 | float64](into []T, from []S) []T {
	into = slices.Grow(into[:0], len(from))[:len(from)]
	for i, v := range from {
		into[i] = T(v)
	}
	return into
}
