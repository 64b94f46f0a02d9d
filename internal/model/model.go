// Package model turns a spec into premises: the linear relations among joint
// entropies that every result is derived from. A [Model] says which nodes and
// assumptions there are, and its [System] spells them out as rows.
package model

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// Model is a spec on at most entropy.MaxVariables nodes, with the same cone in
// the named ones. Those keep their order, so sets of them sort as in the spec.
type Model struct {
	Spec  *structure.Spec
	Names []string
	// Origin is the spec's variable that each node is or, for a root of the normal
	// form, stands in for.
	Origin []int
	Graph  *dag.Graph // nil if no d-separation is a premise
	// Quantum holds the nodes that are parts of quantum variables.
	Quantum entropy.Set

	// The spec's own, in the model's nodes. A model for one relation keeps nothing.
	Keep        []entropy.Set
	Constraints []entropy.Relation

	// Functions are conditional entropies that the normal form makes 0.
	Functions []entropy.Information
	// Axioms and Copies are the spec's. The copies' nodes come last.
	Axioms    []axiom.Axiom
	Copies    []axiom.Copy
	Exchanges []Swap
	// Roots are the nodes that the normal form adds.
	Roots entropy.Set
	// Literal says that the model is the spec as written. Its system is then fixed
	// for good, since saved orders and checkpoints refer to it.
	Literal bool
	// Normal says that it is the normal form.
	Normal bool

	parts     []entropy.Set // by variable of the spec: the nodes that it consists of
	history   *history      // nil without quantum nodes
	rewriting *rewriting
}

// ForCone returns the model that has the spec's kept coordinates.
func ForCone(spec *structure.Spec) (*Model, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	named := Union(spec.Keep) | Mentioned(spec.Constraints...)
	if spec.Keep == nil {
		named = spec.Observed()
	}
	m, err := choose(spec, named)
	if err != nil {
		return nil, err
	}
	for _, set := range spec.Keep {
		m.Keep = append(m.Keep, m.Nodes(set))
	}
	return m, nil
}

// ForRelation returns the model in which to decide one relation.
func ForRelation(spec *structure.Spec, r entropy.Relation) (*Model, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(r.Terms, func(t entropy.Term) bool { return t.Set > everything(spec) || t.Coefficient == nil }) {
		return nil, input.Fault(fmt.Errorf("the relation has a term with an unknown variable or no coefficient"))
	}
	if err := spec.CoexistIn(r); err != nil {
		return nil, input.Fault(err)
	}
	return choose(spec, Mentioned(r)|Mentioned(spec.Constraints...))
}

// AsWritten returns a copy of spec that asks for the literal model.
func AsWritten(spec *structure.Spec) *structure.Spec {
	literal := *spec
	literal.Literal = true
	return &literal
}

func choose(spec *structure.Spec, named entropy.Set) (*Model, error) {
	if spec.Quantum != 0 {
		return quantum(spec)
	} else if len(spec.Axioms)+len(spec.Copies) > 0 {
		return withAxioms(spec)
	} else if !spec.Literal {
		return normal(spec, max(named, 1)) // a system needs a node
	}
	if n := len(spec.Variables); n > entropy.MaxVariables {
		return nil, tooLarge(fmt.Sprintf("the structure as written has %d nodes", n), n, "only the normal form can leave some out")
	}
	m := onto(spec, everything(spec))
	m.Graph, m.Literal = spec.Graph, true
	return m, nil
}

func tooLarge(what string, n int, wayOut string) error {
	return input.Fault(fmt.Errorf("%s, more than the limit of %d: its system would have %d coordinates; %s", what, entropy.MaxVariables, uint64(1)<<n-1, wayOut))
}

// WaysOut names what still works when a whole cone is out of reach.
var WaysOut = option.Implications.String() + " lists valid lines for a graph of any size, " +
	"the key marginals keeps fewer coordinates, and " + option.Prove.String() + " decides one relation"

// onto returns a model with some of the spec's variables, and no graph yet.
func onto(spec *structure.Spec, nodes entropy.Set) *Model {
	m := &Model{Spec: spec, Names: nodes.Names(spec.Variables), Origin: slices.Collect(nodes.Members()), parts: make([]entropy.Set, len(spec.Variables))}
	for node, v := range m.Origin {
		m.parts[v] = 1 << node
	}
	m.importConstraints()
	return m
}

func (m *Model) importConstraints() {
	for _, c := range m.Spec.Constraints {
		m.Constraints = append(m.Constraints, m.Import(c))
	}
}

// Nodes returns the nodes that some named variables consist of.
func (m *Model) Nodes(variables entropy.Set) (nodes entropy.Set) {
	for v := range variables.Members() {
		nodes |= m.parts[v]
	}
	return nodes
}

// Places numbers the members of a set of n variables in order.
func Places(set entropy.Set, n int) []int {
	place := make([]int, n)
	for i := range set.Members() {
		place[i] = (set & (1<<i - 1)).Len()
	}
	return place
}

// Import returns a relation among named variables in the model's nodes, with
// the very same coefficients.
func (m *Model) Import(r entropy.Relation) entropy.Relation {
	r.Terms = slices.Clone(r.Terms)
	for i, t := range r.Terms {
		r.Terms[i].Set = m.Nodes(t.Set)
	}
	return r
}

// Separated reports whether the graph, which may be nil, makes m vanish.
func Separated(g *dag.Graph, m entropy.Information) bool {
	return g != nil && m.B != 0 && g.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given))
}

// Union returns the variables in any of the sets.
func Union(sets []entropy.Set) (all entropy.Set) {
	for _, set := range sets {
		all |= set
	}
	return all
}

// Mentioned returns the variables in any term of the relations.
func Mentioned(relations ...entropy.Relation) (all entropy.Set) {
	for _, r := range relations {
		for _, t := range r.Terms {
			all |= t.Set
		}
	}
	return all
}

func everything(spec *structure.Spec) entropy.Set { return entropy.Set(1)<<len(spec.Variables) - 1 }

// Rename returns m with each variable i replaced by to[i].
func Rename(m entropy.Information, to []int) entropy.Information {
	return entropy.Information{A: m.A.Rename(to), B: m.B.Rename(to), Given: m.Given.Rename(to)}
}
