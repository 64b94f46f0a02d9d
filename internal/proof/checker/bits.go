package checker

import (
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

func (s bitset) holdsAll(list []int) bool {
	return !slices.ContainsFunc(list, func(k int) bool { return s[k/64]>>(k%64)&1 == 0 })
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

// holdsShared reports whether s holds all that a and b share.
func (s bitset) holdsShared(a, b bitset) bool {
	for w := range s {
		if a[w]&b[w]&^s[w] != 0 {
			return false
		}
	}
	return true
}
