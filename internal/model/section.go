package model

// Sections: fewer columns, and the same answer.
//
// A question reads only a few sums of entropies: a claim, or the kept coordinates. Two
// linear maps carry each solution of the premises to one with the same values of those.
//
//   - A node is spare if nothing speaks of it but through its own entropy, as of a
//     rate. It can be made independent of all others. The other nodes are the core.
//   - A solution can be averaged over the relabellings that keep the premises and each
//     of the sums. All sets of one orbit then have one entropy.
//
// So it is enough to look at the solutions that these maps leave in place, which are a
// section of the cone. Each is a solution of the whole system, so counterexamples and
// rays carry over as they are. Proofs do not: unfold.go sums them over the group.
// docs/internals/proofs.md has the argument in full.
//
// Coding problems gain the most. In the coded caching of two files for two users, the memory M
// and the rate R occur only as in H(Z1) <= H(M), so each costs one column and does not double
// their number. The users can be exchanged, and so can the files: that moves the kept H(W1),
// but only to H(W2), which a constraint makes equal to it. Functional dependence needs no
// section: by the rules of system.go, H(W|Z,X) = 0 makes H(W,Z,X) and H(Z,X) one column, and
// likewise for all larger sets.
//
// A section changes neither an answer nor the format of a certificate. Its limits are these:
//
//   - Spare nodes still count towards entropy.MaxVariables.
//   - A literal or a quantum model has no section, and nor has a projection under axioms.
//     With a graph, axioms or copies, no node is spare.
//   - An equality that follows only from inequalities, as from H(A) <= H(B) and
//     H(B) <= H(A), is not seen.
//   - A symmetry that moves a kept coordinate merges nothing. It is left to symmetry.go,
//     which gives the printed classes and saves the hull methods work, but only if it
//     keeps the constraints as they are written.
//   - A checkpoint of the whole system resumes in the whole system.

import (
	"context"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// section says which entropies a system takes to be given by others. The zero value says so of none.
type section struct {
	spare entropy.Set
	// With symmetries, first has for each set the least of its orbit.
	first []entropy.Set
	group *group
}

// keeps reports whether the section leaves the entropy of a set open.
func (c *section) keeps(set entropy.Set) bool {
	return (set&c.spare == 0 || set.Len() == 1) && (c.first == nil || c.first[set] == set)
}

// form returns the entropy of a set that the section does not keep, from the forms of earlier sets.
func (c *section) form(set entropy.Set, forms []exact.Row) exact.Row {
	if c.first != nil && c.first[set] != set {
		return forms[c.first[set]]
	}
	node := entropy.Set(1) << lowest(set&c.spare)
	return exact.Combine(exact.One, forms[node], exact.One, forms[set&^node])
}

// core returns the nodes that are not spare.
func (s *System) core() entropy.Set { return s.Model.all() &^ s.section.spare }

// Section returns the outline of a smaller system, in which the kept coordinates and the
// given sums, in the model's nodes, take the same values. Only sums of those can be proved
// in it. If no section is found, it returns o.
func (o *Outline) Section(ctx context.Context, sums ...entropy.Relation) (*Outline, error) {
	m := o.system.Model
	// A spec that is taken literally has a system that is fixed for good.
	if m.history != nil || m.Spec.Literal {
		return o, nil
	}
	var read []entropy.Relation
	for _, set := range m.Keep {
		read = append(read, entropy.Relation{Terms: []entropy.Term{{Set: set, Coefficient: plusOne}}})
	}
	read = append(read, sums...)

	if spare := m.spare(read); spare != 0 {
		var err error
		if o, err = o.within(ctx, section{spare: spare}); err != nil {
			return nil, err
		}
	}
	g, err := findGroup(ctx, &o.system, read)
	if g == nil || err != nil {
		return o, err
	}
	return o.within(ctx, section{spare: o.system.section.spare, first: g.firstOfOrbits(), group: g})
}

// maxSmall is the most columns of a system whose LPs are not worth a search for a section.
// On eight free variables, which have this many, a proof takes 0.02 s.
const maxSmall = 255

// SectionIfLarge is Section for a few LPs, and not a whole projection.
func (o *Outline) SectionIfLarge(ctx context.Context, sums ...entropy.Relation) (*Outline, error) {
	if o.Columns() <= maxSmall {
		return o, nil
	}
	return o.Section(ctx, sums...)
}

// Projected returns the system to project: the section of the kept coordinates and of
// some sums, if there is one.
func (m *Model) Projected(ctx context.Context, sums ...entropy.Relation) (*System, error) {
	o, err := m.Outline(ctx)
	if err != nil {
		return nil, err
	}
	// A graph alone has no spare node, and its symmetries move the observed ones. Axioms
	// are added in rounds, under symmetries that need not keep a section.
	if (m.Graph == nil || len(m.Constraints) > 0) && len(m.Axioms) == 0 {
		if o, err = o.Section(ctx, sums...); err != nil {
			return nil, err
		}
	}
	return o.System(ctx)
}

// IsSection reports whether the system is a proper section of the model's.
func (s *System) IsSection() bool { return s.section.spare != 0 || s.section.group != nil }

func (o *Outline) within(ctx context.Context, c section) (*Outline, error) {
	s := &o.system
	inner := System{Model: s.Model, zeros: s.zeros, rules: s.rules, section: c, bytes: s.bytes + s.tableBytes()}
	return inner.outline(ctx)
}

// spare returns the nodes that the constraints and the sums that are read have only alone.
func (m *Model) spare(read []entropy.Relation) entropy.Set {
	// D-separations and axioms speak of every node together with others.
	if m.Graph != nil || len(m.Axioms) > 0 {
		return 0
	}
	spare := m.all()
	for _, relations := range [][]entropy.Relation{m.Constraints, read} {
		for _, r := range relations {
			for _, t := range r.Terms {
				if t.Set.Len() > 1 {
					spare &^= t.Set
				}
			}
		}
	}
	return spare
}
