package certificate

import (
	"fmt"
	"slices"
)

// symmetry lists the image of each column under a permutation of the variables
// that carries the system onto itself, and so its projection too.
type symmetry []int

func (p symmetry) apply(f form) form {
	terms := make([]term, len(f))
	for i, t := range f {
		terms[i] = term{p[t.col], t.val}
	}
	return collect(terms)
}

// key is the same for relations that differ only by a factor that keeps their sense.
func (r relation) key() string {
	if r.equality {
		return "=" + min(r.form.key(), r.neg().key())
	}
	return ">" + r.form.key()
}

// readSymmetries checks the permutations, and returns them with their inverses.
func (s *system) readSymmetries(permutations [][]int) ([]symmetry, error) {
	constraints := map[string]bool{}
	for _, r := range s.constraints {
		constraints[r.key()] = true
	}
	var all []symmetry
	for k, to := range permutations {
		ok := s.names != nil && len(to) == len(s.names)
		for v := range to {
			ok = ok && slices.Contains(to, v)
		}
		if !ok {
			return nil, fmt.Errorf("symmetry %d is not a permutation of the variables", k+1)
		}
		p, inverse := make(symmetry, s.width), make(symmetry, s.width)
		for set := range p {
			for v, image := range to {
				p[set] |= set >> v & 1 << image
			}
			inverse[p[set]], ok = set, ok && s.kept[set] == s.kept[p[set]]
		}
		for v, parents := range s.parents {
			ok = ok && p[parents] == s.parents[to[v]]
		}
		for _, r := range s.constraints {
			ok = ok && constraints[relation{p.apply(r.form), r.equality}.key()]
		}
		if !ok {
			return nil, fmt.Errorf("symmetry %d changes the structure", k+1)
		}
		all = append(all, p, inverse)
	}
	return all, nil
}
