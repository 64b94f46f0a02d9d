package checker

// The double description method.
//
// It starts from the whole space, and keeps the extreme rays of the cone as the
// bounds are added one by one. Each ray carries the set of its tight bounds, and
// those sets alone tell which pairs of rays are adjacent.

import "slices"

// smallCone is the most rays for which the double description is tried; past it the walk
// takes over. The certificate of `hub` takes 0.5 s to check, 1.2 s with 100, and 13 s with 10,000.
const smallCone = 1000

// smallFacet takes its place for the ridges of a facet. The certificate of three parties with
// two settings has a facet with 13,220 ridges. It takes 6 s to check, and over a minute with 1,000.
const smallFacet = 30_000

// rayList is the extreme rays of a cone, each with its tight bounds.
type rayList struct {
	rays  []vector
	tight []bitset
}

func (l *rayList) add(ray vector, tight bitset) {
	l.rays = append(l.rays, ray)
	l.tight = append(l.tight, tight)
}

// doubleDescription returns, for each extreme ray of the cone, the bounds that
// are tight there. It gives up if it meets more rays than limit.
func doubleDescription(bounds side, dim, limit int) (tight []bitset, finished bool) {
	lines := kernel(dim, bounds.linear, nil, 0)
	var cone rayList
	// Independent bounds make a simplicial cone: each turns one line into a ray, at which
	// those before it are tight, and the other rays slide along that one to be tight at it.
	var dependent []int
	added := newBitset(len(bounds.members))
	for k, bound := range bounds.members {
		newRay := lines.restrict(bound.vector)
		if newRay == nil {
			dependent = append(dependent, k)
			continue
		}
		for r, ray := range cone.rays {
			cone.rays[r] = slide(ray, newRay, bound.vector)
			cone.tight[r].add(k)
		}
		cone.add(newRay, slices.Clone(added))
		added.add(k)
	}
	// An edge has two dimensions, and each of the others takes a tight bound.
	leastShared := len(cone.rays) - 2
	for _, k := range dependent {
		cone = cone.cut(bounds.members[k].vector, k, leastShared)
		if len(cone.rays) > limit {
			return nil, false
		}
	}
	return cone.tight, true
}

// cut adds h, which is bound number k. It keeps the rays where h is not negative, and
// adds one on each edge that crosses h = 0. Two rays have an edge when they share at
// least leastShared bounds and no third ray is tight at all of those.
func (l rayList) cut(h vector, k, leastShared int) (next rayList) {
	values := make([]Number, len(l.rays))
	var positive, zero, negative []int
	for r, ray := range l.rays {
		values[r] = h.dot(ray)
		switch values[r].sign() {
		case 1:
			positive = append(positive, r)
		case -1:
			negative = append(negative, r)
		default:
			zero = append(zero, r)
		}
	}
	for _, n := range negative {
		// Only a ray that shares enough with n can be its neighbour, or the third.
		var near []int
		for r := range l.rays {
			if r != n && sharedCount(l.tight[n], l.tight[r]) >= leastShared {
				near = append(near, r)
			}
		}
		for _, p := range near {
			if values[p].sign() <= 0 || l.hasThird(n, p, near) {
				continue
			}
			shared := intersection(l.tight[n], l.tight[p])
			shared.add(k)
			next.add(blend(values[p], l.rays[n], values[n].neg(), l.rays[p]), shared)
		}
	}
	for _, r := range zero {
		l.tight[r].add(k)
	}
	for _, r := range slices.Concat(zero, positive) {
		next.add(l.rays[r], l.tight[r])
	}
	return next
}

// hasThird reports whether a candidate other than p is tight wherever both n and p are.
func (l rayList) hasThird(n, p int, candidates []int) bool {
	for _, r := range candidates {
		if r != p && l.tight[r].holdsShared(l.tight[n], l.tight[p]) {
			return true
		}
	}
	return false
}
