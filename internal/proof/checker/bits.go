package checker

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A set of variables, nodes or letters is an integer, with bit i for member i.

func has[Set int | uint32](set Set, member int) bool { return set>>member&1 == 1 }

// union returns that of the sets whose numbers are in chosen.
func union(sets []int, chosen int) (all int) {
	for i, set := range sets {
		if has(chosen, i) {
			all |= set
		}
	}
	return all
}

// image replaces each member v of a set by to[v].
func image(set uint32, to []int) (result uint32) {
	for v, target := range to {
		result |= (set >> v & 1) << target
	}
	return result
}

// bitset is a set of the numbers below a limit of any size.
type bitset []uint64

func newBitset(limit int) bitset { return make(bitset, limit/64+1) }

func (s bitset) add(k int) { s[k/64] |= 1 << (k % 64) }

func (s bitset) has(k int) bool { return s[k/64]>>(k%64)&1 == 1 }

func bitsetOf(list []int32, limit int) bitset {
	s := newBitset(limit)
	for _, k := range list {
		s.add(int(k))
	}
	return s
}

// key is the same for two sets with one limit exactly when they are equal.
func (s bitset) key() string {
	text := make([]byte, 0, 8*len(s))
	for _, word := range s {
		text = binary.LittleEndian.AppendUint64(text, word)
	}
	return string(text)
}

func (s bitset) size() int { return sharedCount(s, s) }

func intersection(a, b bitset) bitset {
	shared := slices.Clone(a)
	for w := range shared {
		shared[w] &= b[w]
	}
	return shared
}

func sharedCount(a, b bitset) (n int) {
	for w := range a {
		n += bits.OnesCount64(a[w] & b[w])
	}
	return n
}

// missedCount returns how many members of a are not in b, but stops counting once they are over most.
func missedCount(a, b bitset, most int) (n int) {
	for w := 0; w < len(a) && n <= most; w++ {
		n += bits.OnesCount64(a[w] &^ b[w])
	}
	return n
}

// holdsShared reports whether s holds all that a and b share.
func (s bitset) holdsShared(a, b bitset) bool {
	for w := range s {
		if a[w]&b[w]&^s[w] != 0 {
			return false
		}
	}
	return true
}
