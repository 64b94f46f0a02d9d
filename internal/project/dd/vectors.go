package dd

import (
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// vectors holds numbered primitive vectors. Those that fit are kept in words,
// with a bound on their entries that tells when word arithmetic is safe.
type vectors struct {
	dim   int
	words []int64
	width []uint8        // no entry has more bits; tooWide if the vector is in large
	large []exact.Vector // reaches only as far as it has to
	extra int64          // the bytes in large, about
	a, b  exact.Vector   // scratch
}

const (
	safeBits = 62 // two numbers of this width add without overflow
	tooWide  = 64 // a number of this width or more does not fit an int64
)

// grow adds a zero vector.
func (s *vectors) grow() {
	s.words = append(withRoom(s.words, s.dim), make([]int64, s.dim)...)
	s.width = append(s.width, 0)
}

// withRoom returns s with room for n more entries. It doubles, where append would add only a quarter
// to a long slice: with that, copying and fresh pages took a quarter of a large cone's time.
func withRoom[T int64 | node | [2]int32](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return slices.Grow(s, len(s)+n)
}

// at returns the words of vector i, which mean nothing if it is too wide.
func (s *vectors) at(i int32) []int64 { return s.words[int(i)*s.dim:][:s.dim] }

// setUnit makes the unused vector i the unit vector of a column.
func (s *vectors) setUnit(i int32, col int) {
	v := s.at(i)
	clear(v)
	v[col] = 1
	s.width[i] = 1
}

// read returns vector i in the storage of v.
func (s *vectors) read(i int32, v exact.Vector) exact.Vector {
	v = v[:0]
	if s.width[i] == tooWide {
		return append(v, s.large[i]...)
	}
	for _, x := range s.at(i) {
		v = append(v, exact.NewInt(x))
	}
	return v
}

// write copies v to vector i.
func (s *vectors) write(i int32, v exact.Vector) {
	s.drop(i)
	words := s.at(i)
	width := 0
	for k, x := range v {
		words[k], _ = x.Int64()
		width = max(width, x.BitLen())
	}
	s.width[i] = uint8(min(width, tooWide))
	if width >= tooWide {
		for len(s.large) <= int(i) {
			s.large = append(s.large, nil)
		}
		s.large[i] = append(exact.Vector(nil), v...)
		s.extra += bytesOf(v)
	}
}

// drop lets go of what vector i holds outside the words.
func (s *vectors) drop(i int32) {
	if s.width[i] == tooWide {
		s.extra -= bytesOf(s.large[i])
		s.large[i] = nil
		s.width[i] = 0
	}
}

func bytesOf(v exact.Vector) (n int64) {
	for _, x := range v {
		n += int64(64 + x.BitLen()/8)
	}
	return n
}

// form is a constraint, ready to be evaluated many times.
type form struct {
	row   exact.Row
	terms []term
	room  int // the widest vector at which no partial sum passes safeBits
}

type term struct {
	col int
	val int64
}

func (f *form) set(h exact.Row) {
	f.row = h
	f.terms = f.terms[:0]
	width := 0
	for _, t := range h {
		val, _ := t.Val.Int64()
		f.terms = append(f.terms, term{t.Col, val})
		width = max(width, t.Val.BitLen())
	}
	// A product has at most the sum of the widths, and adding n of them takes log n more
	// bits. A row too wide for words has negative room, so its terms are never used.
	f.room = safeBits - width - bits.Len(uint(len(h)))
}

// dot returns the value of f at vector i.
func (s *vectors) dot(f *form, i int32) exact.Int {
	if int(s.width[i]) > f.room {
		s.a = s.read(i, s.a)
		return f.row.Dot(s.a)
	}
	v := s.at(i)
	var sum int64
	for _, t := range f.terms {
		sum += t.val * v[t.col]
	}
	return exact.NewInt(sum)
}

// mix sets vector i to the primitive form of p×a + q×b, which must not be 0.
func (s *vectors) mix(i int32, p exact.Int, a int32, q exact.Int, b int32) {
	if g := exact.GCD(p, q); !g.IsOne() {
		p, q = p.Quo(g), q.Quo(g)
	}
	if max(p.BitLen()+int(s.width[a]), q.BitLen()+int(s.width[b])) > safeBits {
		s.mixLarge(i, p, a, q, b)
		return
	}
	s.drop(i)
	x, _ := p.Int64()
	y, _ := q.Int64()
	v, va, vb := s.at(i), s.at(a), s.at(b)
	var all int64   // every bit of every magnitude, so as wide as the widest
	var g exact.Int // the divisor of the entries so far
	for k := range v {
		v[k] = x*va[k] + y*vb[k]
		all |= max(v[k], -v[k])
		if !g.IsOne() && v[k] != 0 {
			g = exact.GCD(exact.NewInt(v[k]), g)
		}
	}
	if d, _ := g.Int64(); d > 1 {
		all = 0
		for k := range v {
			v[k] /= d
			all |= max(v[k], -v[k])
		}
	}
	s.width[i] = uint8(bits.Len64(uint64(all)))
}

// mixLarge is mix in integers of any size.
func (s *vectors) mixLarge(i int32, p exact.Int, a int32, q exact.Int, b int32) {
	s.a = s.read(a, s.a)
	s.b = s.read(b, s.b)
	v := s.a
	var g exact.Int
	for k := range v {
		v[k] = exact.Cross(p, v[k], q, s.b[k])
		if !g.IsOne() {
			g = exact.GCD(v[k], g)
		}
	}
	for k := 0; k < len(v) && !g.IsOne(); k++ {
		v[k] = v[k].Quo(g)
	}
	s.write(i, v)
}
