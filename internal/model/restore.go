package model

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// Restore takes the entropies of every set of the model's nodes, which obey its
// premises, and returns those of every set of the spec's variables, which obey
// the spec as written and agree on the named ones. The spec must have at most
// entropy.MaxVariables variables.
func (m *Model) Restore(h exact.Vector) exact.Vector {
	// parts says which elements of h each variable consists of.
	parts := make([]entropy.Set, len(m.Spec.Variables))
	for node, v := range m.Origin {
		parts[v] = 1 << node
	}
	if m.rewriting != nil {
		h = m.rewriting.undo(h, parts, m.named())
	}
	// Each set is an earlier one with its highest variable added.
	elements := make([]entropy.Set, 1<<len(parts))
	out := make(exact.Vector, 1<<len(parts))
	for v, part := range parts {
		for set := range 1 << v {
			elements[set|1<<v] = elements[set] | part
			out[set|1<<v] = h[elements[set|1<<v]]
		}
	}
	return out
}

// undo takes the first two steps of the normal form backwards. It returns the new
// entropies, and fills in the parts of the unnamed variables.
func (r *rewriting) undo(h exact.Vector, parts []entropy.Set, named entropy.Set) exact.Vector {
	// A root that peeling removed comes back as a constant: a new highest element,
	// which changes no entropy.
	for _, face := range r.projected.Faces {
		if parts[face.Origin] == 0 {
			parts[face.Origin] = entropy.Set(len(h))
			h = slices.Concat(h, h)
		}
	}
	for _, p := range slices.Backward(r.peelings) {
		h = absorb(h, parts[p.origin], p)
	}
	// An unnamed node passes on all that it is told.
	for _, v := range r.written.Order {
		if named>>v&1 == 1 {
			continue
		}
		for parent := range r.written.Parents[v].Members() {
			parts[v] |= parts[parent]
		}
	}
	return h
}

// absorb undoes a peeling: the root takes in the noise of the peeled node. The
// formula is that of the extension lemma in docs/internals/normal-form.md.
func absorb(h exact.Vector, root entropy.Set, p peeling) exact.Vector {
	family := p.parents | 1<<p.node
	noise := h[family].Sub(h[p.parents])
	out := slices.Clone(h)
	for set := range entropy.Set(len(h)) {
		if set&root == 0 {
			continue
		}
		out[set] = h[set].Add(noise)
		if h[set|family].Cmp(out[set]) < 0 {
			out[set] = h[set|family]
		}
	}
	return out
}
