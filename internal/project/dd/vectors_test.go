package dd

import (
	"testing"

	"github.com/causalent/causalent/internal/exact"
)

// largest returns the largest number of a width, less some.
func largest(width, less int) exact.Int {
	return exact.One.Lsh(width).Sub(exact.NewInt(int64(1 + less)))
}

// Entries that all have the same sign and fill their widths are the first to overflow.
// Every pair of widths is tried, so each guard is met from both sides.
func TestWordArithmeticNeverOverflows(t *testing.T) {
	const dim = 7
	s := vectors{dim: dim}
	for range 3 {
		s.grow()
	}
	filled := func(width, less int) exact.Vector {
		v := make(exact.Vector, dim)
		for k := range v {
			v[k] = largest(width, less+k%2)
		}
		return v
	}
	for width := 2; width <= 66; width++ {
		a, b := filled(width, 0), filled(width, 1)
		s.write(0, a)
		s.write(1, b)
		if got := s.read(0, nil); !got.Sparse().Equal(a.Sparse()) {
			t.Fatalf("wrote %v, and read %v", a, got)
		}
		for other := 2; other <= 66; other++ {
			var f form
			f.set(filled(other, 0).Sparse())
			if got, want := s.dot(&f, 0), f.row.Dot(a); got.Cmp(want) != 0 {
				t.Fatalf("widths %d and %d: the product is %v, not %v", width, other, got, want)
			}
			p, q := largest(other, 0), largest(other, 1)
			s.mix(2, p, 0, q, 1)
			want := exact.Combine(p, a.Sparse(), q, b.Sparse()).Primitive()
			if got := s.read(2, nil).Sparse(); !got.Equal(want) {
				t.Fatalf("widths %d and %d: the mix is %v, not %v", width, other, got, want)
			}
		}
	}
}
