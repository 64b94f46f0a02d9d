package model

import (
	"cmp"

	"github.com/causalent/causalent/entropy"
)

// Kind says why a premise holds.
type Kind uint8

// The kinds, in the order in which a proof lists them.
const (
	Shannon    Kind = iota // an information is not negative
	Separation             // the graph makes an information 0
	Function               // the normal form makes a conditional entropy 0
	Constraint             // the spec assumes it
)

// Premise is a quantity that is never negative, or is 0.
type Premise struct {
	Kind Kind
	entropy.Information
	// Number is the place among the model's Constraints or Functions, from 1.
	Number int
}

// Terms returns the joint entropies that add up to a premise.
func (m *Model) Terms(p Premise) []entropy.Term {
	if p.Kind == Constraint {
		return m.Constraints[p.Number-1].Terms
	}
	return p.Formula(false).Relation().Terms
}

// Vanishes reports whether a premise is 0, and so may have a weight of either sign.
func (m *Model) Vanishes(p Premise) bool {
	return p.Kind != Shannon && (p.Kind != Constraint || m.Constraints[p.Number-1].Equality)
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
		all = append(all, Premise{Function, f, i + 1})
	}
	return all
}

// Compare orders premises by kind, and then simple ones first.
func (p Premise) Compare(q Premise) int {
	return cmp.Or(cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Number, q.Number), (p.A | p.B).Compare(q.A|q.B), p.A.Compare(q.A), p.Given.Compare(q.Given))
}
