package checker

import (
	"fmt"
	"slices"
)

// symmetry lists the image of each named node under a permutation that carries
// the statement onto itself, and so the projection too. Peeling may break it in
// the system, so it must not be applied to a ray's or a proof's other columns.
type symmetry []int

func (p symmetry) image(set uint32) (image uint32) {
	for v, to := range p {
		image |= set >> v & 1 << to
	}
	return image
}

func (p symmetry) column(col int) int { return int(p.image(uint32(col))) }

func (p symmetry) apply(f form) form {
	terms := make([]term, len(f))
	for i, t := range f {
		terms[i] = term{p.column(t.col), t.val}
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
	for _, r := range s.constraints[:s.stated] {
		constraints[r.key()] = true
	}
	w := &s.written
	var all []symmetry
	for k, to := range permutations {
		ok := w.names != nil && len(to) == len(w.names)
		for v := range to {
			ok = ok && slices.Contains(to, v)
		}
		if !ok {
			return nil, fmt.Errorf("symmetry %d is not a permutation of the variables", k+1)
		}
		for v, parents := range w.parents {
			ok = ok && symmetry(to).image(parents) == w.parents[to[v]]
		}
		// Parts go to parts in order, which is right for sets of whole variables.
		p, inverse := make(symmetry, len(w.named)), make(symmetry, len(w.named))
		for node, v := range w.named {
			image := slices.Index(w.named, to[v]) + node - slices.Index(w.named, v)
			if ok = ok && image >= 0 && image < len(p) && w.named[image] == to[v]; ok {
				p[node], inverse[image] = image, node
			}
		}
		ok = ok && !s.copied && (s.quantum == nil || s.quantum.keptBy(to))
		for _, col := range s.keep {
			ok = ok && s.kept[p.column(col)]
		}
		for _, r := range s.constraints[:s.stated] {
			ok = ok && constraints[relation{p.apply(r.form), r.equality}.key()]
		}
		if !ok {
			return nil, fmt.Errorf("symmetry %d changes the structure", k+1)
		}
		all = append(all, p, inverse)
	}
	return all, nil
}
