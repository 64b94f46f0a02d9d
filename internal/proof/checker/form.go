package checker

import (
	"encoding/binary"
	"slices"
)

// form is a linear form: columns increase, and no value is 0.
type form []term

type term struct {
	col int
	val Number
}

// collect adds up terms, which it overwrites.
func collect(terms []term) form {
	slices.SortFunc(terms, func(a, b term) int { return a.col - b.col })
	sum := terms[:0]
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].col == t.col {
			sum[last].val = sum[last].val.plus(t.val, one)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.val.sign() == 0 })
}

// scaledOnto appends the terms of k×f.
func (f form) scaledOnto(terms []term, k Number) []term {
	for _, t := range f {
		terms = append(terms, term{t.col, t.val.times(k)})
	}
	return terms
}

func (f form) neg() form { return f.scaledOnto(nil, minusOne) }

func (f form) at(col int) Number {
	if i, ok := slices.BinarySearchFunc(f, col, func(t term, c int) int { return t.col - c }); ok {
		return f[i].val
	}
	return Number{}
}

func (f form) valueAt(x vector) (sum Number) {
	for _, t := range f {
		sum = sum.plus(t.val, x[t.col])
	}
	return sum
}

// primitive returns the positive multiple of f with coprime values.
func (f form) primitive() form {
	var g Number
	for _, t := range f {
		if g = gcd(g, t.val); g == one {
			return f
		}
	}
	out := slices.Clone(f)
	for i := range out {
		out[i].val = out[i].val.over(g)
	}
	return out
}

// key is the same for two forms exactly when one is a positive multiple of the other.
func (f form) key() string {
	text := make([]byte, 0, 128)
	for _, t := range f.primitive() {
		text = append(t.val.appendTo(binary.AppendUvarint(text, uint64(t.col))), ' ')
	}
	return string(text)
}

// readForm checks that the indices of p are below limit.
func readForm(p Pairs, limit int) (form, bool) {
	terms := make([]term, len(p))
	for i, pair := range p {
		col, ok := pair[0].index(limit)
		if !ok {
			return nil, false
		}
		terms[i] = term{col, pair[1]}
	}
	return collect(terms), true
}

// vector is a dense list of numbers.
type vector []Number

func (v vector) dot(w vector) Number {
	// Words are below 2³¹, so a sum below 2⁶² has room for one more product.
	var sum int64
	for i := range v {
		a, b := &v[i], &w[i]
		if a.big != nil || b.big != nil || sum >= 1<<62 || sum <= -1<<62 {
			total := Small(sum)
			for ; i < len(v); i++ {
				total = total.plus(v[i], w[i])
			}
			return total
		}
		sum += a.word * b.word
	}
	return Small(sum)
}

func (v vector) form() form {
	var f form
	for col, val := range v {
		if val.sign() != 0 {
			f = append(f, term{col, val})
		}
	}
	return f
}

// blend returns the primitive form of a×v + b×w.
func blend(a Number, v vector, b Number, w vector) vector {
	out := make(vector, len(v))
	var g Number
	for i := range out {
		if out[i] = a.times(v[i]).plus(b, w[i]); g != one {
			g = gcd(g, out[i])
		}
	}
	for i := 0; i < len(out) && g != one && g.sign() != 0; i++ {
		out[i] = out[i].over(g)
	}
	return out
}
