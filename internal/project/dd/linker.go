package dd

// The combinatorial test of adjacency, for all the pairs at one ray together.
//
// Two extreme rays are adjacent exactly when no third is tight at all the constraints
// that they share. Fix a member u, and describe any other ray by the set of u's
// constraints that it misses. A third ray then spoils the pair of u and v when its set
// lies in v's. So the neighbours of u are the rays whose set contains no other's, not
// even an equal one.
//
// Neighbours also share at least facet.need constraints. That count rules out most
// members, and is taken first, for many at a time.

import "math/bits"

// linker finds the new edges at a facet's members, on one goroutine.
type linker struct {
	*facet

	// The constraints of the member at hand that can be tight along a new edge.
	own     []uint64 // as a row
	size    int      // how many they are
	offsets []int    // where their columns start

	gone           misses  // its removed neighbours
	earlier, later misses  // the members before and after it that may share enough
	found          []int32 // the indices in earlier that may still be new neighbours

	// met[slot] is stamp if the slot is a neighbour already. A new stamp clears the set.
	met   []uint64
	stamp uint64

	far   []uint64    // scratch for near
	open  []candidate // scratch for choose
	edges [][2]int32  // the result, as pairs of slots
}

// linkMembers finds the new edges from a range of members to earlier ones.
func (l *linker) linkMembers(from, to int) {
	l.met = sized(l.met, len(l.cone.nodes))
	for u := max(from, 1); u < to; u++ {
		l.linkMember(u)
	}
}

// linkMember finds the new edges from member u to earlier members. Those have
// more constraints, so every pair is tested from its cheaper end.
func (l *linker) linkMember(u int) {
	slot := l.slots[u]
	old := l.cone.sides[slot] == on // it was a ray before this cut
	if old {
		l.markNeighbours(slot)
	}
	l.focus(u, old)
	if l.size < l.need {
		return
	}
	l.near(&l.earlier, 0, u)
	// The constraints of a simple ray are independent, so sharing is enough.
	simple := !old && l.size == l.need+1
	l.choose(simple)

	// An old ray keeps the edges that it has, and a new one comes from a face that held
	// one of its removed neighbours.
	if old {
		l.keep(func(i int) bool { return l.met[l.slots[l.earlier.rays[i]]] != l.stamp })
	}
	if old && len(l.found) > 0 {
		l.pack(&l.gone)
		l.keep(func(i int) bool { return l.gone.anyWithin(&l.earlier, i) })
	}
	// So far only earlier members have been tried as the third ray.
	if !simple && len(l.found) > 0 {
		l.near(&l.later, u+1, l.members)
		l.keep(func(i int) bool { return !l.later.anyWithin(&l.earlier, i) })
	}
	l.edges = withRoom(l.edges, len(l.found))
	for _, i := range l.found {
		l.edges = append(l.edges, [2]int32{slot, l.slots[l.earlier.rays[i]]})
	}
}

// keep filters l.found.
func (l *linker) keep(wanted func(i int) bool) {
	n := 0
	for _, i := range l.found {
		l.found[n] = i
		n += count(wanted(int(i)))
	}
	l.found = l.found[:n]
}

// markNeighbours enters the neighbours of an old ray in met, and lists the removed ones
// in gone.
func (l *linker) markNeighbours(ray int32) {
	l.stamp++
	neighbours := l.cone.nodes[ray].neighbours
	sides, met, stamp := l.cone.sides, l.met, l.stamp
	gone := sized(l.gone.rays, len(neighbours))
	n := 0
	for _, slot := range neighbours {
		met[slot] = stamp
		gone[n] = slot
		n += count(sides[slot] == below)
	}
	for i, slot := range gone[:n] {
		gone[i] = l.local[slot]
	}
	l.gone.rays = gone[:n]
}

// focus sets the constraints that can be tight along a new edge at member u. At
// an old ray such an edge lies in a face with one of its removed neighbours.
func (l *linker) focus(u int, old bool) {
	l.own = l.own[:0]
	l.size = 0
	l.offsets = l.offsets[:0]
	for w := range l.rowWords {
		words := l.rowWord(w)
		own := words[u]
		if old && own != 0 {
			var atRemoved uint64
			for _, i := range l.gone.rays {
				atRemoved |= words[i]
			}
			own &= atRemoved
		}
		l.own = append(l.own, own)
		l.size += bits.OnesCount64(own)
		for ; own != 0 && l.columnWords > 0; own &= own - 1 {
			l.offsets = append(l.offsets, (64*w+bits.TrailingZeros64(own))*l.columnWords)
		}
	}
}

// near sets m to some members in a range, among them all that share enough constraints.
func (l *linker) near(m *misses, from, to int) {
	m.rays = sized(m.rays, to-from)
	if l.columnWords == 0 || to-from < columnRays {
		// So few are not worth sorting out.
		for i := range m.rays {
			m.rays[i] = int32(from + i)
		}
	} else {
		// Count over the words that cover the range, in whole groups of lanes.
		first := from / (64 * lanes) * lanes
		end := (to + 63) / 64
		l.far = sized(l.far, (end-first+lanes-1)/lanes*lanes)
		findFar(l.far, l.columns[first:], l.offsets, l.need)

		// The members outside the range, in its first and last words, count as far.
		far := l.far[from/64-first : end-first]
		far[0] |= 1<<(from%64) - 1
		far[len(far)-1] |= ^uint64(1) << ((to - 1) % 64)
		m.rays = m.rays[:listClear(m.rays, far, int32(from&^63))]
	}
	l.pack(m)
}

// pack works out what the rays of m miss.
func (l *linker) pack(m *misses) {
	n := len(m.rays)
	used := 0 // bits of the last word
	m.sets = zeroed(m.sets, n)
	for w, own := range l.own {
		size := bits.OnesCount64(own)
		if size == 0 {
			continue
		}
		if used+size > 64 {
			m.sets = append(m.sets, make([]uint64, n)...)
			used = 0
		}
		gather(m.sets[len(m.sets)-n:], m.rays, l.rowWord(w), own, used)
		used += size
	}
}
