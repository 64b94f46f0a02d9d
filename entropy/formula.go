package entropy

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/latex"
)

// Information is I(A;B|Given), or H(A|Given) when B is empty.
type Information struct {
	A, B, Given Set
}

// Summand is a multiple of an Information.
type Summand struct {
	Information
	Coefficient *big.Int
}

// Formula is one way of writing a Relation: it says that the sum of its
// summands is at least 0, or equal to 0.
type Formula struct {
	Summands []Summand
	Equality bool
}

// signedSet is a joint entropy with the sign 1 or -1.
type signedSet struct {
	set  Set
	sign int64
}

// expand returns the joint entropies that add up to m. Some sets may be empty.
func (m Information) expand() [4]signedSet {
	if m.B == 0 {
		return [4]signedSet{{m.A | m.Given, 1}, {m.Given, -1}}
	}
	return [4]signedSet{{m.A | m.Given, 1}, {m.B | m.Given, 1}, {m.A | m.B | m.Given, -1}, {m.Given, -1}}
}

// Formula returns the formula m >= 0, or m = 0.
func (m Information) Formula(equality bool) Formula {
	return Formula{[]Summand{{m, big.NewInt(1)}}, equality}
}

// Joint returns the formula that writes r in joint entropies.
func (r Relation) Joint() Formula {
	f := Formula{make([]Summand, len(r.Terms)), r.Equality}
	for i, t := range r.Terms {
		f.Summands[i] = Summand{Information{A: t.Set}, t.Coefficient}
	}
	return f
}

// Relation returns what f says, in normal form.
func (f Formula) Relation() Relation {
	r := Relation{Equality: f.Equality}
	for _, s := range f.Summands {
		for _, e := range s.expand() {
			r.Terms = append(r.Terms, Term{e.set, new(big.Int).Mul(s.Coefficient, big.NewInt(e.sign))})
		}
	}
	return r.Normal()
}

// Rename returns f with each variable i replaced by to[i].
func (f Formula) Rename(to []int) Formula {
	out := Formula{make([]Summand, len(f.Summands)), f.Equality}
	for i, s := range f.Summands {
		out.Summands[i] = Summand{Information{s.A.Rename(to), s.B.Rename(to), s.Given.Rename(to)}, s.Coefficient}
	}
	return out.sorted()
}

// sorted puts informations before entropies, and small ones first.
func (f Formula) sorted() Formula {
	for i, s := range f.Summands {
		if s.B != 0 && s.B&-s.B < s.A&-s.A {
			f.Summands[i].A, f.Summands[i].B = s.B, s.A
		}
	}
	slices.SortFunc(f.Summands, func(a, b Summand) int {
		return cmp.Or(
			cmp.Compare(min(b.B, 1), min(a.B, 1)), cmp.Compare(a.Given.Len(), b.Given.Len()),
			(a.A | a.B).Compare(b.A|b.B), a.A.Compare(b.A), a.Given.Compare(b.Given),
		)
	})
	return f
}

// style is the punctuation of one output language.
type style struct {
	names                  []string
	given, atMost, atLeast string
	times                  string
}

func textStyle(names []string) style {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = input.Quote(name)
	}
	return style{quoted, "|", " <= ", " >= ", " "}
}

func latexStyle(names []string) style {
	return style{latex.Names(names), `\mid `, ` \le `, ` \ge `, `\,`}
}

// Text writes f with positive terms on both sides. [ParseRelation] reads it.
func (f Formula) Text(names []string) string { return textStyle(names).formula(f) }

// LaTeX writes f for math mode. It may need the package amsmath.
func (f Formula) LaTeX(names []string) string { return latexStyle(names).formula(f) }

// Text writes m, as in "I(A;B|C)".
func (m Information) Text(names []string) string { return textStyle(names).information(m) }

// LaTeX writes m for math mode.
func (m Information) LaTeX(names []string) string { return latexStyle(names).information(m) }

func (st style) formula(f Formula) string {
	var left, right []string
	for _, s := range f.Summands {
		text := st.information(s.Information)
		if s.Coefficient.BitLen() != 1 {
			text = strings.TrimPrefix(s.Coefficient.String(), "-") + st.times + text
		}
		if s.Coefficient.Sign() < 0 {
			left = append(left, text)
		} else {
			right = append(right, text)
		}
	}
	relation := st.atMost
	if len(left) == 0 {
		left, right, relation = right, left, st.atLeast
	}
	if f.Equality {
		relation = " = "
	}
	return cmp.Or(strings.Join(left, " + "), "0") + relation + cmp.Or(strings.Join(right, " + "), "0")
}

func (st style) information(m Information) string {
	list := func(s Set) string { return strings.Join(s.Names(st.names), ",") }
	text := "H(" + list(m.A)
	if m.B != 0 {
		text = "I(" + list(m.A) + ";" + list(m.B)
	}
	if m.Given != 0 {
		text += st.given + list(m.Given)
	}
	return text + ")"
}
