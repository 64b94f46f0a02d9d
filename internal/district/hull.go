package district

import (
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// The affine hull of the polytope.
//
// Call a set of the district's nodes ancestral if it has the parents, within the
// district, of each of its members. Under any strategy, the values of such a set
// depend only on its own parents among the given nodes. So its marginal is the same
// in all contexts that agree on those. These are no-signalling and Verma's
// constraint, and there is no other equality.
//
// Leave out the marginals in which a node with no child in the set has its last
// value, since a sum gives them. The rest are coordinates of the hull. For a Bell
// test they are those of Collins and Gisin.

// Marginal is the probability of some values of an ancestral set, in a class of contexts.
type Marginal struct {
	// places are those of the set in Nodes, and values is an outcome that is 0 elsewhere.
	places entropy.Set
	values int
	// contexts agree on the set's parents.
	contexts []int
}

// Hull is a polytope with the coordinates of its affine hull.
type Hull struct {
	*Polytope
	// Marginals are linearly independent on the polytope. The first is of the empty set, and so is 1.
	Marginals []Marginal
}

// NewHull takes time in proportion to the cells.
func NewHull(p *Polytope) *Hull {
	h := &Hull{Polytope: p}
	h.addSets(0, 0)
	return h
}

// addSets adds the marginals of the ancestral sets that have just the given places
// among those before next.
func (h *Hull) addSets(places entropy.Set, next int) {
	if next == len(h.Nodes) {
		h.addMarginals(places)
		return
	}
	// A node with one value adds no marginal unless it is a parent, and no other
	// node can depend on it. Leaving those out keeps the sets fewer than the outcomes.
	h.addSets(places, next+1)
	if h.Sizes[next] > 1 && h.varying(h.inner[next])&^places == 0 {
		h.addSets(places|1<<next, next+1)
	}
}

// varying returns those of the places whose nodes have several values.
func (p *Polytope) varying(places entropy.Set) entropy.Set {
	for place := range places.Members() {
		if p.Sizes[place] == 1 {
			places &^= 1 << place
		}
	}
	return places
}

func (h *Hull) addMarginals(places entropy.Set) {
	var parents entropy.Set
	childless := places
	for place := range places.Members() {
		parents |= h.Parents[place]
		childless &^= h.inner[place]
	}
	partition := h.ContextsBy(parents)
	classes := make([][]int, partition.Count)
	for context, class := range partition.Class {
		classes[class] = append(classes[class], context)
	}
	for _, values := range h.outcomesOf(places, childless) {
		for _, contexts := range classes {
			h.Marginals = append(h.Marginals, Marginal{places: places, values: values, contexts: contexts})
		}
	}
}

// outcomesOf lists the outcomes that are 0 outside some places, and in which no node
// at a place in notLast has its last value.
func (p *Polytope) outcomesOf(places, notLast entropy.Set) []int {
	outcomes := []int{0}
	for place := range places.Members() {
		values := p.Sizes[place] - int(notLast>>place&1)
		var longer []int
		for _, outcome := range outcomes {
			for value := range values {
				longer = append(longer, outcome+value*p.strides[place])
			}
		}
		outcomes = longer
	}
	return outcomes
}

// Dimension is that of the polytope.
func (h *Hull) Dimension() int { return len(h.Marginals) - 1 }

// sum returns a marginal in one of its contexts, as a row. Column 0 of a row is its
// constant, and column 1 + k is cell k.
func (h *Hull) sum(m Marginal, context int) exact.Row {
	var row exact.Row
	rest := (entropy.Set(1)<<len(h.Nodes) - 1) &^ m.places
	for _, others := range h.outcomesOf(rest, 0) {
		row = append(row, exact.Term{Col: 1 + h.Cell(context, m.values+others), Val: exact.One})
	}
	return row
}

// Equalities returns a basis of the rows that vanish on the polytope. The first,
// one for each context, say that its probabilities add up to 1.
func (h *Hull) Equalities() (rows []exact.Row) {
	minusOne := exact.One.Neg()
	for context := range h.Contexts {
		rows = append(rows, exact.Combine(exact.One, h.sum(h.Marginals[0], context), minusOne, exact.Unit(0)))
	}
	for _, m := range h.Marginals[1:] {
		first := h.sum(m, m.contexts[0])
		for _, context := range m.contexts[1:] {
			rows = append(rows, exact.Combine(exact.One, first, minusOne, h.sum(m, context)))
		}
	}
	return rows
}

// Coordinates returns a row for each of the Marginals. The first is the constant 1.
func (h *Hull) Coordinates() []exact.Row {
	rows := []exact.Row{exact.Unit(0)}
	for _, m := range h.Marginals[1:] {
		rows = append(rows, h.sum(m, m.contexts[0]))
	}
	return rows
}

// Simplex returns affinely independent strategies that span the hull, one for each
// marginal. In that one, a node of the set takes its value in the marginal just if its
// parents have theirs, and every other node takes its last value. Then the marginal is 1,
// and all others are 0 unless their set is smaller; so the matrix is triangular.
func (h *Hull) Simplex() []Strategy {
	var strategies []Strategy
	for _, m := range h.Marginals {
		strategy := make(Strategy, len(h.Contexts))
		for context := range strategy {
			outcome := 0
			for place := range h.Nodes {
				outcome += h.valueInSimplex(m, context, outcome, place) * h.strides[place]
			}
			strategy[context] = int32(outcome)
		}
		strategies = append(strategies, strategy)
	}
	return strategies
}

// Point returns a strategy with a 1 for the constant, in the columns of a row.
func (p *Polytope) Point(s Strategy) exact.Row {
	point := exact.Row{{Col: 0, Val: exact.One}}
	for context, outcome := range s {
		point = append(point, exact.Term{Col: 1 + p.Cell(context, int(outcome)), Val: exact.One})
	}
	return point
}

// At returns the value of a row on a strategy.
func (p *Polytope) At(row exact.Row, s Strategy) exact.Int {
	value := row.At(0)
	_, cells := row.Split(1)
	for _, t := range cells {
		if cell := t.Col - 1; int(s[cell/p.Outcomes]) == cell%p.Outcomes {
			value = value.Add(t.Val)
		}
	}
	return value
}

// Evaluate returns the value of a row at some probabilities.
func Evaluate(row exact.Row, q []float64) float64 {
	value := row.At(0).Float(0)
	_, cells := row.Split(1)
	for _, t := range cells {
		value += t.Val.Float(0) * q[t.Col-1]
	}
	return value
}

// valueInSimplex takes the outcome of the nodes before the place.
func (h *Hull) valueInSimplex(m Marginal, context, outcome, place int) int {
	last := h.Sizes[place] - 1
	own := h.Value(m.values, place)
	classes := h.outer[place].Class
	parentsMatch := classes[context] == classes[m.contexts[0]] &&
		h.restrict(outcome, h.inner[place]) == h.restrict(m.values, h.inner[place])
	switch {
	case m.places>>place&1 == 0:
		return last
	case parentsMatch:
		return own
	case own == last:
		return 0
	}
	return last
}
