package checker

// The double description method.
//
// It starts from the whole space, and keeps the extreme rays of the cone as the
// bounds are added one by one. Each ray carries the set of its tight bounds, and
// those sets alone tell which pairs of rays are adjacent.

import (
	"cmp"
	"context"
	"slices"
)

// rayList is the extreme rays of a cone, each with its tight bounds.
type rayList struct {
	rays  []vector
	tight []bitset
}

func (l *rayList) add(ray vector, tight bitset) {
	l.rays = append(l.rays, ray)
	l.tight = append(l.tight, tight)
}

// doubleDescription returns the extreme rays of the cone of some bounds, modulo its lines. The tight lists
// of hints choose only the order. It gives up if it meets more rays than limit, or ctx ends.
func doubleDescription(ctx context.Context, bounds, hints side, dim, limit int) (cone rayList, finished bool) {
	lines := kernel(dim, bounds.linear, nil, 0)
	// Independent bounds make a simplicial cone: each turns one line into a ray, at which
	// those before it are tight, and the other rays slide along that one to be tight at it.
	var dependent []int
	added := newBitset(len(bounds.members))
	for _, k := range flagOrder(len(bounds.members), hints.members) {
		bound := bounds.members[k].vector
		newRay := lines.restrict(bound)
		if newRay == nil {
			dependent = append(dependent, k)
			continue
		}
		for r, ray := range cone.rays {
			cone.rays[r] = slide(ray, newRay, bound)
			cone.tight[r].add(k)
		}
		cone.add(newRay, slices.Clone(added))
		added.add(k)
	}
	// An edge has two dimensions, and each of the others takes a tight bound.
	leastShared := len(cone.rays) - 2
	for _, k := range dependent {
		cone = cone.cut(ctx, bounds.members[k].vector, k, leastShared)
		if len(cone.rays) > limit || ctx.Err() != nil {
			return rayList{}, false
		}
	}
	return cone, true
}

// maxHints is how many of the most degenerate generators choose the order.
const maxHints = 256

// flagOrder puts first the bounds that are tight at one generator, among them those that are also tight
// at a second, and so on, each time keeping as many as it can. Each such set bounds a tangent cone,
// which has no more rays than the whole cone has.
func flagOrder(bounds int, generators []member) []int {
	generators = generators[:min(len(generators), maxHints)]
	var sets []bitset
	for _, m := range generators {
		sets = append(sets, bitsetOf(m.tight, bounds))
	}
	order := numbersBelow(bounds)
	depth := make([]int, bounds) // how many of the chosen generators a bound is tight at, from the first on
	face := newBitset(bounds)
	for k := range bounds {
		face.add(k)
	}
	for {
		// A set with all of the face or none of it gives no smaller one.
		size := face.size()
		sets = slices.DeleteFunc(sets, func(s bitset) bool { return sharedCount(s, face)%size == 0 })
		if len(sets) == 0 {
			break
		}
		largest := slices.MaxFunc(sets, func(a, b bitset) int { return sharedCount(a, face) - sharedCount(b, face) })
		face = intersection(face, largest)
		for k := range depth {
			if face.has(k) {
				depth[k]++
			}
		}
	}
	uses := countTight(generators, bounds)
	slices.SortStableFunc(order, func(k, l int) int { return cmp.Or(depth[l]-depth[k], uses[l]-uses[k]) })
	return order
}

// cut adds h, which is bound number k. It keeps the rays where h is not negative, and
// adds one on each edge that crosses h = 0. If ctx ends, the result is incomplete.
func (l rayList) cut(ctx context.Context, h vector, k, leastShared int) (next rayList) {
	values := make([]Number, len(l.rays))
	for r, ray := range l.rays {
		values[r] = h.dot(ray)
	}
	next = rayList{make([]vector, 0, len(l.rays)), make([]bitset, 0, len(l.rays))}
	edges := newEdgeFinder(l.tight, leastShared)
	for n, value := range values {
		if value.sign() >= 0 || ctx.Err() != nil {
			continue
		}
		for _, p := range edges.neighbours(n) {
			if values[p].sign() > 0 {
				shared := intersection(l.tight[n], l.tight[p])
				shared.add(k)
				next.add(blend(values[p], l.rays[n], value.neg(), l.rays[p]), shared)
			}
		}
	}
	for r, value := range values {
		if value.sign() == 0 {
			l.tight[r].add(k)
		}
		if value.sign() >= 0 {
			next.add(l.rays[r], l.tight[r])
		}
	}
	return next
}
