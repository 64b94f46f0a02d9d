// Package model turns a spec into premises: the linear relations among joint
// entropies that every result is derived from. A [Model] says which nodes and
// assumptions there are, and its [System] spells them out as rows.
package model

import (
	"errors"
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
	Axioms []axiom.Axiom
	Copies []axiom.Copy
	// Exchanges are the equalities that the Copies give.
	Exchanges []Swap
	// Inherited are the symmetries that say more than each step's own exchange.
	Inherited []Likeness
	// Roots are the nodes that the normal form adds.
	Roots entropy.Set
	// Literal says that the model is the spec as written. Its system is then fixed
	// for good, since saved orders and checkpoints refer to it.
	Literal bool
	// Normal says that it is the normal form.
	Normal bool

	parts     []entropy.Set // by variable of the spec: the nodes that it consists of
	history   *history      // nil without quantum nodes
	rewriting *rewriting    // nil unless it is the normal form of a graph
}

// ForCone returns the model that has the spec's kept coordinates.
func ForCone(spec *structure.Spec) (*Model, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	// A node is named if the answer or a constraint speaks of it. Only the others
	// can be rewritten.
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
	if !spec.WellFormed(r) {
		return nil, input.Fault(errors.New("the relation has a term with an unknown variable or no coefficient"))
	}
	if err := spec.CoexistIn(r); err != nil {
		return nil, input.Fault(err)
	}
	return choose(spec, Mentioned(r)|Mentioned(spec.Constraints...))
}

// AsWritten returns a copy of spec that asks for the literal model.
func AsWritten(spec *structure.Spec) *structure.Spec {
	written := *spec
	written.Literal = true
	return &written
}

// choose returns the smallest kind of model that is known to keep the cone of the named nodes.
func choose(spec *structure.Spec, named entropy.Set) (*Model, error) {
	switch {
	case spec.Quantum != 0:
		return quantum(spec)
	case len(spec.Axioms)+len(spec.Copies) > 0:
		return withAxioms(spec)
	case spec.Literal:
		return literal(spec)
	}
	return normal(spec, max(named, 1)) // a system needs a node
}

func literal(spec *structure.Spec) (*Model, error) {
	if n := len(spec.Variables); n > entropy.MaxVariables {
		what := fmt.Sprintf("the structure as written has %d nodes", n)
		return nil, tooLarge(what, n, "only the normal form can leave some out")
	}
	m := onto(spec, spec.All())
	m.Graph = spec.Graph
	m.Literal = true
	return m, nil
}

// tooLarge refuses a model on n nodes.
func tooLarge(what string, n int, wayOut string) error {
	return input.Fault(fmt.Errorf("%s, more than the limit of %d: its system would have %d coordinates; %s",
		what, entropy.MaxVariables, uint64(1)<<n-1, wayOut))
}

// WaysOut names what still works when a whole cone is out of reach.
var WaysOut = option.Implications.String() + " lists valid lines for a graph of any size, " +
	"the key marginals keeps fewer coordinates, and " + option.Prove.String() + " decides one relation"

// onto returns a model with some of the spec's variables, and no graph yet.
func onto(spec *structure.Spec, nodes entropy.Set) *Model {
	m := &Model{
		Spec:   spec,
		Names:  nodes.Names(spec.Variables),
		Origin: slices.Collect(nodes.Members()),
		parts:  make([]entropy.Set, len(spec.Variables)),
	}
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

// all returns the set of all nodes.
func (m *Model) all() entropy.Set { return 1<<len(m.Names) - 1 }

// unusedName adds underscores to a name until no variable and no node has it.
func (m *Model) unusedName(name string) string {
	for slices.Contains(m.Spec.Variables, name) || slices.Contains(m.Names, name) {
		name += "_"
	}
	return name
}

// Nodes returns the nodes that some named variables consist of.
func (m *Model) Nodes(variables entropy.Set) (nodes entropy.Set) {
	for v := range variables.Members() {
		nodes |= m.parts[v]
	}
	return nodes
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
