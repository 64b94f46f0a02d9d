package hull

// When a method gives up its first cone, and for what.

import "cmp"

// defaultSmallCone is a number of rays up to which a method keeps to its first cone. On
// inner's example 22-22-88-a, the hull methods take 1.04 times the CPU time at 150, and
// 0.97 at 15,000.
const defaultSmallCone = 1500

func (s Search) smallCone() int { return cmp.Or(s.WalkFrom, s.ClimbFrom, defaultSmallCone) }

const (
	raysPerConfirmed = 4 // with fewer, the cone is near the answer
	// A walk needs classes of at least cutsPerClass members, and one for so many columns. inner's
	// 27-28-218-a has 2.6 in 28 columns, and a climb is four times as fast; hub has 2.8 in 15, and half as fast.
	cutsPerClass     = 2
	columnsPerMember = 8
	// With fewer, the cone is small for its constraints. At 0, inner's examples 10-12-853-a
	// and 10-12-877-a take over six times as long.
	raysPerConstraint = 25
)

// swollen reports whether a walk or a climb is likely to finish before this cone does. The
// cone is better while it stays near the answer: while a good share of its rays are
// confirmed or, if there is only the climb to turn to, it has few for its constraints.
func (r *refiner) swollen() bool {
	rays := r.cone.Len()
	switch {
	case rays <= r.smallCone():
		return false
	case r.WalkFrom > 0 || r.ClimbFrom > 0:
		return true
	case rays <= raysPerConfirmed*r.confirmed.len():
		return false
	}
	return r.shouldWalk() || rays > raysPerConstraint*r.cone.Constraints()
}

// shouldWalk chooses between the two. A walk converts about as many rays as the answer has
// edges, and those grow with the dimension. So it pays only if it can visit one ray for many.
func (r *refiner) shouldWalk() bool {
	if r.flat || r.ClimbFrom > 0 {
		return false
	}
	cuts := r.cuts.Len()
	return r.WalkFrom > 0 || cuts >= cutsPerClass*r.classes && cuts*columnsPerMember >= r.classes*r.Problem.Kept
}
