package dd

import "math/bits"

// The loops over bit sets that take most of a cut's time. Those with Go in the
// name have a twin in assembly.

// lanes is the number of words that missMany takes at a time.
const lanes = 4

// findFar sets in far, whose length lanes divides, members that are in fewer than
// need of the columns at the offsets. It may leave some out if need passes 64.
func findFar(far, columns []uint64, offsets []int, need int) {
	// Count whichever is fewer to tell: the misses that are allowed, or the hits needed.
	slack := len(offsets) - need
	switch {
	case need == 0:
		clear(far)
	case slack < 32:
		missMany(far, columns, offsets, slack)
	default:
		for w := range far {
			far[w] = hitFew(columns[w:], offsets, need)
		}
	}
}

// spread returns a word with bit i of n in every position.
func spread(n uint64, i int) uint64 { return -(n >> i & 1) }

// missManyGo sets in far the members that miss more than slack < 32 of the
// columns. Each has a binary counter, spread over five words, that overflows at
// one miss too many.
func missManyGo(far, columns []uint64, offsets []int, slack int) {
	start := uint64(31 - slack)
	for w := range far {
		// Word cᵢ has bit i of 64 counters, so each line below is 64 half adders.
		c0, c1, c2, c3, c4 := spread(start, 0), spread(start, 1), spread(start, 2), spread(start, 3), spread(start, 4)
		var out uint64
		for _, o := range offsets {
			carry := ^columns[w+o]
			c0, carry = c0^carry, c0&carry
			c1, carry = c1^carry, c1&carry
			c2, carry = c2^carry, c2&carry
			c3, carry = c3^carry, c3&carry
			c4, carry = c4^carry, c4&carry
			out |= carry
			if out == ^uint64(0) {
				break
			}
		}
		far[w] = out
	}
}

// hitFew returns the members that are in fewer than min(need, 64) > 0 of the
// columns. Its counters are those of missManyGo with a sixth word, and count hits.
func hitFew(columns []uint64, offsets []int, need int) uint64 {
	start := uint64(64 - min(need, 64))
	c0, c1, c2 := spread(start, 0), spread(start, 1), spread(start, 2)
	c3, c4, c5 := spread(start, 3), spread(start, 4), spread(start, 5)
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
	return ^enough
}

// listClear writes the numbers, from first, of the bits that are 0 in set, and
// returns how many they are.
func listClear(list []int32, set []uint64, first int32) (n int) {
	for _, word := range set {
		for word = ^word; word != 0; word &= word - 1 {
			list[n] = first + int32(bits.TrailingZeros64(word))
			n++
		}
		first += 64
	}
	return n
}

// gatherGo adds to each of sets the bits of own that its ray's row lacks, moved
// together to start at bit shift.
func gatherGo(sets []uint64, rays []int32, rows []uint64, own uint64, shift int) {
	// moved says where each bit of own goes. Its spare entry saves a bounds check.
	var moved [65]uint64
	for rest := own; rest != 0; rest &= rest - 1 {
		moved[bits.TrailingZeros64(rest)] = 1 << shift
		shift++
	}
	for i, ray := range rays {
		set := sets[i]
		for rest := own &^ rows[ray]; rest != 0; rest &= rest - 1 {
			set |= moved[bits.TrailingZeros64(rest)]
		}
		sets[i] = set
	}
}

// firstSubsetGo returns the index of the first of sets that lies in set, or else
// their number.
func firstSubsetGo(sets []uint64, set uint64) int {
	for i, s := range sets {
		if s&^set == 0 {
			return i
		}
	}
	return len(sets)
}
