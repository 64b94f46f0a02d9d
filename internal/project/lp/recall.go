package lp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Recalling is a Program that starts each solve from the basis of the most
// similar earlier one, where that is worth factoring a basis again.
//
// Without it, BenchmarkRecall takes 10 times as long, and the whole of pairs or of
// 10-338-3725-a 1.16 times. hub and bell3-18d are level.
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
	// A key is folded to this many entries. At 8, hub takes 1.08 times as long.
	keySize = 32
	// Below this height a few more steps cost less than the search. It is not
	// critical: at 0, bell3-12d and 10-12-844-a are level.
	recallHeight = 60
	// The starts of one programme hold at most this, as each worker has its own.
	recallBytes = 24 << 20
	// Their number is bounded too, as each solve reads all the keys. At 100, hub is
	// level.
	recallStarts = 2000
)

// SolveNear solves a programme. Those with nearly parallel keys are taken to be similar.
func (r *Recalling) SolveNear(ctx context.Context, key, cost, rhs []float64) (Optimum, error) {
	s, ok := r.Program.(*simplex)
	if !ok || s.height < recallHeight {
		return r.Solve(ctx, cost, rhs)
	}
	folded := fold(key)
	// The solver is still at the latest start, which therefore needs no restoring.
	if nearest := r.nearest(&folded); nearest != r.next-1 {
		s.restore(&r.starts[nearest])
	}
	best, err := s.Solve(ctx, cost, rhs)
	if best.Found {
		r.remember(s, &folded)
	}
	return best, err
}

// fold shortens a key to a unit vector of keySize entries.
func fold(key []float64) (folded [keySize]float64) {
	for i, v := range key {
		folded[i%keySize] += v
	}
	floats.Scale(1/max(floats.Norm(folded[:], 2), negligible), folded[:])
	return folded
}

// nearest returns the start whose key is most nearly parallel to key. The latest
// wins a tie, and is -1 if there is none.
func (r *Recalling) nearest(key *[keySize]float64) int {
	if len(r.starts) == 0 {
		return -1
	}
	nearest := r.next - 1
	highest := floats.Dot(r.starts[nearest].key[:], key[:])
	for i := range r.starts {
		if cosine := floats.Dot(r.starts[i].key[:], key[:]); cosine > highest {
			nearest, highest = i, cosine
		}
	}
	return nearest
}

// remember stores the solver's basis, in place of the oldest if there is no room.
func (r *Recalling) remember(s *simplex, key *[keySize]float64) {
	startBytes := 4*len(s.edge) + 8*s.height
	if len(r.starts) < min(recallStarts, 1+recallBytes/startBytes) {
		r.starts = append(r.starts, start{})
	}
	r.next %= len(r.starts)
	to := &r.starts[r.next]
	to.key = *key
	to.basis = convert(to.basis, s.basis)
	to.edge = convert(to.edge, s.edge)
	to.dualEdge = convert(to.dualEdge, s.dualEdge)
	r.next++
}

// restore goes back to an earlier basis.
func (s *simplex) restore(from *start) {
	s.basis = convert(s.basis, from.basis)
	s.edge = convert(s.edge, from.edge)
	s.dualEdge = convert(s.dualEdge, from.dualEdge)
	s.refactor()
}

// convert copies numbers to another type, in the storage of into.
func convert[T, S int | int32 | float32 | float64](into []T, from []S) []T {
	into = slices.Grow(into[:0], len(from))[:len(from)]
	for i, v := range from {
		into[i] = T(v)
	}
	return into
}
