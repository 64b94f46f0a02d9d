package entropy

import (
	"cmp"
	"math/big"
	"slices"
)

// Term is a multiple of a joint entropy.
type Term struct {
	Set         Set
	Coefficient *big.Int
}

func bySet(a, b Term) int { return a.Set.Compare(b.Set) }

// Relation says that the sum of its terms is at least 0, or equal to 0.
//
// Normal form, in which this module returns every relation: the sets are
// non-empty and increase by [Set.Compare]; the coefficients are non-zero and
// coprime; and the last coefficient of an equality is negative.
type Relation struct {
	Terms    []Term
	Equality bool
}

// Normal returns r in normal form.
func (r Relation) Normal() Relation {
	sorted := slices.SortedFunc(slices.Values(r.Terms), bySet)
	// Terms with one set are added up, in copies, so that r stays as it is.
	var terms []Term
	for _, t := range sorted {
		if last := len(terms) - 1; last >= 0 && terms[last].Set == t.Set {
			terms[last].Coefficient.Add(terms[last].Coefficient, t.Coefficient)
		} else if t.Set != 0 {
			terms = append(terms, Term{t.Set, new(big.Int).Set(t.Coefficient)})
		}
	}
	terms = slices.DeleteFunc(terms, func(t Term) bool { return t.Coefficient.Sign() == 0 })
	divisor := new(big.Int)
	for _, t := range terms {
		divisor.GCD(nil, nil, divisor, t.Coefficient)
		if divisor.BitLen() == 1 { // it is 1, and can fall no further
			break
		}
	}
	if r.Equality && len(terms) > 0 && terms[len(terms)-1].Coefficient.Sign() > 0 {
		divisor.Neg(divisor)
	}
	for _, t := range terms {
		t.Coefficient.Quo(t.Coefficient, divisor)
	}
	return Relation{terms, r.Equality}
}

// Rename returns r with each variable i replaced by to[i].
func (r Relation) Rename(to []int) Relation {
	terms := make([]Term, len(r.Terms))
	for i, t := range r.Terms {
		terms[i] = Term{t.Set.Rename(to), t.Coefficient}
	}
	return Relation{terms, r.Equality}.Normal()
}

// Compare orders relations in normal form, simple ones first. It returns 0
// only for the same relation.
func (r Relation) Compare(s Relation) int {
	if r.Equality != s.Equality {
		if r.Equality {
			return -1
		}
		return 1
	}
	if c := cmp.Compare(len(r.Terms), len(s.Terms)); c != 0 {
		return c
	}
	if c := slices.CompareFunc(r.Terms, s.Terms, bySet); c != 0 {
		return c
	}
	return slices.CompareFunc(r.Terms, s.Terms, func(a, b Term) int {
		return cmp.Or(a.Coefficient.CmpAbs(b.Coefficient), a.Coefficient.Cmp(b.Coefficient))
	})
}

// Text writes r in joint entropies, as in "H(A,B) <= H(A) + H(B)".
func (r Relation) Text(names []string) string { return r.Joint().Text(names) }
