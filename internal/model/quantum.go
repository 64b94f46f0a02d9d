package model

// Quantum nodes. docs/quantum.md has the method. The checker of certificates
// numbers the systems in the same way, so that order is part of their format.

import (
	"context"
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/structure"
)

// operation is what performing a variable does to the systems.
type operation struct{ read, used, made entropy.Set }

// history says which systems can be alive together.
type history struct {
	operations []operation   // by variable of the spec
	past       []entropy.Set // by set of systems: the variables performed to make it
	coexist    []bool        // by set of systems
}

// quantum returns the model whose nodes are the systems: each classical variable,
// and a part of each quantum one for each of its children as written.
func quantum(spec *structure.Spec) (*Model, error) {
	l, written := NewLineage(spec.Graph), spec
	drawn := written.Drawn().Names
	m, h := &Model{Spec: spec, parts: make([]entropy.Set, len(spec.Variables))}, &history{operations: make([]operation, len(spec.Variables))}
	add := func(v int, name string, isPart bool) entropy.Set {
		for isPart && (slices.Contains(spec.Variables, name) || slices.Contains(m.Names, name)) {
			name += "_"
		}
		system := entropy.Set(1) << len(m.Names)
		m.Names, m.Origin, m.parts[v] = append(m.Names, name), append(m.Origin, v), m.parts[v]|system
		return system
	}
	for v, name := range spec.Variables {
		isQuantum, parts := spec.Quantum>>v&1 == 1, map[int]entropy.Set{}
		if !isQuantum || l.Children[v] == 0 {
			add(v, name, false)
		}
		for child := range l.Children[v].Members() {
			op, origin := &h.operations[child], written.Origin(child)
			if !isQuantum {
				op.read |= m.parts[v]
				continue
			}
			if _, known := parts[origin]; !known {
				parts[origin] = add(v, name+"_"+drawn[origin], true)
			}
			op.used |= parts[origin]
		}
		if h.operations[v].made = m.parts[v]; isQuantum {
			m.Quantum |= m.parts[v]
		}
	}
	if n := len(m.Names); n > entropy.MaxVariables {
		return nil, tooLarge(fmt.Sprintf("the structure has %d systems (the classical nodes, and a part for each edge that leaves a quantum node)", n), min(n, 63),
			"make fewer nodes quantum, or leave out the nodes that are not ancestors of those of interest")
	}
	h.past, h.coexist = make([]entropy.Set, 1<<len(m.Names)), make([]bool, 1<<len(m.Names))
	for system, v := range m.Origin {
		above := l.Ancestors(1 << v)
		for set := range 1 << system {
			h.past[set|1<<system] = h.past[set] | above
		}
	}
	for set, past := range h.past {
		gone, clash := entropy.Set(set), entropy.Set(0)
		for v := range past.Members() {
			clash, gone = clash|gone&h.operations[v].used, gone|h.operations[v].used
		}
		h.coexist[set] = clash == 0
	}
	m.history = h
	m.importConstraints()
	return m, nil
}

// Exists reports whether a set of nodes has a joint entropy.
func (m *Model) Exists(set entropy.Set) bool { return m.history == nil || m.history.coexist[set] }

// NeverNegative reports whether that is so of an information among systems that
// coexist. A conditional entropy can be negative only if both sides are quantum.
func NeverNegative(m entropy.Information, quantum entropy.Set) bool {
	return m.B != 0 || m.A&quantum == 0 || m.Given&quantum == 0
}

// subsets yields every subset of all, the empty one first.
func subsets(all entropy.Set) iter.Seq[entropy.Set] {
	return func(yield func(entropy.Set) bool) {
		for s := entropy.Set(0); yield(s) && s != all; {
			s = (s - all) & all
		}
	}
}

// processing yields the data processing inequalities: for each variable, and each
// x and Z that can be alive beside its inputs before it is performed.
func (m *Model) processing() iter.Seq[Premise] {
	h, all := m.history, entropy.Set(1)<<len(m.Names)-1
	return func(yield func(Premise) bool) {
		for v, op := range h.operations {
			for others := range subsets(all &^ (op.read | op.used | op.made)) {
				if !h.coexist[others|op.read|op.used] || h.past[others]>>v&1 == 1 {
					continue
				}
				for x := range others.Members() {
					p := Premise{Kind: Processing, Number: v + 1, Information: entropy.Information{A: 1 << x, B: op.made, Given: op.read | others&^(1<<x)}}
					if op.used != 0 {
						p.Other = entropy.Information{A: 1 << x, B: op.used, Given: p.Given}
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
	all := entropy.Set(1)<<len(m.Names) - 1
	return func(yield func(Premise) bool) {
		for set := range subsets(all) {
			if !m.Exists(set) {
				continue
			}
			maximal := true
			for i := range (all &^ set).Members() {
				maximal = maximal && !m.Exists(set|1<<i)
			}
			var found []Premise
			for a := range set.Members() {
				rest := set &^ (1 << a)
				for b := range (rest >> a << a).Members() {
					found = append(found, Premise{Information: entropy.Information{A: 1 << a, B: 1 << b, Given: rest &^ (1 << b)}})
				}
				if maximal && m.Quantum>>a&1 == 0 {
					found = append(found, Premise{Information: entropy.Information{A: 1 << a, Given: rest}})
				} else if classical, parts := rest&^m.Quantum, rest&m.Quantum; maximal {
					for half := range subsets(parts & (parts - 1)) {
						found = append(found, Premise{Kind: WeakMonotonicity,
							Information: entropy.Information{A: 1 << a, Given: classical | half}, Other: entropy.Information{A: 1 << a, Given: rest &^ half}})
					}
				}
			}
			for _, p := range found {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// addQuantum adds one row for each distinct image of a quantum premise.
func (s *System) addQuantum(ctx context.Context) error {
	var equalities, inequalities exact.RowSet
	bytes := int64(len(s.Forms)) * 128
	for _, premises := range []iter.Seq[Premise]{s.Model.basicQuantum(), s.Model.processing()} {
		for p := range premises {
			equality, seen := p.Kind == Shannon && s.zeros.has(p.Information), &inequalities
			if equality {
				seen = &equalities
			}
			row := s.Substitute(s.Model.Terms(p))
			if len(row) == 0 {
				continue
			}
			if _, fresh := seen.Add(row); fresh {
				bytes += row.Bytes() + 128
				s.add(row, equality, p)
			}
			if err := pace.Hold(ctx, bytes); err != nil {
				return err
			}
		}
	}
	return nil
}

// process adds the zeros that data processing gives: what tells nothing about a
// node's inputs tells nothing about its outputs.
func (z *zeros) process(m *Model) {
	for p := range m.processing() {
		var known []entropy.Information
		zero, given := true, p.Given
		for q := range p.Other.B.Members() {
			part := newAtom(bits.TrailingZeros32(uint32(p.A)), q, given).information()
			if zero = zero && z.has(part); zero {
				known, given = append(known, part), given|1<<q
			}
		}
		if before := len(z.log); zero {
			if z.addParts(p.Information, len(z.seeds)); len(z.log) > before {
				z.seeds = append(z.seeds, seed{premise: p, sign: exact.One.Neg(), part: p.Information, known: known})
			}
		}
	}
}
