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

// hasEmptySet reports whether a form in entropies has column 0, which the format forbids.
func (f form) hasEmptySet() bool { return f.at(0).sign() != 0 }

func (f form) valueAt(x vector) (sum Number) {
	for _, t := range f {
		sum = sum.plus(t.val, x[t.col])
	}
	return sum
}

// primitive returns the positive multiple of f with coprime values.
func (f form) primitive() form {
	var divisor Number
	for _, t := range f {
		divisor = gcd(divisor, t.val)
		if divisor == one {
			return f
		}
	}
	out := slices.Clone(f)
	for i := range out {
		out[i].val = out[i].val.over(divisor)
	}
	return out
}

// key is the same for two forms exactly when one is a positive multiple of the other.
func (f form) key() string {
	text := make([]byte, 0, 128)
	for _, t := range f.primitive() {
		// A varint shows where it ends, and a space ends the digits, so the text reads only one way.
		text = binary.AppendUvarint(text, uint64(t.col))
		text = t.val.appendTo(text)
		text = append(text, ' ')
	}
	return string(text)
}

// zeroKey is the key of the form with no terms.
const zeroKey = ""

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

// cancel returns the primitive combination of p and f in which a column is 0. p must be
// positive there. Then f has a positive weight, and so has p if f is negative there.
func cancel(p, f form, col int) form {
	terms := make([]term, 0, len(p)+len(f))
	terms = p.scaledOnto(terms, f.at(col).neg())
	terms = f.scaledOnto(terms, p.at(col))
	return collect(terms).primitive()
}

// relation says that a form is at least 0, or is 0.
type relation struct {
	form
	equality bool
}

func (r relation) holdsAt(x vector) bool { return r.allows(r.valueAt(x)) }

// allows reports whether r holds where its form has a value.
func (r relation) allows(value Number) bool {
	sign := value.sign()
	return sign == 0 || sign > 0 && !r.equality
}

// key is the same for relations that differ only by a factor that keeps their sense.
func (r relation) key() string {
	if r.equality {
		return "=" + min(r.form.key(), r.neg().key())
	}
	return ">" + r.form.key()
}
