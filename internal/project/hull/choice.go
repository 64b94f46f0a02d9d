package hull

// smallCone is a number of rays up to which the outer method keeps to one cone. On
// inner's example 22-22-88-a, the hull methods take 1.04 times the CPU time at 150, and
// 0.97 at 15,000. On bell3-18d they take 1.04 and 0.58.
const smallCone = 1500

// The terms of shouldWalk's rule.
const (
	raysPerConfirmed     = 4  // with fewer, the cone is near the answer
	cutsPerClass         = 2  // with as many, symmetry pays for a walk
	raysPerConstraint    = 25 // with fewer, the cone is small for its constraints
	constraintsPerColumn = 4  // with fewer, most constraints pass through a degenerate ray
)

// shouldWalk reports whether adjacency decomposition is likely to finish before
// the one cone does.
//
// A walk converts about as many rays as the answer has edges, so the cone is
// better while it stays near the answer: while a good share of its rays are
// confirmed, or it has few for its constraints. Past that, a walk gains by
// visiting only one ray of each class, and by leaving out the constraints that
// miss the ray. With no symmetry and few constraints for the dimension it has
// neither gain, and its degenerate rays each cost as much as the whole cone.
func (r *refiner) shouldWalk() bool {
	rays, constraints := r.cone.Len(), r.cone.Constraints()
	switch {
	case r.WalkFrom > 0:
		return rays > r.WalkFrom
	case rays <= smallCone || rays <= raysPerConfirmed*r.confirmed.len():
		return false
	case r.cuts.Len() >= cutsPerClass*r.classes:
		return true
	}
	return rays > raysPerConstraint*constraints && constraints >= constraintsPerColumn*r.Problem.Kept
}
