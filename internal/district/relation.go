package district

import (
	"encoding/binary"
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
	_, cells := r.Row.Split(1)
	for _, t := range cells {
		cell := t.Col - 1
		term := Term{Coefficient: t.Val, Context: r.Contexts[cell/r.Outcomes]}
		for place := range r.Nodes {
			term.Values = append(term.Values, r.Value(cell%r.Outcomes, place))
		}
		terms = append(terms, term)
	}
	return terms
}

// Summed is Terms, but writes terms that differ only in one node, and have all its
// values, as one. So P(A=0,B=0|…) + P(A=0,B=1|…) becomes P(A=0|…).
func (r Relation) Summed() []Term {
	terms := r.Terms()
	for place, size := range slices.Backward(r.Sizes) {
		groups := partitionBy(len(terms), func(i int) string { return terms[i].keyWithout(place) })
		members := make([]int, groups.Count)
		for _, group := range groups.Class {
			members[group]++
		}
		var fewer []Term
		for i, t := range terms {
			// A term keeps at least one value, or it would be a constant.
			whole := members[groups.Class[i]] == size && t.specified() > 1
			switch {
			case !whole:
				fewer = append(fewer, t)
			case t.Values[place] == 0:
				t.Values[place] = Any
				fewer = append(fewer, t)
			}
		}
		terms = fewer
	}
	return terms
}

// keyWithout is the same for terms that differ only in the value at one place.
func (t Term) keyWithout(place int) string {
	key := make([]byte, 0, 32)
	for _, values := range [][]int{t.Context, t.Values[:place], t.Values[place+1:]} {
		for _, value := range values {
			key = binary.AppendVarint(key, int64(value))
		}
	}
	return string(key) + t.Coefficient.String()
}

func (t Term) specified() (count int) {
	for _, value := range t.Values {
		if value != Any {
			count++
		}
	}
	return count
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
