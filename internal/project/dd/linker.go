package dd

import "math/bits"

// linker finds the new edges at a facet's members, on one goroutine.
//
// Seen from one member, another ray is the set of the member's own constraints
// that it misses. The neighbours are those whose set contains no other's.
type linker struct {
	*facet
	own     []uint64 // by plane
	size    int      // of own
	offsets []int    // where the columns of own start
	far     []uint64

	gone, earlier, later misses // its removed neighbours, and members near it
	open                 []candidate
	found                []int32  // in earlier
	met                  []uint64 // by slot: stamp, if it is a neighbour of the old member
	stamp                uint64
	edges                [][2]int32
}

// misses lists rays with the constraints that they miss, packed into as few
// words as may be: every first word, then every second word, and so on.
type misses struct {
	rays []int32 // places in facet.slots
	sets []uint64
}

// within reports whether set i of m is a subset of set j of other.
func (m *misses) within(i int, other *misses, j int) bool {
	for ; i < len(m.sets); i, j = i+len(m.rays), j+len(other.rays) {
		if m.sets[i]&^other.sets[j] != 0 {
			return false
		}
	}
	return true
}

// anyWithin reports whether some set of m is a subset of set j of other.
func (m *misses) anyWithin(other *misses, j int) bool {
	for i, n := 0, len(m.rays); ; i++ {
		if i += firstSubset(m.sets[i:n], other.sets[j]); i == n {
			return false
		} else if m.within(i, other, j) {
			return true
		}
	}
}

func (m *misses) weight(i int) (n int) {
	for ; i < len(m.sets); i += len(m.rays) {
		n += bits.OnesCount64(m.sets[i])
	}
	return n
}

// candidate is a member of linker.earlier.
type candidate struct {
	set uint64 // the first word
	key uint64 // its weight, then its index
}

func (l *linker) linkMembers(from, to int) {
	l.met = sized(l.met, len(l.cone.nodes))
	for u := max(from, 1); u < to; u++ {
		l.linkMember(u)
	}
}

// linkMember finds the new edges from member u to earlier members. Those have
// more constraints, so every pair is tested from its cheaper end.
func (l *linker) linkMember(u int) {
	c, slot := l.cone, l.slots[u]
	old := c.sides[slot] == on
	if l.focus(u, old); l.size < l.need {
		return
	}
	l.near(&l.earlier, 0, u)
	// The constraints of a simple ray are independent, so sharing is enough.
	simple := !old && l.size == l.need+1
	l.choose(simple)
	if old {
		l.keep(func(i int) bool { return l.met[l.slots[l.earlier.rays[i]]] != l.stamp })
	}
	if old && len(l.found) > 0 {
		l.pack(&l.gone)
		l.keep(func(i int) bool { return l.gone.anyWithin(&l.earlier, i) })
	}
	if !simple && len(l.found) > 0 {
		l.near(&l.later, u+1, l.members)
		l.keep(func(i int) bool { return !l.later.anyWithin(&l.earlier, i) })
	}
	for _, i := range l.found {
		l.edges = append(l.edges, [2]int32{slot, l.slots[l.earlier.rays[i]]})
	}
}

func (l *linker) keep(wanted func(i int) bool) {
	n := 0
	for _, i := range l.found {
		l.found[n] = i
		n += count(wanted(int(i)))
	}
	l.found = l.found[:n]
}

// focus sets the constraints that can be tight along a new edge at member u. At
// an old ray such an edge lies in a face with one of its removed neighbours.
func (l *linker) focus(u int, old bool) {
	if old {
		neighbours, sides := l.cone.nodes[l.slots[u]].neighbours, l.cone.sides
		gone, n := sized(l.gone.rays, len(neighbours)), 0
		l.stamp++
		met, stamp := l.met, l.stamp
		for _, slot := range neighbours {
			gone[n], met[slot] = slot, stamp
			n += count(sides[slot] == below)
		}
		for i, slot := range gone[:n] {
			gone[i] = l.local[slot]
		}
		l.gone.rays = gone[:n]
	}
	l.own, l.size, l.offsets = l.own[:0], 0, l.offsets[:0]
	for p := range l.planes {
		plane := l.plane(p)
		own := plane[u]
		if old && own != 0 {
			var reach uint64
			for _, i := range l.gone.rays {
				reach |= plane[i]
			}
			own &= reach
		}
		l.own, l.size = append(l.own, own), l.size+bits.OnesCount64(own)
		for ; own != 0 && l.words > 0; own &= own - 1 {
			l.offsets = append(l.offsets, (64*p+bits.TrailingZeros64(own))*l.words)
		}
	}
}

// near lists some members in a range, with all that share enough constraints.
func (l *linker) near(m *misses, from, to int) {
	rays, n := sized(m.rays, to-from), 0
	if l.words == 0 || to-from < columnRays {
		for ; from+n < to; n++ {
			rays[n] = int32(from + n)
		}
	} else {
		first, end := from/(64*lanes)*lanes, (to+63)/64
		l.far = sized(l.far, (end-first+lanes-1)/lanes*lanes)
		findFar(l.far, l.columns[first:], l.offsets, l.need)
		l.far[from/64-first] |= 1<<(from%64) - 1
		l.far[end-1-first] |= ^uint64(1) << ((to - 1) % 64)
		n = listClear(rays, l.far[from/64-first:end-first], int32(from&^63))
	}
	m.rays = rays[:n]
	l.pack(m)
}

// pack works out what the rays of m miss.
func (l *linker) pack(m *misses) {
	n, used := len(m.rays), 0
	m.sets = zeroed(m.sets, n)
	for p, own := range l.own {
		size := bits.OnesCount64(own)
		if size == 0 {
			continue
		}
		if used+size > 64 {
			m.sets, used = append(m.sets, make([]uint64, n)...), 0
		}
		gather(m.sets[len(m.sets)-n:], m.rays, l.plane(p), own, used)
		used += size
	}
}

// choose finds the earlier members that share enough and, unless all of those
// are wanted, whose set contains no other's. A lightest set contains none but
// its equals, and rules out all that contain it.
func (l *linker) choose(all bool) {
	m := &l.earlier
	if cap(l.open) < len(m.rays) {
		l.open = make([]candidate, 2*len(m.rays))
	}
	open, n, lightest := l.open[:len(m.rays)], 0, ^uint64(0)
	wide, slack := len(m.sets) > len(m.rays), l.size-l.need
	for i, set := range m.sets[:len(open)] {
		weight := bits.OnesCount64(set)
		if wide {
			weight = m.weight(i)
		}
		key := uint64(weight)<<32 | uint64(i)
		open[n], lightest = candidate{set, key}, min(lightest, key)
		n += count(weight <= slack)
	}
	l.found, open = l.found[:0], open[:n]
	if all {
		for _, c := range open {
			l.found = append(l.found, int32(c.key))
		}
		return
	}
	if !wide && lightest>>32 == 1 {
		open, lightest = l.chooseSingles(open)
	}
	for len(open) > 0 {
		i, equals := int32(lightest), 0
		if wide {
			open, equals, lightest = m.strike(open, lightest)
		} else {
			open, equals, lightest = strikeWord(open, m.sets[i])
		}
		if equals == 1 {
			l.found = append(l.found, i)
		}
	}
}

// chooseSingles deals with all the sets of one constraint at once, when none is
// empty. It returns the candidates that are left, and their least key.
func (l *linker) chooseSingles(open []candidate) (left []candidate, least uint64) {
	found, n := sized(l.found, len(open)), 0
	for _, c := range open {
		found[n] = int32(c.key)
		n += count(c.key < 2<<32)
	}
	var once, twice uint64
	sets := l.earlier.sets
	for _, i := range found[:n] {
		once, twice = once|sets[i], twice|once&sets[i]
	}
	l.found = found[:n]
	l.keep(func(i int) bool { return sets[i]&twice == 0 })
	n, least = 0, ^uint64(0)
	for _, c := range open {
		stays := count(c.set&once == 0)
		open[n] = c
		n, least = n+stays, min(least, c.key|uint64(stays-1))
	}
	return open[:n], least
}

// strike drops the candidates whose set contains that of the one with the given
// key. It returns how many were equal to it, and the least key that is left.
func (m *misses) strike(open []candidate, key uint64) (left []candidate, equals int, least uint64) {
	left, least = open[:0], ^uint64(0)
	for _, c := range open {
		if !m.within(int(int32(key)), m, int(int32(c.key))) {
			left, least = append(left, c), min(least, c.key)
		} else if c.key>>32 == key>>32 {
			equals++
		}
	}
	return left, equals, least
}

// strikeWord is strike for sets of one word, without a branch to mispredict.
//
//go:noinline
func strikeWord(open []candidate, set uint64) (left []candidate, equals int, least uint64) {
	n, least := 0, ^uint64(0)
	for _, c := range open {
		stays := count(set&^c.set != 0)
		open[n] = c
		n, equals, least = n+stays, equals+count(c.set == set), min(least, c.key|uint64(stays-1))
	}
	return open[:n], equals, least
}
