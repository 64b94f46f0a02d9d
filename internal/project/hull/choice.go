package hull

// smallCone is a number of rays up to which one cone is always the faster way.
const smallCone = 1500

func (r *refiner) shouldWalk() bool {
	if r.WalkFrom > 0 {
		return r.cone.Len() > r.WalkFrom
	}
	return r.cone.Len() > smallCone
}
