package district

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// Relation says that a constant and some multiples of probabilities add up to 0, or to at least 0.
type Relation struct {
	*Polytope
	// Row has the constant in column 0, and the coefficient of cell k in column 1 + k.
	Row      exact.Row
	Equality bool
}

// Term is a multiple of the probability of some values in a context.
type Term struct {
	Coefficient exact.Int
	// Values has one for each of the Nodes, and Context one for each of the given.
	Values, Context []int
}

// Any is the value of a node that is summed over.
const Any = -1

// Terms returns one for each cell in the relation.
func (r Relation) Terms() (terms []Term) {
	for _, e := range r.cells() {
		terms = append(terms, r.Term(e))
	}
	return terms
}

// Event is a cell, or the sum of the cells that differ from it in some of the Nodes.
type Event struct {
	// cell has the value 0 at the places in summed.
	cell   int
	summed entropy.Set
}

// Multiple is a coefficient times the probability of an event.
type Multiple struct {
	Coefficient exact.Int
	Event       Event
}

func (r Relation) cells() []Multiple {
	_, terms := r.Row.Split(1)
	cells := make([]Multiple, len(terms))
	for i, t := range terms {
		cells[i] = Multiple{Coefficient: t.Val, Event: Event{cell: t.Col - 1}}
	}
	return cells
}

// Term spells out a Multiple.
func (p *Polytope) Term(m Multiple) Term {
	term := Term{Coefficient: m.Coefficient, Context: p.Contexts[m.Event.cell/p.Outcomes]}
	for place := range p.Nodes {
		value := p.Value(m.Event.cell%p.Outcomes, place)
		if m.Event.summed>>place&1 == 1 {
			value = Any
		}
		term.Values = append(term.Values, value)
	}
	return term
}

// Summed has the Terms, but writes terms that differ only in one node, and have all its
// values, as one. So P(A=0,B=0|…) + P(A=0,B=1|…) becomes P(A=0|…).
func (r Relation) Summed() []Multiple {
	terms := r.cells()
	for place := range slices.Backward(r.Sizes) {
		for i := 0; i < len(terms); i++ {
			if !r.startsSum(terms[i:], place) {
				continue
			}
			for value := 1; value < r.Sizes[place]; value++ {
				at := i + r.partner(terms[i:], place, value)
				terms = slices.Delete(terms, at, at+1)
			}
			terms[i].Event.summed |= 1 << place
		}
	}
	return terms
}

// startsSum reports whether the first of some terms has the value 0 at a place, and a partner for each other value.
func (r Relation) startsSum(terms []Multiple, place int) bool {
	first := terms[0].Event
	// A term keeps at least one value, or it would be a constant.
	if first.summed.Len() == len(r.Nodes)-1 {
		return false
	}
	for value := 1; value < r.Sizes[place]; value++ {
		if r.partner(terms, place, value) < 0 {
			return false
		}
	}
	return r.Value(first.cell%r.Outcomes, place) == 0
}

// partner returns where some terms have the first again, with its value at a place raised, or -1.
// They are sorted by cell.
func (r Relation) partner(terms []Multiple, place, raise int) int {
	want := terms[0].Event
	want.cell += raise * r.strides[place]
	for i := 1; i < len(terms) && terms[i].Event.cell <= want.cell; i++ {
		if terms[i].Event == want && terms[i].Coefficient.Cmp(terms[0].Coefficient) == 0 {
			return i
		}
	}
	return -1
}

// Unnamed is the Kind of an inequality that has no name of its own.
const Unnamed = "an inequality among probabilities"

// Kind names the relation as the field does, with its article.
func (r Relation) Kind() string {
	edges := slices.ContainsFunc(r.inner, func(parents entropy.Set) bool { return parents != 0 })
	switch {
	case r.Equality && !r.Conditional():
		return "a Verma constraint"
	case r.Equality:
		return "a no-signalling equality"
	case !r.Conditional():
		return Unnamed
	case !edges && r.isCHSH():
		return "the CHSH inequality"
	case !edges:
		return "a Bell inequality"
	case r.isInstrumental() && r.isPearls():
		return "Pearl's instrumental inequality"
	case r.isInstrumental() && r.isBonets():
		return "Bonet's instrumental inequality"
	case r.isInstrumental():
		return "an instrumental inequality"
	}
	return Unnamed
}

// isCHSH knows the shortest form, which is Eberhard's: for two bits, one term in each of four contexts.
func (r Relation) isCHSH() bool { return r.hasShapeInBits(4, 4) }

// isBonets knows the shortest form of the only other facet that three values of the instrument give.
func (r Relation) isBonets() bool { return r.hasShapeInBits(5, 3) }

// hasShapeInBits reports whether the nodes are two bits, and so many terms lie in so many contexts.
func (r Relation) hasShapeInBits(termCount, contextCount int) bool {
	terms := r.Terms()
	contexts := partitionBy(len(terms), func(i int) string { return fmt.Sprint(terms[i].Context) })
	return slices.Equal(r.Sizes, []int{2, 2}) && len(terms) == termCount && contexts.Count == contextCount
}

// isInstrumental reports whether the given nodes reach the second of two nodes only through the first.
func (r Relation) isInstrumental() bool {
	return len(r.Nodes) == 2 && r.Parents[1]&^r.Strata() == 1<<r.Nodes[0]
}

// isPearls reports whether probabilities with one value of the treatment add up to at most 1.
func (r Relation) isPearls() bool {
	terms := r.Terms()
	return r.Row.At(0).IsOne() && !slices.ContainsFunc(terms, func(t Term) bool {
		return !t.Coefficient.Neg().IsOne() || t.Values[0] != terms[0].Values[0]
	})
}
