package district

import (
	"encoding/binary"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// Polytope is the mixtures of a district's strategies, for some numbers of values.
//
// A context is a list of values of the given nodes, and an outcome one of the
// district's own nodes. The coordinates, or cells, are the Q(outcome | context),
// context by context. Outcomes are numbered with the first node's value as the
// leading digit.
type Polytope struct {
	District
	// Sizes has how many values each of the Nodes takes.
	Sizes []int
	// Contexts need not be all that there are. The polytope is then the projection on these.
	Contexts [][]int
	// Outcomes is the product of the Sizes.
	Outcomes int
	// Forced, unless nil, has for each context the value that an intervention gives each of
	// the Nodes, or Any. A context with no intervention may have nil. There is then no Hull.
	Forced [][]int

	// strides has the place value of each node's digit in an outcome.
	strides []int
	// inner has each node's parents within the district, as a set of places in Nodes.
	inner []entropy.Set
	// outer classifies the contexts, for each node, by its parents among the given.
	outer []Partition
}

// NewPolytope takes a size for each of the Nodes, and distinct contexts. The caller
// must bound the product of the sizes.
func NewPolytope(d District, sizes []int, contexts [][]int) *Polytope {
	p := &Polytope{District: d, Sizes: sizes, Contexts: contexts, Outcomes: 1, strides: make([]int, len(sizes))}
	for i, size := range slices.Backward(sizes) {
		p.strides[i] = p.Outcomes
		p.Outcomes *= size
	}
	for _, parents := range d.Parents {
		var inner entropy.Set
		for place, v := range d.Nodes {
			if parents>>v&1 == 1 {
				inner |= 1 << place
			}
		}
		p.inner = append(p.inner, inner)
		p.outer = append(p.outer, p.ContextsBy(parents))
	}
	return p
}

// Cells returns the number of coordinates.
func (p *Polytope) Cells() int { return len(p.Contexts) * p.Outcomes }

// Cell returns the number of the coordinate Q(outcome | context).
func (p *Polytope) Cell(context, outcome int) int { return context*p.Outcomes + outcome }

// Value returns the value, in an outcome, of the node at a place in Nodes.
func (p *Polytope) Value(outcome, place int) int { return outcome / p.strides[place] % p.Sizes[place] }

// Outcome returns the number of the outcome with the given values.
func (p *Polytope) Outcome(values []int) (outcome int) {
	for place, value := range values {
		outcome += value * p.strides[place]
	}
	return outcome
}

// restrict returns the outcome with the values outside some places set to 0.
func (p *Polytope) restrict(outcome int, places entropy.Set) (restricted int) {
	for place := range places.Members() {
		restricted += p.Value(outcome, place) * p.strides[place]
	}
	return restricted
}

// Partition sorts some items into classes, numbered from 0 in order of appearance.
type Partition struct {
	Class []int
	Count int
}

func partitionBy[K comparable](items int, key func(item int) K) Partition {
	class := make([]int, items)
	numbers := map[K]int{}
	for item := range items {
		k := key(item)
		if _, seen := numbers[k]; !seen {
			numbers[k] = len(numbers)
		}
		class[item] = numbers[k]
	}
	return Partition{Class: class, Count: len(numbers)}
}

// ContextsBy puts contexts together if they agree on those of the nodes that are given.
func (p *Polytope) ContextsBy(nodes entropy.Set) Partition {
	return partitionBy(len(p.Contexts), func(context int) string {
		var key []byte
		for i, v := range p.Given {
			if nodes>>v&1 == 1 {
				key = binary.AppendUvarint(key, uint64(p.Contexts[context][i]))
			}
		}
		return string(key)
	})
}

// Histories puts cells together if they agree on all that precedes the node at a place.
func (p *Polytope) Histories(place int) Partition {
	contexts := p.ContextsBy(p.Before[place])
	prefixes := p.Outcomes / (p.strides[place] * p.Sizes[place])
	histories := Partition{Class: make([]int, p.Cells()), Count: contexts.Count * prefixes}
	for cell := range histories.Class {
		prefix := cell % p.Outcomes / (p.strides[place] * p.Sizes[place])
		histories.Class[cell] = contexts.Class[cell/p.Outcomes]*prefixes + prefix
	}
	return histories
}

// AllContexts lists the values of some nodes, with the first as the leading digit. The
// caller must bound the product of the sizes.
func AllContexts(sizes []int) [][]int {
	contexts := [][]int{{}}
	for _, size := range sizes {
		var longer [][]int
		for _, context := range contexts {
			for value := range size {
				longer = append(longer, append(slices.Clip(context), value))
			}
		}
		contexts = longer
	}
	return contexts
}

// Pick returns the entries at some places.
func Pick(byNode, nodes []int) []int {
	picked := make([]int, len(nodes))
	for i, v := range nodes {
		picked[i] = byNode[v]
	}
	return picked
}

// StratumOf returns a key that two contexts share if they agree on the Strata.
func (d District) StratumOf(context []int) string {
	var key []byte
	for i, v := range d.Given {
		if d.Strata()>>v&1 == 1 {
			key = binary.AppendUvarint(key, uint64(context[i]))
		}
	}
	return string(key)
}
