package spanned

import (
	"iter"
	"math/bits"

	"github.com/causalent/causalent/internal/perm"
)

// set has a bit for each generator. It is a string, so that it can be the key of a map.
type set string

func fullSet(n int) set {
	b := make([]byte, (n+7)/8)
	for i := range n {
		add(b, i)
	}
	return set(b)
}

func add(b []byte, i int) { b[i/8] |= 1 << (i % 8) }

func intersect(b []byte, s set) {
	for k := range b {
		b[k] &= s[k]
	}
}

func (s set) len() (count int) {
	for k := range len(s) {
		count += bits.OnesCount8(s[k])
	}
	return count
}

func (s set) all() iter.Seq[int] {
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

// image writes that of s under p into b.
func (s set) image(p perm.Perm, b []byte) {
	clear(b)
	for i := range s.all() {
		add(b, p[i])
	}
}
