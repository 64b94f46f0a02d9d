package checker

import (
	"math/bits"
	"slices"
)

// subspace is a list of independent vectors.
type subspace []vector

func wholeSpace(dim int) subspace {
	s := make(subspace, dim)
	for i := range s {
		s[i] = make(vector, dim)
		s[i][i] = one
	}
	return s
}

// restrict intersects s with h = 0. It returns the vector that it gave up, with
// the sign that makes h positive, or nil.
func (s *subspace) restrict(h vector) vector {
	i := slices.IndexFunc(*s, func(v vector) bool { return h.dot(v).sign() != 0 })
	if i < 0 {
		return nil
	}
	gone := blend(Small(int64(h.dot((*s)[i]).sign())), (*s)[i], Number{}, h)
	*s = slices.Delete(*s, i, i+1)
	for k, v := range *s {
		(*s)[k] = slide(v, gone, h)
	}
	return gone
}

// slide moves v along a direction where h is positive, until h is 0.
func slide(v, along, h vector) vector {
	if value := h.dot(v); value.sign() != 0 {
		return blend(h.dot(along), v, value.neg(), along)
	}
	return v
}

// kernel returns the space where all the vectors are 0. The caller knows that
// it has at least the given dimension.
func kernel(dim int, linear []vector, members []member, least int) subspace {
	s := wholeSpace(dim)
	for _, h := range linear {
		s.restrict(h)
	}
	for i := 0; i < len(members) && len(s) > least; i++ {
		s.restrict(members[i].vector)
	}
	return s
}

// smallCone is a number of rays that the double description handles quickly.
const smallCone = 1000

// doubleDescription returns, for each extreme ray of the cone, the bounds that
// are tight there. It gives up if it meets more rays than smallCone.
func doubleDescription(bounds side, dim int) ([]bitset, bool) {
	lines := kernel(dim, bounds.linear, nil, 0)
	var rays []vector
	var tight []bitset
	// Independent bounds make a simplicial cone.
	var later []int
	done := newBitset(len(bounds.members))
	for k, h := range bounds.members {
		apex := lines.restrict(h.vector)
		if apex == nil {
			later = append(later, k)
			continue
		}
		for r := range rays {
			rays[r] = slide(rays[r], apex, h.vector)
			tight[r].add(k)
		}
		rays, tight = append(rays, apex), append(tight, slices.Clone(done))
		done.add(k)
	}
	need := len(rays) - 2
	for _, k := range later {
		if rays, tight = cut(rays, tight, bounds.members[k].vector, k, need); len(rays) > smallCone {
			return nil, false
		}
	}
	return tight, true
}

// cut keeps the rays where h is not negative, and adds one on each edge that
// crosses h = 0. Two rays have an edge when they share at least need bounds and
// no third ray is tight at all of those.
func cut(rays []vector, tight []bitset, h vector, k, need int) (kept []vector, keptTight []bitset) {
	values := make([]Number, len(rays))
	var bySign [3][]int
	for r := range rays {
		values[r] = h.dot(rays[r])
		bySign[values[r].sign()+1] = append(bySign[values[r].sign()+1], r)
	}
	for _, n := range bySign[0] {
		// Only a ray that is near n can be the third.
		var near []int
		for r := range rays {
			if r != n && sharedCount(tight[n], tight[r]) >= need {
				near = append(near, r)
			}
		}
		for _, p := range near {
			if values[p].sign() <= 0 || slices.ContainsFunc(near, func(r int) bool { return r != p && covers(tight[r], tight[n], tight[p]) }) {
				continue
			}
			shared := slices.Clone(tight[n])
			for w := range shared {
				shared[w] &= tight[p][w]
			}
			shared.add(k)
			kept, keptTight = append(kept, blend(values[p], rays[n], values[n].neg(), rays[p])), append(keptTight, shared)
		}
	}
	for _, r := range bySign[1] {
		tight[r].add(k)
	}
	for _, r := range slices.Concat(bySign[1], bySign[2]) {
		kept, keptTight = append(kept, rays[r]), append(keptTight, tight[r])
	}
	return kept, keptTight
}

func sharedCount(a, b bitset) (n int) {
	for w := range a {
		n += bits.OnesCount64(a[w] & b[w])
	}
	return n
}

// covers reports whether s holds all that a and b share.
func covers(s, a, b bitset) bool {
	for w := range s {
		if a[w]&b[w]&^s[w] != 0 {
			return false
		}
	}
	return true
}
