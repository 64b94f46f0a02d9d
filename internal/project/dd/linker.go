package dd

import (
	"math/bits"
	"slices"
)

// linker tests pairs of a facet's members, 64 at a time, on one goroutine.
type linker struct {
	*facet
	// Constraints are given by where their columns start.
	own            []int
	shared, missed []int // the two ends of split
	split          []int
	targets        []block // the near members still to be tested
	near           []block // the members that share enough constraints with this one
	edges          [][2]int32
}

// block is one non-empty word of a set of members.
type block struct {
	at   int
	bits uint64
}

// linkMember finds the new edges from member u to earlier members. Those have
// more constraints, so every pair is tested from its cheaper end, and the
// likeliest third rays are met first.
func (l *linker) linkMember(u int) {
	m := l.members[u]
	if int(m.end-m.start) < l.need {
		return
	}
	l.own = l.own[:0]
	for _, rank := range l.ranks[m.start:m.end] {
		l.own = append(l.own, int(rank)*(l.words+l.gone))
	}
	l.near = l.near[:0]
	l.findNear(u, 0, u/64+1)
	l.targets = append(l.targets[:0], l.near...)
	if last := len(l.targets) - 1; last >= 0 && l.targets[last].at == u/64 {
		l.targets[last].bits &= 1<<(u%64) - 1
	}
	// The constraints of a simple ray are independent, so sharing is enough.
	simple := !m.old && len(l.own) == l.need+1
	if !simple && len(l.targets) > 0 {
		l.findNear(u, u/64+1, l.words)
	}
	for i := range l.targets {
		for b := &l.targets[i]; b.bits != 0; {
			v := 64*b.at + bits.TrailingZeros64(b.bits)
			b.bits &= b.bits - 1
			if simple || l.joins(m, v, l.targets[i:]) {
				l.edges = append(l.edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
}

// joins reports whether m and member v have a new edge, and strikes from the
// targets still to come those that the answer rules out.
func (l *linker) joins(m member, v int, targets []block) bool {
	l.share(v)
	// Two old rays that no removed ray is tight with had their edge, if any, before.
	bothOld := m.old && l.members[v].old
	if bothOld && !l.removedIsTight() {
		l.strike(targets, v)
		return false
	}
	if w := l.third(v); w >= 0 {
		l.share(w)
		l.strike(targets, w)
		return false
	}
	l.strike(targets, v)
	return !bothOld || len(common(m.ray.tight, l.members[v].ray.tight)) == len(l.shared)
}

// share splits the member's own constraints by whether they are tight at w.
func (l *linker) share(w int) {
	own, columns := l.own, l.columns[w/64:]
	l.split = slices.Grow(l.split[:0], len(own))[:len(own)]
	split, n := l.split, 0
	for i, o := range own {
		split[n], split[len(own)-1-(i-n)] = o, o
		n += int(columns[o] >> (w & 63) & 1)
	}
	l.shared, l.missed = split[:n], split[n:]
}

// strike removes the targets for which w, just shared, is a third ray: those
// that are tight at none of the constraints that w misses.
func (l *linker) strike(targets []block, w int) {
	for i := range targets {
		b := &targets[i]
		columns, doomed := l.columns[b.at:], b.bits
		for _, o := range l.missed {
			if doomed &^= columns[o]; doomed == 0 {
				break
			}
		}
		if b.at == w/64 {
			doomed &^= 1 << (w % 64)
		}
		b.bits &^= doomed
	}
}

// tightAmong returns the rays of a block that are tight at all shared constraints.
func (l *linker) tightAmong(b block) uint64 {
	columns, shared := l.columns[b.at:], l.shared
	for ; len(shared) >= 4; shared = shared[4:] {
		if b.bits &= columns[shared[0]] & columns[shared[1]] & columns[shared[2]] & columns[shared[3]]; b.bits == 0 {
			return 0
		}
	}
	for _, o := range shared {
		b.bits &= columns[o]
	}
	return b.bits
}

func (l *linker) removedIsTight() bool {
	for w := range l.gone {
		if l.tightAmong(block{l.words + w, ^uint64(0)}) != 0 {
			return true
		}
	}
	return false
}

// third returns a member other than v that is tight at all shared constraints,
// or -1.
func (l *linker) third(v int) int {
	for _, b := range l.near {
		if b.at == v/64 {
			b.bits &^= 1 << (v % 64)
		}
		if found := l.tightAmong(b); found != 0 {
			return 64*b.at + bits.TrailingZeros64(found)
		}
	}
	return -1
}

// findNear appends to l.near the members other than u, in the given words, that
// share at least l.need of its constraints.
func (l *linker) findNear(u, from, to int) {
	need := max(l.need, 0)
	slack := len(l.own) - need
	for w := from; w < to; w++ {
		var out uint64
		if rest := len(l.members) - 64*w; rest < 64 {
			out = ^uint64(0) << rest
		}
		if w == u/64 {
			out |= 1 << (u % 64)
		}
		if slack < 16 {
			out = missFew(l.columns[w:], l.own, slack, out)
		} else if need > 0 {
			out = hitFew(l.columns[w:], l.own, need, out)
		}
		if out != ^uint64(0) {
			l.near = append(l.near, block{w, ^out})
		}
	}
}

// missFew adds to out the rays that miss more than slack < 16 of the columns.
// Each ray has a binary counter, spread over four words, that overflows at one
// miss too many. Rare constraints come first, so most blocks end early.
func missFew(columns []uint64, offsets []int, slack int, out uint64) uint64 {
	start := uint64(15 - slack)
	c0, c1, c2, c3 := -(start & 1), -(start >> 1 & 1), -(start >> 2 & 1), -(start >> 3 & 1)
	for _, o := range offsets {
		carry := ^columns[o]
		c0, carry = c0^carry, c0&carry
		c1, carry = c1^carry, c1&carry
		c2, carry = c2^carry, c2&carry
		c3, carry = c3^carry, c3&carry
		if out |= carry; out == ^uint64(0) {
			break
		}
	}
	return out
}

// hitFew adds to out the rays that are in fewer than need > 0 of the columns.
// It counts only to 64, so with a larger need the test for a third ray has more
// to rule out.
func hitFew(columns []uint64, offsets []int, need int, out uint64) uint64 {
	start := uint64(64 - min(need, 64))
	c0, c1, c2, c3, c4, c5 := -(start & 1), -(start >> 1 & 1), -(start >> 2 & 1), -(start >> 3 & 1), -(start >> 4 & 1), -(start >> 5 & 1)
	var enough uint64
	for _, o := range offsets {
		carry := columns[o]
		c0, carry = c0^carry, c0&carry
		c1, carry = c1^carry, c1&carry
		c2, carry = c2^carry, c2&carry
		c3, carry = c3^carry, c3&carry
		c4, carry = c4^carry, c4&carry
		c5, carry = c5^carry, c5&carry
		enough |= carry
	}
	return out | ^enough
}
