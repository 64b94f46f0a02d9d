package dd

// The minimal sets among those of a linker.
//
// A lightest set contains none but its equals, so it is minimal if it has none. Either
// way it rules out all the sets that contain it. Striking those out and repeating takes
// one pass for each minimal set, over a list that shrinks quickly.

import "math/bits"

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
	// The first words are scanned quickly, and only a hit is compared in full.
	n := len(m.rays)
	for i := 0; ; i++ {
		i += firstSubset(m.sets[i:n], other.sets[j])
		if i == n {
			return false
		}
		if m.within(i, other, j) {
			return true
		}
	}
}

// weight returns the size of set i.
func (m *misses) weight(i int) (n int) {
	for ; i < len(m.sets); i += len(m.rays) {
		n += bits.OnesCount64(m.sets[i])
	}
	return n
}

// candidate is a member of linker.earlier that has not been ruled out.
type candidate struct {
	set uint64 // the first word
	key uint64 // its weight, then its index, in 32 bits each: the least key is a lightest set
}

// noKey is above every key.
const noKey = ^uint64(0)

func keyOf(weight, index int) uint64 { return uint64(weight)<<32 | uint64(index) }

func weightOf(key uint64) int { return int(key >> 32) }

func indexOf(key uint64) int32 { return int32(key) }

// keyIf returns key if stays is 1, and noKey if it is 0, with no branch.
func keyIf(stays int, key uint64) uint64 { return key | uint64(stays-1) }

// choose sets l.found to the earlier members that share enough and, unless all of those
// are wanted, whose set contains no other's.
func (l *linker) choose(all bool) {
	m := &l.earlier
	wide := len(m.sets) > len(m.rays) // a set takes several words
	open, lightest := l.shareEnough(wide)
	l.found = l.found[:0]
	if all {
		for _, c := range open {
			l.found = append(l.found, indexOf(c.key))
		}
		return
	}
	if !wide && weightOf(lightest) == 1 {
		open, lightest = l.chooseSingles(open)
	}
	for len(open) > 0 {
		i := indexOf(lightest)
		var equals int
		if wide {
			open, equals, lightest = m.strike(open, lightest)
		} else {
			open, equals, lightest = strikeWord(open, m.sets[i])
		}
		if equals == 1 { // only itself
			l.found = append(l.found, i)
		}
	}
}

// shareEnough returns the earlier members that miss few enough constraints to be
// neighbours and, if there are any, their least key.
func (l *linker) shareEnough(wide bool) (open []candidate, least uint64) {
	m := &l.earlier
	if cap(l.open) < len(m.rays) {
		l.open = make([]candidate, 2*len(m.rays))
	}
	open = l.open[:len(m.rays)]
	least = noKey
	slack := l.size - l.need
	n := 0
	for i, set := range m.sets[:len(open)] {
		weight := bits.OnesCount64(set)
		if wide {
			weight = m.weight(i)
		}
		key := keyOf(weight, i)
		least = min(least, key)
		open[n] = candidate{set, key}
		n += count(weight <= slack)
	}
	return open[:n], least
}

// chooseSingles deals with all the sets of one constraint at once, when none is
// empty. It returns the candidates that are left, and their least key.
func (l *linker) chooseSingles(open []candidate) (left []candidate, least uint64) {
	found := sized(l.found, len(open))
	n := 0
	for _, c := range open {
		found[n] = indexOf(c.key)
		n += count(c.key < keyOf(2, 0))
	}
	l.found = found[:n]

	// A single is minimal unless another is the same constraint.
	var once, twice uint64
	sets := l.earlier.sets
	for _, i := range l.found {
		twice |= once & sets[i]
		once |= sets[i]
	}
	l.keep(func(i int) bool { return sets[i]&twice == 0 })

	// A set that has the constraint of any single contains that single.
	least = noKey
	n = 0
	for _, c := range open {
		stays := count(c.set&once == 0)
		open[n] = c
		n += stays
		least = min(least, keyIf(stays, c.key))
	}
	return open[:n], least
}

// strike drops the candidates whose set contains that of the one with the given
// key. It returns how many were equal to it, and the least key that is left.
func (m *misses) strike(open []candidate, key uint64) (left []candidate, equals int, least uint64) {
	left = open[:0]
	least = noKey
	for _, c := range open {
		if !m.within(int(indexOf(key)), m, int(indexOf(c.key))) {
			left = append(left, c)
			least = min(least, c.key)
		} else if weightOf(c.key) == weightOf(key) {
			equals++
		}
	}
	return left, equals, least
}

// strikeWord is strike for sets of one word, without a branch to mispredict.
//
//go:noinline
func strikeWord(open []candidate, set uint64) (left []candidate, equals int, least uint64) {
	least = noKey
	n := 0
	for _, c := range open {
		stays := count(set&^c.set != 0)
		open[n] = c
		n += stays
		equals += count(c.set == set)
		least = min(least, keyIf(stays, c.key))
	}
	return open[:n], equals, least
}
