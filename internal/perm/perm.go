// Package perm finds and applies groups of permutations of a few points.
package perm

import "slices"

// Perm sends point i to p[i].
type Perm []int

// Identity returns the permutation that fixes n points.
func Identity(n int) Perm {
	p := make(Perm, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// Then returns the permutation that applies p and then q.
func (p Perm) Then(q Perm) Perm {
	out := make(Perm, len(p))
	for i, j := range p {
		out[i] = q[j]
	}
	return out
}

// Inverse returns the permutation that undoes p.
func (p Perm) Inverse() Perm {
	out := make(Perm, len(p))
	for i, image := range p {
		out[image] = i
	}
	return out
}

// Search returns the first permutation of n points that extends prefix and all
// of whose longer prefixes fit, or nil.
func Search(n int, prefix Perm, fits func(prefix Perm) bool) Perm {
	if len(prefix) == n {
		return slices.Clone(prefix)
	}
	for image := range n {
		if slices.Contains(prefix, image) {
			continue
		}
		longer := append(prefix, image)
		if !fits(longer) {
			continue
		}
		if p := Search(n, longer, fits); p != nil {
			return p
		}
	}
	return nil
}

// Generators returns generators of the group of the permutations whose
// prefixes all fit. It walks a stabiliser chain, so it never lists the group.
func Generators(n int, fits func(prefix Perm) bool) []Perm {
	apply := func(i int, p Perm) int { return p[i] }
	itself := func(i int) int { return i }
	var generators []Perm
	// The generators so far give every member that fixes the points up to this one.
	// Add one for each image of this point that they cannot reach.
	for point := n - 2; point >= 0; point-- {
		for image := point + 1; image < n; image++ {
			if slices.Contains(Orbit(point, generators, apply, itself), image) {
				continue
			}
			prefix := append(Identity(point), image)
			if !fits(prefix) {
				continue
			}
			if p := Search(n, prefix, fits); p != nil {
				generators = append(generators, p)
			}
		}
	}
	return generators
}

// Orbit returns x and its images under the group, one for each key, in an
// order that depends only on the arguments.
func Orbit[T, G any, K comparable](x T, generators []G, apply func(T, G) T, key func(T) K) []T {
	orbit := []T{x}
	seen := map[K]bool{key(x): true}
	for i := 0; i < len(orbit); i++ {
		for _, g := range generators {
			y := apply(orbit[i], g)
			if k := key(y); !seen[k] {
				seen[k] = true
				orbit = append(orbit, y)
			}
		}
	}
	return orbit
}
