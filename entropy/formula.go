package entropy

import (
	"cmp"
	"math/big"
	"slices"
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

// smallTerm is a Term whose coefficient fits in a word.
type smallTerm struct {
	set   Set
	times int64
}

// expand returns the joint entropies that add up to m, with the coefficients 1 and -1.
// Some sets may be empty.
func (m Information) expand() [4]smallTerm {
	if m.B == 0 {
		return [4]smallTerm{{m.A | m.Given, 1}, {m.Given, -1}}
	}
	return [4]smallTerm{{m.A | m.Given, 1}, {m.B | m.Given, 1}, {m.A | m.B | m.Given, -1}, {m.Given, -1}}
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
			r.Terms = append(r.Terms, Term{e.set, new(big.Int).Mul(s.Coefficient, big.NewInt(e.times))})
		}
	}
	return r.Normal()
}

// Rename returns f with each variable i replaced by to[i].
func (f Formula) Rename(to []int) Formula {
	out := Formula{make([]Summand, len(f.Summands)), f.Equality}
	for i, s := range f.Summands {
		m := Information{A: s.A.Rename(to), B: s.B.Rename(to), Given: s.Given.Rename(to)}
		out.Summands[i] = Summand{m, s.Coefficient}
	}
	return out.sorted()
}

// sorted puts informations before entropies, and small ones first.
func (f Formula) sorted() Formula {
	for i, s := range f.Summands {
		// The side with the first variable is written first.
		if s.B != 0 && s.B&-s.B < s.A&-s.A {
			f.Summands[i].A, f.Summands[i].B = s.B, s.A
		}
	}
	slices.SortFunc(f.Summands, func(a, b Summand) int {
		return cmp.Or(
			cmp.Compare(min(b.B, 1), min(a.B, 1)), // an entropy has no B
			cmp.Compare(a.Given.Len(), b.Given.Len()),
			(a.A | a.B).Compare(b.A|b.B),
			a.A.Compare(b.A),
			a.Given.Compare(b.Given),
		)
	})
	return f
}
