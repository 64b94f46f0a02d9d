package writer

// A model and its proofs, in the terms of the certificate.

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/derive"
)

// statement returns the spec as written. The checker builds the model from it again.
func statement(m *model.Model) *checker.Structure {
	spec := m.Spec
	st := &checker.Structure{
		Name:      spec.Name,
		Variables: spec.Variables,
		Normal:    m.Normal,
		Inherit:   len(m.Inherited) > 0,
		Quantum:   spec.Quantum.Names(spec.Variables),
	}
	if spec.Graph != nil {
		st.Graph = &checker.Graph{Edges: [][]string{}}
		for _, e := range spec.Graph.Edges() {
			st.Graph.Edges = append(st.Graph.Edges, []string{spec.Variables[e.From], spec.Variables[e.To]})
		}
	}
	if settings := spec.Settings; settings != nil && spec.Quantum != 0 {
		// The copies of one node, for the values of its settings, use up the same quantum parts.
		copies := make([][]string, len(settings.Values))
		for v, origin := range settings.Origin {
			copies[origin] = append(copies[origin], spec.Variables[v])
		}
		st.Alternatives = slices.DeleteFunc(copies, func(names []string) bool { return len(names) < 2 })
	}
	for _, kept := range spec.Keep {
		st.Keep = append(st.Keep, int(kept))
	}
	for _, r := range spec.Constraints {
		st.Constraints = append(st.Constraints, relation(r))
	}
	for _, a := range m.Axioms {
		row := relation(entropy.Relation{Terms: a.Terms}).Row
		st.Axioms = append(st.Axioms, checker.Axiom{Name: a.Name, Letters: len(a.Letters), Row: row})
	}
	for _, c := range m.Copies {
		step := checker.Copy{New: c.New, Over: int(c.Over)}
		for _, old := range c.Old {
			step.Old = append(step.Old, int(old))
		}
		st.Copies = append(st.Copies, step)
	}
	return st
}

// certified sorts the steps of a proof into the certificate's list for each kind.
func certified(m *model.Model, p derive.Proof) *checker.Proof {
	out := &checker.Proof{Scale: number(p.Scale)}
	for _, s := range p.Steps {
		a, b, given := set(s.A), set(s.B), set(s.Given)
		weight := number(s.Weight)
		switch s.Kind {
		case model.Shannon:
			out.Shannon = append(out.Shannon, [4]checker.Number{a, b, given, weight})
		case model.Separation:
			out.Separations = append(out.Separations, [4]checker.Number{a, b, given, weight})
		case model.WeakMonotonicity:
			out.Weak = append(out.Weak, [4]checker.Number{a, given, set(s.Other.Given), weight})
		case model.Processing:
			out.Processing = append(out.Processing, [4]checker.Number{index(s.Number - 1), a, given, weight})
		case model.Axiom:
			use := checker.Instance{Axiom: s.Number, Weight: weight}
			for i := range m.Axioms[s.Number-1].Letters {
				use.Sets = append(use.Sets, int(s.Letters[i]))
			}
			out.Axioms = append(out.Axioms, use)
		case model.Constraint:
			out.Constraints = append(out.Constraints, [2]checker.Number{index(s.Number), weight})
		case model.Function, model.Exchange:
			// The checker numbers these after the constraints. No model has both kinds.
			out.Constraints = append(out.Constraints, [2]checker.Number{index(len(m.Constraints) + s.Number), weight})
		}
	}
	return out
}
