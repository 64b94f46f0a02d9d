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
	for step, c := range m.Copies {
		first := len(parents)
		for i, name := range c.New {
			earlierInStep := entropy.Set(1<<i-1) << first
			m.Names = append(m.Names, name)
			m.Origin = append(m.Origin, first+i)
			parents = append(parents, c.Over|earlierInStep)
		}
		m.addExchanges(step, c, first)
	}
	m.Graph = LineageOf(parents).Graph(m.Names, 0)
}

// addExchanges lists the equalities of a step, in the order that certificates number
// them. Its new nodes are numbered from first.
func (m *Model) addExchanges(step int, c axiom.Copy, first int) {
	originals := func(chosen entropy.Set) (set entropy.Set) {
		for i := range chosen.Members() {
			set |= c.Old[i]
		}
		return set
	}
	// i and j each choose some of the step's variables. The copies of i with the
	// originals of j have the entropy of the copies of j with the originals of i.
	for i := range entropy.Set(1) << len(c.New) {
		for j := range i {
			for over := range subsets(c.Over) {
				m.Exchanges = append(m.Exchanges, Swap{
					Step: step,
					From: i<<first | originals(j) | over,
					To:   j<<first | originals(i) | over,
				})
			}
		}
	}
}

// Swap says that exchanging a step's copies with their originals takes one set to
// another, so that the two have the same entropy.
type Swap struct {
	Step     int
	From, To entropy.Set
}
