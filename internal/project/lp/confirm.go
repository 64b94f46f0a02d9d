package lp

// Here floats end. Advice may be anything at all, and becomes a verdict only through
// the checks in integers in this file.
//
// The weights of a yes are guessed as small fractions and checked; failing that, they are
// solved for on the advised rows. The point of a no is moved slightly inwards, rounded and
// checked.

import (
	"math"

	"github.com/causalent/causalent/internal/exact"
)

// Confirm turns advice into a verdict, if integer arithmetic bears it out.
func (s *Solver) Confirm(target exact.Row, free int, advice Advice) (Verdict, bool) {
	if advice.Member {
		return s.confirmMember(target, free, advice)
	}
	if len(advice.Point) != s.m.Dim {
		return Verdict{}, false
	}
	// A point moved inwards can simply be rounded.
	if x := s.deepen(advice.Point); x != nil && s.separates(x, target, 1) {
		return Verdict{Point: x}, true
	}
	// One on the boundary must be guessed exactly.
	x, ok := s.m.GuessPoint(advice.Point)
	ok = ok && s.separates(x, target, 0) && (free < 0 || s.m.Rows[free].SignAt(x) == 0)
	return Verdict{Point: x, Tight: true}, ok
}

// packAfter is the point at which a solver packs its rows, so that one with a single
// question does not pay for that. At 1 and at 64, ring6 is level.
const packAfter = 4

// separates reports whether target is negative at x and every row in use has
// at least the given sign.
func (s *Solver) separates(x exact.Vector, target exact.Row, sign int) bool {
	if target.SignAt(x) >= 0 {
		return false
	}
	s.points++
	if s.points == packAfter {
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

// deepen moves x towards the interior until its signs survive rounding, and rounds
// it. It returns nil if no interior point is known.
func (s *Solver) deepen(x []float64) exact.Vector {
	m := s.m
	if m.interior == nil {
		return nil
	}
	margin := roundingMargin(x)
	step := 0.0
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

// confirmMember looks for exact weights on the advised rows, by ever dearer means.
func (s *Solver) confirmMember(target exact.Row, free int, advice Advice) (Verdict, bool) {
	// Undo the scaling of the target and the rows, and drop the weights that are noise.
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
		v, allowed := s.member(free, support, guess, scale)
		if allowed && exact.Sum(v.Weights, s.m.Rows).Equal(target.Scale(scale)) {
			return v, true
		}
	}
	if v, ok := s.solveOn(support, target, free); ok || len(support) == len(advice.Support) {
		return v, ok
	}
	// A weight that was dropped may be small and yet needed.
	return s.solveOn(advice.Support, target, free)
}

// solveOn solves for the weights of some rows in integers.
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
