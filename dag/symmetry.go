package dag

import (
	"github.com/causalent/causalent/internal/perm"
)

// Symmetries returns generators of the group of relabellings that keep the
// edges and which nodes are latent. A relabelling p sends node i to p[i].
//
// respects, if not nil, narrows the group. It is shown the images of the first
// few nodes, and must return false if that is all of them and unacceptable; it
// may do so earlier to cut the search short.
func (g *Graph) Symmetries(respects func(images []int) bool) [][]int {
	r := refiner{g: g}
	generators := perm.Generators(len(g.nodes), func(p perm.Perm) bool {
		return g.fits(p) && r.allows(p) && (respects == nil || respects(p))
	})
	out := make([][]int, len(generators))
	for i, p := range generators {
		out[i] = p
	}
	return out
}

// fits checks the last node of a partial relabelling against those before it.
func (g *Graph) fits(p perm.Perm) bool {
	v := len(p) - 1
	if g.nodes[v].Latent != g.nodes[p[v]].Latent {
		return false
	}
	for _, neighbours := range [2][]Mask{g.parents, g.children} {
		a, b := neighbours[v], neighbours[p[v]]
		if a.size() != b.size() {
			return false
		}
		for u, image := range p {
			if a.has(u) != b.has(image) {
				return false
			}
		}
	}
	return true
}
