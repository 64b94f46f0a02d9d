package dag

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
)

// patience is the number of steps that a search takes unaided. On a small graph
// it ends before refinement would pay.
const patience = 256

// refiner spots partial relabellings that extend to no symmetry. It marks the
// assigned nodes in one colouring and their images in another, and refines both:
// a symmetry carries one onto the other. That takes in distances and common
// neighbours, and tells apart more than they do.
//
// Colours are hashes. A collision only prunes less, so results do not depend on them.
type refiner struct {
	g        *Graph
	steps    int
	identity perm.Perm
	from, to trail
}

// allows returns false only if no symmetry begins with p.
func (r *refiner) allows(p perm.Perm) bool {
	r.steps++
	if r.steps <= patience {
		return true
	}
	if r.identity == nil {
		r.identity = perm.Identity(len(r.g.nodes))
	}
	// Before they are marked, the last node and its image must have one colour.
	v := len(p) - 1
	if r.from.after(r.g, r.identity[:v])[v] != r.to.after(r.g, p[:v])[p[v]] {
		return false
	}
	// Afterwards, the two colourings must use each colour equally often.
	return r.from.after(r.g, r.identity[:v+1]).sum() == r.to.after(r.g, p).sum()
}

// colouring has a colour for each node.
type colouring [MaxNodes]uint64

// sum is the same for all orders of the nodes.
func (c *colouring) sum() (total uint64) {
	for _, colour := range c {
		total += colour
	}
	return total
}

// trail remembers the colourings along a list of marked nodes, since a search
// changes only the end of the list.
type trail struct {
	marked     []int
	colourings []colouring // the k-th has the first k nodes marked
}

// after returns the stable colouring with the given nodes marked in turn.
func (t *trail) after(g *Graph, marked []int) *colouring {
	if t.colourings == nil {
		var c colouring
		for v, node := range g.nodes {
			if node.Latent {
				c[v] = 1
			}
		}
		t.colourings = append(make([]colouring, 0, len(g.nodes)+1), g.refine(c))
	}
	for k, v := range marked {
		if k >= len(t.marked) || t.marked[k] != v {
			// The list parts from the remembered one here. Marking gives v a colour of its own.
			c := t.colourings[k]
			c[v]++
			t.marked = append(t.marked[:k], v)
			t.colourings = append(t.colourings[:k+1], g.refine(c))
		}
	}
	return &t.colourings[len(marked)]
}

// refine mixes each node's colour with those of its parents and its children,
// until that splits no class.
func (g *Graph) refine(c colouring) colouring {
	for classes := 0; ; {
		var next colouring
		for v := range g.nodes {
			withParents := exact.Scramble(exact.Scramble(c[v]) + c.over(g.parents[v]))
			next[v] = exact.Scramble(withParents + c.over(g.children[v]))
		}
		c = next
		slices.Sort(next[:len(g.nodes)])
		colours := len(slices.Compact(next[:len(g.nodes)]))
		if colours <= classes {
			return c
		}
		classes = colours
	}
}

// over hashes the colours of some nodes, in no order.
func (c *colouring) over(nodes Mask) (total uint64) {
	for ; nodes != 0; nodes &= nodes - 1 {
		total += exact.Scramble(c[lowest(nodes)] + 1)
	}
	return total
}
