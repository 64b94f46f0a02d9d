package lp

import (
	"context"
	"math"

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

// Confirm turns advice into a verdict, if integer arithmetic bears it out.
func (s *Solver) Confirm(target exact.Row, free int, advice Advice) (Verdict, bool) {
	if advice.Member {
		return s.confirmMember(target, free, advice)
	}
	if len(advice.Point) != s.m.Dim {
		return Verdict{}, false
	}
	if x := s.deepen(advice.Point); x != nil && s.separates(x, target, 1) {
		return Verdict{Point: x}, true
	}
	x, ok := s.m.GuessPoint(advice.Point)
	ok = ok && s.separates(x, target, 0) && (free < 0 || s.m.Rows[free].SignAt(x) == 0)
	return Verdict{Point: x, Tight: true}, ok
}

// separates reports whether target is negative at x and every row in use has
// at least the given sign.
func (s *Solver) separates(x exact.Vector, target exact.Row, sign int) bool {
	if target.SignAt(x) >= 0 {
		return false
	}
	if s.points++; s.points == 4 {
		s.packed = pack(s.m.Rows, s.m.Dim)
	}
	if s.packed != nil && s.packed.load(x) {
		return s.packed.atLeast(sign, s.Off)
	}
	for k, r := range s.m.Rows {
		if !s.Off[k] && r.SignAt(x) < sign {
			return false
		}
	}
	return true
}

// deepen moves x towards the interior until its signs survive rounding.
func (s *Solver) deepen(x []float64) exact.Vector {
	m := s.m
	if m.interior == nil {
		return nil
	}
	margin, step := largest(x)/(1<<(pointBits-6)), 0.0
	for k, r := range m.Float {
		if lack := margin - r.Dot(x); lack > step*m.depth[k] && !s.Off[k] {
			step = lack / m.depth[k]
		}
	}
	moved := make([]float64, len(x))
	for c, v := range x {
		moved[c] = v + step*m.interior[c]
	}
	return m.round(moved)
}

// A weight this far below the target's length is taken for rounding error.
const zeroWeight = 1e-10

func (s *Solver) confirmMember(target exact.Row, free int, advice Advice) (Verdict, bool) {
	_, size := s.m.image(target)
	var support []int
	var weights []float64
	for i, k := range advice.Support {
		if w := advice.Weights[i]; math.Abs(w) > zeroWeight {
			l := s.m.lengths[k]
			support = append(support, k)
			weights = append(weights, math.Ldexp(w*size.norm/l.norm, size.exponent-l.exponent))
		}
	}
	// Weights are nearly always small fractions.
	if guess, scale, ok := exact.Guess(weights); ok {
		if v, ok := s.member(free, support, guess, scale); ok && exact.Sum(v.Weights, s.m.Rows).Equal(target.Scale(scale)) {
			return v, true
		}
	}
	if v, ok := s.solveOn(support, target, free); ok || len(support) == len(advice.Support) {
		return v, ok
	}
	return s.solveOn(advice.Support, target, free)
}

func (s *Solver) solveOn(support []int, target exact.Row, free int) (Verdict, bool) {
	rows := make([]exact.Row, len(support))
	for i, k := range support {
		rows[i] = s.m.Rows[k]
	}
	weights, scale, ok := exact.Solve(rows, target, s.m.Dim)
	if !ok {
		return Verdict{}, false
	}
	return s.member(free, support, weights, scale)
}

// member packs weights into a verdict, if their signs and rows are allowed.
func (s *Solver) member(free int, support []int, weights exact.Vector, scale exact.Int) (Verdict, bool) {
	terms := make([]exact.Term, len(support))
	for i, k := range support {
		if s.Off[k] || k != free && weights[i].Sign() < 0 {
			return Verdict{}, false
		}
		terms[i] = exact.Term{Col: k, Val: weights[i]}
	}
	return Verdict{Member: true, Weights: exact.NewRow(terms), Scale: scale}, true
}
