package model

// Quantum nodes. docs/internals/proofs.md has the premises, and the tests hold each of them
// against simulated qubits.
//
// A quantum state cannot be copied, so a quantum variable is split into one part for
// each child. The parts and the classical variables are the systems, and they are
// the model's nodes. Performing a variable uses up the parts that enter it, so only
// some sets of systems coexist, and only those have an entropy.
//
// The checker of certificates numbers the systems in the same way, so that order is
// part of their format.

import (
	"context"
	"fmt"
	"iter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/structure"
)

// operation is what performing a variable does to the systems.
type operation struct {
	read entropy.Set // its classical inputs, which stay
	used entropy.Set // its quantum inputs, which are gone afterwards
	made entropy.Set
}

// history says which systems can be alive together.
type history struct {
	operations []operation   // by variable of the spec
	past       []entropy.Set // by set of systems: the variables performed to make it
	coexist    []bool        // by set of systems
}

// quantum returns the model whose nodes are the systems: each classical variable,
// and a part of each quantum one for each of its children as written.
func quantum(spec *structure.Spec) (*Model, error) {
	l := NewLineage(spec.Graph)
	m := &Model{Spec: spec, parts: make([]entropy.Set, len(spec.Variables))}
	operations := m.addSystems(l)
	if n := len(m.Names); n > entropy.MaxVariables {
		what := fmt.Sprintf("the structure has %d systems "+
			"(the classical nodes, and a part for each edge that leaves a quantum node)", n)
		// The number of coordinates in the message has to fit in 64 bits.
		return nil, tooLarge(what, min(n, 63),
			"make fewer nodes quantum, or leave out the nodes that are not ancestors of those of interest")
	}
	m.history = newHistory(l, m.Origin, operations)
	m.importConstraints()
	return m, nil
}

// addSystems gives m its nodes, and returns the operation of each variable.
func (m *Model) addSystems(l Lineage) []operation {
	spec := m.Spec
	writtenNames := spec.Drawn().Names
	operations := make([]operation, len(spec.Variables))
	for v, name := range spec.Variables {
		switch {
		case spec.Quantum>>v&1 == 0:
			system := m.addSystem(v, name)
			for child := range l.Children[v].Members() {
				operations[child].read |= system
			}
		case l.Children[v] == 0:
			m.addSystem(v, name)
		default:
			// The copies that settings make of one child compete for one part.
			partFor := map[int]entropy.Set{} // by child as written
			for child := range l.Children[v].Members() {
				origin := spec.Origin(child)
				if _, known := partFor[origin]; !known {
					partFor[origin] = m.addSystem(v, m.unusedName(name+"_"+writtenNames[origin]))
				}
				operations[child].used |= partFor[origin]
			}
		}
		operations[v].made = m.parts[v]
	}
	m.Quantum = m.Nodes(spec.Quantum)
	return operations
}

// addSystem adds a node that belongs to the variable v, and returns it as a set.
func (m *Model) addSystem(v int, name string) entropy.Set {
	system := entropy.Set(1) << len(m.Names)
	m.Names = append(m.Names, name)
	m.Origin = append(m.Origin, v)
	m.parts[v] |= system
	return system
}

// newHistory finds the sets that coexist. origin is the variable of each system.
func newHistory(l Lineage, origin []int, operations []operation) *history {
	h := &history{
		operations: operations,
		past:       make([]entropy.Set, 1<<len(origin)),
		coexist:    make([]bool, 1<<len(origin)),
	}
	for system, v := range origin {
		above := l.Ancestors(1 << v)
		for set := range 1 << system {
			h.past[set|1<<system] = h.past[set] | above
		}
	}
	// A set coexists unless its past needs some part twice: once to use it up, and
	// once more either to use it up or as a member of the set.
	for set, past := range h.past {
		claimed := entropy.Set(set)
		var twice entropy.Set
		for v := range past.Members() {
			twice |= claimed & operations[v].used
			claimed |= operations[v].used
		}
		h.coexist[set] = twice == 0
	}
	return h
}

// Exists reports whether a set of nodes has a joint entropy.
func (m *Model) Exists(set entropy.Set) bool { return m.history == nil || m.history.coexist[set] }

// NeverNegative reports whether an information among systems that coexist is at least
// 0 in every state. A conditional entropy can be negative only if both sides are quantum.
func NeverNegative(m entropy.Information, quantum entropy.Set) bool {
	return m.B != 0 || m.A&quantum == 0 || m.Given&quantum == 0
}

// processing yields the data processing inequalities
//
//	I(x; made | read,Z) ≤ I(x; used | read,Z)
//
// for each variable, and each x and Z that can be alive beside its inputs before it
// is performed.
func (m *Model) processing() iter.Seq[Premise] {
	h := m.history
	return func(yield func(Premise) bool) {
		for v, op := range h.operations {
			for others := range subsets(m.all() &^ (op.read | op.used | op.made)) {
				// These are x and Z together. None of them may come from v.
				if !h.coexist[others|op.read|op.used] || h.past[others]>>v&1 == 1 {
					continue
				}
				for x := range others.Members() {
					given := op.read | others&^(1<<x)
					p := Premise{Kind: Processing, Number: v + 1}
					p.Information = entropy.Information{A: 1 << x, B: op.made, Given: given}
					if op.used != 0 { // otherwise the right side is 0
						p.Other = entropy.Information{A: 1 << x, B: op.used, Given: given}
					}
					if !yield(p) {
						return
					}
				}
			}
		}
	}
}

// basicQuantum yields strong subadditivity and the two kinds of monotonicity.
func (m *Model) basicQuantum() iter.Seq[Premise] {
	return func(yield func(Premise) bool) {
		for set := range subsets(m.all()) {
			if !m.Exists(set) {
				continue
			}
			for _, p := range m.basicOn(set) {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// basicOn returns the basic inequalities that involve all the systems of a set.
func (m *Model) basicOn(set entropy.Set) (premises []Premise) {
	// With strong subadditivity, monotonicity in the maximal sets gives it in all others.
	maximal := true
	for i := range (m.all() &^ set).Members() {
		maximal = maximal && !m.Exists(set|1<<i)
	}
	for a := range set.Members() {
		rest := set &^ (1 << a)
		for b := range (rest >> a << a).Members() { // those after a
			mutual := entropy.Information{A: 1 << a, B: 1 << b, Given: rest &^ (1 << b)}
			premises = append(premises, Premise{Information: mutual})
		}
		if !maximal {
			continue
		}
		if m.Quantum>>a&1 == 0 {
			premises = append(premises, Premise{Information: entropy.Information{A: 1 << a, Given: rest}})
			continue
		}
		// Both conditions have the classical systems, and they split the parts. The
		// lowest part always goes to the second, so that each split comes once.
		classical, parts := rest&^m.Quantum, rest&m.Quantum
		for half := range subsets(parts & (parts - 1)) {
			premises = append(premises, Premise{
				Kind:        WeakMonotonicity,
				Information: entropy.Information{A: 1 << a, Given: classical | half},
				Other:       entropy.Information{A: 1 << a, Given: rest &^ half},
			})
		}
	}
	return premises
}

// addQuantum adds one row for each distinct image of a quantum premise.
func (s *System) addQuantum(ctx context.Context) error {
	var equalities, inequalities exact.RowSet
	const overhead = 128 // bytes, roughly, that go with each set and with each row
	bytes := int64(len(s.Forms)) * overhead
	for _, premises := range []iter.Seq[Premise]{s.Model.basicQuantum(), s.Model.processing()} {
		for p := range premises {
			equality := p.Kind == Shannon && s.zeros.has(p.Information)
			seen := &inequalities
			if equality {
				seen = &equalities
			}
			row := s.Substitute(s.Model.Terms(p))
			if len(row) == 0 {
				continue
			}
			if _, fresh := seen.Add(row); fresh {
				bytes += row.Bytes() + overhead
				s.add(row, equality, p)
			}
			if err := pace.Hold(ctx, bytes); err != nil {
				return err
			}
		}
	}
	return nil
}

// addProcessed adds the zeros that data processing gives: what tells nothing about a
// node's inputs tells nothing about its outputs.
func (z *zeros) addProcessed(m *Model) {
	for p := range m.processing() {
		known, ok := z.expand(p.Other)
		if !ok {
			continue
		}
		// This runs again after each spreading, so a source is kept only if it gave something.
		before := len(z.log)
		z.addParts(p.Information, len(z.sources))
		if len(z.log) > before {
			z.sources = append(z.sources, source{premise: p, sign: exact.One.Neg(), part: p.Information, known: known})
		}
	}
}

// expand writes I(x;B|K) by the chain rule as a sum of elemental quantities, if all
// of those are known to be 0.
func (z *zeros) expand(m entropy.Information) (parts []entropy.Information, ok bool) {
	given := m.Given
	for b := range m.B.Members() {
		part := newElemental(lowest(m.A), b, given).information()
		if !z.has(part) {
			return nil, false
		}
		parts = append(parts, part)
		given |= 1 << b
	}
	return parts, true
}
