package lp

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
)

// Question asks, in floating point, whether Target is a combination of a
// matrix's rows with non-negative weights.
type Question struct {
	Target Sparse
	Off    []bool // by row: not to be used
	Free   int    // a row that may have a weight of either sign, or -1
}

// Advice is an unconfirmed answer. It is valid until the adviser's next one.
type Advice struct {
	Member  bool
	Support []int     // the rows that the answer rests on
	Weights []float64 // for a member: of the rows in Support
	Point   []float64 // otherwise: where the target is negative and no row is
}

// Adviser answers questions about one matrix. It may be wrong.
type Adviser interface {
	Advise(ctx context.Context, q Question) (Advice, error)
	Close()
}

// Backend is a source of floating-point advice. The zero value is built in.
type Backend struct {
	NewAdviser func(*Matrix) Adviser
	NewProgram func(columns []Sparse, height int) Program
}

// Verdict is an answer that holds in exact arithmetic.
type Verdict struct {
	Member bool
	// For a member, Scale × target = Σ t.Val × Rows[t.Col] over the terms t of
	// Weights, with Scale > 0 and no negative weight but the free row's.
	Weights exact.Row
	Scale   exact.Int
	// Otherwise the target is negative at Point and no row in use is. The free
	// row is 0 there if Tight; if not, every row in use is positive.
	Point exact.Vector
	Tight bool
}

// tightVerdict is the verdict of a point where no row is negative, in lowest terms.
func tightVerdict(x exact.Vector) Verdict {
	return Verdict{Point: x.Sparse().Primitive().Dense(len(x)), Tight: true}
}

// Solver answers questions about one matrix, on one goroutine.
type Solver struct {
	// Off marks the rows that questions may not use.
	Off []bool

	m       *Matrix
	adviser Adviser
	packed  *packed // nil until that pays, or if the rows are large
	points  int     // checked so far
}

// NewSolver returns a solver for m, to be closed after use.
func (b Backend) NewSolver(m *Matrix) *Solver {
	advise := b.NewAdviser
	if advise == nil {
		advise = newNNLS
	}
	return &Solver{Off: make([]bool, len(m.Rows)), m: m, adviser: advise(m)}
}

// Close frees the adviser.
func (s *Solver) Close() { s.adviser.Close() }

// NoFreeRow asks for non-negative weights throughout.
const NoFreeRow = -1

// Decide reports whether target is a non-negative combination of the rows in
// use, plus any multiple of the row numbered free.
//
// With a free row, a point that is not Tight does not settle the question:
// the caller either has more evidence or calls Exact.
func (s *Solver) Decide(ctx context.Context, target exact.Row, free int) (Verdict, error) {
	advice, err := s.Advise(ctx, target, free)
	if err != nil {
		return Verdict{}, err
	}
	if v, ok := s.Confirm(target, free, advice); ok {
		return v, nil
	}
	return s.Exact(ctx, target, free, advice.Support)
}

// Advise returns the floating-point answer to Decide's question.
func (s *Solver) Advise(ctx context.Context, target exact.Row, free int) (Advice, error) {
	if len(target) == 0 {
		return Advice{Member: true}, nil
	}
	return s.adviser.Advise(ctx, Question{Target: s.m.Image(target), Off: s.Off, Free: free})
}
