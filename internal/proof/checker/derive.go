package checker

// Deriving the rays again.
//
// A small cone's rays are found by the double description method, and each must
// be listed. A large cone is checked ray by ray: if all the edges at each listed
// extreme ray end in listed ones, none is missing, because the graph of a cone
// is connected. The edges at a ray are the rays of its tangent cone, so that is
// the same question in one dimension less.

import (
	"errors"
	"math/bits"
	"slices"
)

// side is some vectors, to be taken with non-negative weights, and some to be
// taken with any. Read as inequalities and equalities, one side bounds a cone;
// read as rays and lines, the other generates a cone inside it.
type side struct {
	members []member
	linear  []vector // each is 0 against the whole other side
}

type member struct {
	vector
	tight []int // the members of the other side that it is 0 against
	class int   // a symmetry of both sides exchanges members of one class
}

var errMissing = errors.New("the generators do not generate the cone of the lines: a line or a ray is missing")

// generates checks that span generates all of the cone that bounds bounds.
func (c *audit) generates(bounds, span side, dim int) error {
	if err := c.ctx.Err(); err != nil {
		return err
	}
	// By duality the two may change places, and fewer bounds are quicker.
	if bounds, span = maximal(bounds, span); len(span.members) < len(bounds.members) {
		bounds, span = maximal(span, bounds)
	}
	lines := dim - len(kernel(dim, span.linear, nil, 0))
	if len(kernel(dim, bounds.linear, bounds.members, lines)) != lines {
		return errMissing
	}
	var rays []bitset
	ok := len(span.members) <= smallCone
	if ok {
		rays, ok = doubleDescription(bounds, dim)
	}
	if !ok {
		return c.walk(bounds, span, dim, lines)
	}
	// A generator with the same tight bounds as an extreme ray is that ray.
	for _, ray := range rays {
		if !slices.ContainsFunc(span.members, func(m member) bool { return len(m.tight) == ray.size() && ray.holds(m.tight) }) {
			return errMissing
		}
	}
	return nil
}

// maximal reads the incidences from span alone. It drops the members of span that cannot be extreme, and sorts the rest
// by falling degeneracy. Dropping a generator can only make the check fail.
func maximal(bounds, span side) (side, side) {
	sorted := slices.Clone(span.members)
	slices.SortStableFunc(sorted, func(a, b member) int { return len(b.tight) - len(a.tight) })
	bounds.members, span.members = slices.Clone(bounds.members), nil
	for k := range bounds.members {
		bounds.members[k].tight = nil
	}
	var sets []bitset
	for _, m := range sorted {
		// Whatever covers m is tight at the rarest of its bounds.
		covered := len(m.tight) == len(bounds.members) || len(m.tight) == 0 && len(sets) > 0
		if len(m.tight) > 0 {
			rarest := slices.MinFunc(m.tight, func(k, l int) int { return len(bounds.members[k].tight) - len(bounds.members[l].tight) })
			covered = covered || slices.ContainsFunc(bounds.members[rarest].tight, func(i int) bool { return sets[i].holds(m.tight) })
		}
		if covered {
			continue
		}
		set := newBitset(len(bounds.members))
		for _, k := range m.tight {
			set.add(k)
			bounds.members[k].tight = append(bounds.members[k].tight, len(sets))
		}
		sets, span.members = append(sets, set), append(span.members, m)
	}
	return bounds, span
}

// walk checks the edges at each ray, one of each class. Rays that span at most
// two dimensions fewer than the cone cannot cut its graph in two (Balinski's
// argument), so the most degenerate ones only have to be extreme.
func (c *audit) walk(bounds, span side, dim, lines int) error {
	if len(span.members) == 0 {
		return errMissing
	}
	room := len(kernel(dim, span.linear, span.members, 0)) + 2
	classes := map[int][]member{}
	for _, ray := range span.members {
		classes[ray.class] = append(classes[ray.class], ray)
	}
	var skipped []member
	for _, ray := range span.members {
		class := classes[ray.class]
		if class == nil {
			continue
		}
		delete(classes, ray.class)
		near, around := tangent(bounds, span, ray, dim-room-lines)
		if len(kernel(dim, near.linear, near.members, lines+1)) != lines+1 {
			return errMissing
		}
		if more := slices.Concat(skipped, class); len(more) <= 4*dim && len(kernel(dim, span.linear, more, 0)) >= room {
			skipped = more
		} else if err := c.generates(near, around, dim); err != nil {
			return err
		}
	}
	return nil
}

// tangent returns the bounds through a ray, and the generators with the ray as
// a line, less those that share too few bounds with it to be its neighbours.
// The symmetries do not carry over.
func tangent(bounds, span side, ray member, need int) (near, around side) {
	near.linear, around.linear = bounds.linear, append(slices.Clone(span.linear), ray.vector)
	shared := make([]int, len(span.members))
	for _, k := range ray.tight {
		for _, i := range bounds.members[k].tight {
			shared[i]++
		}
	}
	place := make([]int, len(span.members))
	for i, m := range span.members {
		if place[i] = len(around.members); shared[i] >= need {
			around.members = append(around.members, member{vector: m.vector, class: i})
		}
	}
	for k, old := range ray.tight {
		near.members = append(near.members, member{vector: bounds.members[old].vector, class: k})
		for _, i := range bounds.members[old].tight {
			if shared[i] >= need {
				around.members[place[i]].tight = append(around.members[place[i]].tight, k)
			}
		}
	}
	return near, around
}

type bitset []uint64

func newBitset(n int) bitset { return make(bitset, n/64+1) }

func (s bitset) add(k int) { s[k/64] |= 1 << (k % 64) }

func (s bitset) holds(list []int) bool {
	return !slices.ContainsFunc(list, func(k int) bool { return s[k/64]>>(k%64)&1 == 0 })
}

func (s bitset) size() (n int) {
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}
