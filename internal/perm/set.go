package perm

import (
	"iter"
	"math/bits"
)

// Set has a bit for each point. It is a string, so that it can be the key of a map.
type Set string

// Bits is a Set that is being written.
type Bits []byte

// NoBits returns the empty set among n points.
func NoBits(n int) Bits { return make(Bits, (n+7)/8) }

// FullSet returns the set of all n points.
func FullSet(n int) Set {
	b := NoBits(n)
	for i := range n {
		b.Add(i)
	}
	return Set(b)
}

// Add puts a point in.
func (b Bits) Add(i int) { b[i>>3] |= 1 << (i & 7) }

// Remove takes a point out.
func (b Bits) Remove(i int) { b[i>>3] &^= 1 << (i & 7) }

// Intersect takes out the points that s lacks, and reports whether there were any.
func (b Bits) Intersect(s Set) (shrunk bool) {
	for k := range b {
		shrunk = shrunk || b[k]&^s[k] != 0
		b[k] &= s[k]
	}
	return shrunk
}

// Has reports whether a point is in.
func (s Set) Has(i int) bool { return s[i>>3]>>(i&7)&1 == 1 }

// Len returns the number of points.
func (s Set) Len() (count int) {
	for k := range len(s) {
		count += bits.OnesCount8(s[k])
	}
	return count
}

// All yields the points in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k := range len(s) {
			for rest := s[k]; rest != 0; rest &= rest - 1 {
				if !yield(8*k + bits.TrailingZeros8(rest)) {
					return
				}
			}
		}
	}
}

// Image returns that of s under p.
func (s Set) Image(p Perm) Set {
	b := make(Bits, len(s))
	for i := range s.All() {
		b.Add(p[i])
	}
	return Set(b)
}
