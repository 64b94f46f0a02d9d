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
	if r := m.rewriting; r != nil {
		// A root that peeling removed comes back as a constant.
		for _, face := range r.projected.Faces {
			if parts[face.Origin] == 0 {
				parts[face.Origin], h = entropy.Set(len(h)), slices.Concat(h, h)
			}
		}
		for _, p := range slices.Backward(r.peelings) {
			h = absorb(h, parts[p.origin], p)
		}
		// An unnamed node passes on all that it is told.
		named := (1<<len(m.Names) - 1 - m.Roots).Rename(m.Origin)
		for _, v := range r.written.Order {
			for parent := range r.written.Parents[v].Members() {
				if named>>v&1 == 0 {
					parts[v] |= parts[parent]
				}
			}
		}
	}
	out, elements := make(exact.Vector, 1<<len(parts)), make([]entropy.Set, 1<<len(parts))
	for v, part := range parts {
		for set := range 1 << v {
			elements[set|1<<v] = elements[set] | part
			out[set|1<<v] = h[elements[set|1<<v]]
		}
	}
	return out
}

// absorb undoes a peeling: the root takes in the peeled node's own randomness.
func absorb(h exact.Vector, root entropy.Set, p peeling) exact.Vector {
	family := p.parents | 1<<p.node
	own, out := h[family].Sub(h[p.parents]), slices.Clone(h)
	for i := range h {
		if set := entropy.Set(i); set&root != 0 {
			out[set] = slices.MinFunc([]exact.Int{h[set].Add(own), h[set|family]}, exact.Int.Cmp)
		}
	}
	return out
}
