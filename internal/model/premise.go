package model

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// Kind says why a premise holds.
//
// A new kind needs a file beside this one that yields its rows, which run and prove then use. It also needs its words
// in internal/report/proof.go, and a field of the certificate. The checker must rebuild it with code of its own, in a
// new version of the format.
type Kind uint8

// The kinds, in the order in which a proof lists them.
const (
	Shannon          Kind = iota // an information is not negative
	Separation                   // the graph makes an information 0
	Function                     // the normal form makes a conditional entropy 0
	Constraint                   // the spec assumes it
	WeakMonotonicity             // Information + Other is not negative
	Processing                   // Other - Information is not negative: a node cannot add to what its inputs tell
	Exchange                     // a step of the copy lemma gives two sets one entropy
	Axiom                        // an instance of one
)

var kindNames = [...]string{
	Shannon:          "shannon",
	Separation:       "separation",
	Function:         "function",
	Constraint:       "constraint",
	WeakMonotonicity: "weak-monotonicity",
	Processing:       "data-processing",
	Exchange:         "exchange",
	Axiom:            "axiom",
}

// String returns the kind's name in JSON.
func (k Kind) String() string { return kindNames[k] }

// Premise is a quantity that is never negative, or is 0.
type Premise struct {
	Kind Kind
	// Information is the quantity itself, or the part of it that the Kind names.
	entropy.Information
	Other entropy.Information
	// Number is the place, from 1, among the model's Constraints, Functions,
	// Exchanges or Axioms, or the spec's variables.
	Number int
	// Letters picks the instance of an axiom.
	Letters Letters
}

// Terms returns the joint entropies that add up to a premise.
func (m *Model) Terms(p Premise) []entropy.Term {
	if p.Kind == Constraint {
		return m.Constraints[p.Number-1].Terms
	}
	terms := make([]entropy.Term, 0, 8)
	add := func(set entropy.Set, coefficient *big.Int) {
		if set != 0 {
			terms = append(terms, entropy.Term{Set: set, Coefficient: coefficient})
		}
	}
	for _, s := range m.Sum(p) {
		// Nearly every coefficient is the shared 1, whose negative needs no allocation.
		negated := minusOne
		if s.Coefficient != plusOne {
			negated = new(big.Int).Neg(s.Coefficient)
		}
		add(s.A|s.Given, s.Coefficient)
		add(s.Given, negated)
		if s.B != 0 {
			add(s.B|s.Given, s.Coefficient)
			add(s.A|s.B|s.Given, negated)
		}
	}
	return terms
}

var plusOne, minusOne = big.NewInt(1), big.NewInt(-1)

func plus(m entropy.Information) entropy.Summand {
	return entropy.Summand{Information: m, Coefficient: plusOne}
}

func minus(m entropy.Information) entropy.Summand {
	return entropy.Summand{Information: m, Coefficient: minusOne}
}

// Sum returns the informations that add up to a premise. They must not be changed.
func (m *Model) Sum(p Premise) []entropy.Summand {
	switch p.Kind {
	case Constraint:
		return m.Constraints[p.Number-1].Joint().Summands
	case Exchange:
		e := m.Exchanges[p.Number-1]
		return []entropy.Summand{plus(entropy.Information{A: e.From}), minus(entropy.Information{A: e.To})}
	case Axiom:
		sum := entropy.Relation{Terms: m.Axioms[p.Number-1].Terms}.Joint().Summands
		for i := range sum {
			sum[i].A = p.Letters.Nodes(sum[i].A)
		}
		return sum
	case WeakMonotonicity:
		return []entropy.Summand{plus(p.Information), plus(p.Other)}
	case Processing:
		if p.Other.A == 0 { // the node has no quantum input
			return []entropy.Summand{minus(p.Information)}
		}
		return []entropy.Summand{plus(p.Other), minus(p.Information)}
	}
	return []entropy.Summand{plus(p.Information)}
}

// Vanishes reports whether a premise is 0, and so may have a weight of either sign.
func (m *Model) Vanishes(p Premise) bool {
	switch p.Kind {
	case Separation, Function, Exchange:
		return true
	case Constraint:
		return m.Constraints[p.Number-1].Equality
	}
	return false
}

// Name returns an information as a premise: a d-separation if it is one.
func (m *Model) Name(info entropy.Information) Premise {
	if Separated(m.Graph, info) {
		return Premise{Kind: Separation, Information: info}
	}
	return Premise{Information: info}
}

// assumptions returns the premises besides Shannon's and the graph's.
func (m *Model) assumptions() (all []Premise) {
	for i := range m.Constraints {
		all = append(all, Premise{Kind: Constraint, Number: i + 1})
	}
	for i, f := range m.Functions {
		all = append(all, Premise{Kind: Function, Information: f, Number: i + 1})
	}
	for i := range m.Exchanges {
		all = append(all, Premise{Kind: Exchange, Number: i + 1})
	}
	return all
}

// Compare orders premises by kind, and then simple ones first.
func (p Premise) Compare(q Premise) int {
	return cmp.Or(
		cmp.Compare(p.Kind, q.Kind),
		cmp.Compare(p.Number, q.Number),
		(p.A | p.B).Compare(q.A|q.B),
		p.A.Compare(q.A),
		p.Given.Compare(q.Given),
		p.Other.Given.Compare(q.Other.Given),
		slices.Compare(p.Letters[:], q.Letters[:]),
	)
}
