package perm

// Inverse returns the permutation that undoes p.
func (p Perm) Inverse() Perm {
	out := make(Perm, len(p))
	for i, image := range p {
		out[image] = i
	}
	return out
}
