package checker

import (
	"fmt"
	"slices"
)

// symmetry lists the image of each named node under a permutation that carries
// the statement onto itself, and so the projection too. Peeling may break it in
// the system, so it must not be applied to a ray's or a proof's other columns.
type symmetry []int

func (p symmetry) column(col int) int { return int(image(uint32(col), p)) }

func (p symmetry) apply(f form) form {
	terms := make([]term, len(f))
	for i, t := range f {
		terms[i] = term{p.column(t.col), t.val}
	}
	return collect(terms)
}

func (p symmetry) relation(r relation) relation { return relation{p.apply(r.form), r.equality} }

func (p symmetry) inverse() symmetry {
	inverse := make(symmetry, len(p))
	for node, to := range p {
		inverse[to] = node
	}
	return inverse
}

// readSymmetries checks permutations of the variables as written. It returns them
// as permutations of the nodes, with their inverses.
func (s *system) readSymmetries(permutations [][]int) ([]symmetry, error) {
	constraints := map[string]bool{}
	for _, r := range s.constraints[:s.stated] {
		constraints[r.key()] = true
	}
	var all []symmetry
	for k, to := range permutations {
		if !s.isStructure() || !isPermutation(to, len(s.written.names)) {
			return nil, fmt.Errorf("symmetry %d is not a permutation of the variables", k+1)
		}
		p, ok := s.written.onNodes(to)
		if !ok || !s.keepsVariables(to) || !s.keepsColumns(p, constraints) {
			return nil, fmt.Errorf("symmetry %d changes the structure", k+1)
		}
		all = append(all, p, p.inverse())
	}
	return all, nil
}

func isPermutation(to []int, n int) bool {
	for v, target := range slices.Sorted(slices.Values(to)) {
		if target != v {
			return false
		}
	}
	return len(to) == n
}

// onNodes returns what a permutation of the variables does to the named nodes. It
// fails if some variable has more nodes than its image.
func (w *written) onNodes(to []int) (symmetry, bool) {
	p := make(symmetry, len(w.named))
	for node, v := range w.named {
		// The parts of a quantum variable go to those of its image in order. That is
		// right for sets of whole variables, and only those are kept.
		part := node - slices.Index(w.named, v)
		p[node] = slices.Index(w.named, to[v]) + part
		if p[node] < 0 || p[node] >= len(p) || w.named[p[node]] != to[v] {
			return nil, false
		}
	}
	return p, true
}

// keepsVariables reports whether a permutation keeps all that is said of the variables.
func (s *system) keepsVariables(to []int) bool {
	// Copies single out their variables, so the format allows no symmetry beside them.
	if s.copied {
		return false
	}
	for v, parents := range s.written.parents {
		if image(parents, to) != s.written.parents[to[v]] {
			return false
		}
	}
	return s.quantum == nil || s.quantum.keptBy(to)
}

// keepsColumns reports whether p keeps the set of kept columns, and the set of
// stated constraints, whose keys it is given.
func (s *system) keepsColumns(p symmetry, constraints map[string]bool) bool {
	for _, col := range s.keep {
		if !s.kept[p.column(col)] {
			return false
		}
	}
	for _, r := range s.constraints[:s.stated] {
		if !constraints[p.relation(r).key()] {
			return false
		}
	}
	return true
}
