package model

import (
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// withAxioms returns the graph as written, with the spec's axioms and copies. The
// normal form could change what those imply.
func withAxioms(spec *structure.Spec) (*Model, error) {
	if n := len(spec.Variables); n > entropy.MaxVariables {
		what := fmt.Sprintf("with axioms or copies the structure is used as written, and it has %d nodes", n)
		return nil, tooLarge(what, n, "leave out the nodes that do not matter")
	}
	axioms, copies, err := spec.Extensions()
	if err != nil {
		return nil, err
	}
	m := onto(spec, spec.All())
	m.Graph = spec.Graph
	m.Axioms = axioms
	m.Copies = copies
	if len(copies) > 0 {
		m.addCopies()
	}
	return m, m.checkInstances()
}

// addCopies makes each copy a child of what it is over, and of those before it
// in its step. The d-separations then say that a step is independent of all
// earlier nodes, given that set.
func (m *Model) addCopies() {
	parents := make([]entropy.Set, len(m.Names))
	for v := range parents {
		parents[v] = 1<<v - 1 // a complete graph assumes nothing
	}
	if m.Graph != nil {
		parents = NewLineage(m.Graph).Parents
	}
	var steps []copyStep
	for number, c := range m.Copies {
		s := copyStep{c, len(parents)}
		for i, name := range c.New {
			m.Names = append(m.Names, name)
			m.Origin = append(m.Origin, s.first+i)
			parents = append(parents, c.Over|s.copies(1<<i-1))
		}
		m.addExchanges(number, s)
		steps = append(steps, s)
	}
	m.Graph = LineageOf(parents).Graph(m.Names, 0)
	m.addInherited(m.findLikenesses(steps))
}

// copyStep is a copy in a model, whose new nodes are numbered from first.
type copyStep struct {
	axiom.Copy
	first int
}

// copies returns some of the step's new nodes, which are chosen by their places in it.
func (s copyStep) copies(chosen entropy.Set) entropy.Set { return chosen << s.first }

// originals returns what the chosen new nodes are copies of.
func (s copyStep) originals(chosen entropy.Set) (set entropy.Set) {
	for i := range chosen.Members() {
		set |= s.Old[i]
	}
	return set
}

// every chooses all the new nodes.
func (s copyStep) every() entropy.Set { return 1<<len(s.New) - 1 }

// within chooses the new nodes whose originals lie in a set.
func (s copyStep) within(set entropy.Set) (chosen entropy.Set) {
	for i, old := range s.Old {
		if old&^set == 0 {
			chosen |= 1 << i
		}
	}
	return chosen
}

// addExchanges lists the equalities of a step, in the order that certificates number them.
func (m *Model) addExchanges(number int, s copyStep) {
	// i and j each choose some of the step's variables. The copies of i with the
	// originals of j have the entropy of the copies of j with the originals of i.
	for i := range s.every() + 1 {
		for j := range i {
			for over := range subsets(s.Over) {
				m.Exchanges = append(m.Exchanges, Swap{
					Step: number,
					From: s.copies(i) | s.originals(j) | over,
					To:   s.copies(j) | s.originals(i) | over,
				})
			}
		}
	}
}

// Swap says that a symmetry of the copies takes one set to another, so that the two
// have the same entropy.
type Swap struct {
	// Step is the one whose copies are exchanged with their originals, unless the swap is Inherited.
	Step int
	// Inherited says that it takes some of the model's Inherited symmetries too.
	Inherited bool
	From, To  entropy.Set
}
