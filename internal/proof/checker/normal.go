package checker

// The normal form.
//
// It has the same projection as the structure, by the proofs in
// docs/internals/normal-form.md.
// Proofs cite its nodes and functions by number, so every choice made here is
// part of the format.

import (
	"fmt"
	"math/bits"
	"slices"
)

// facedGraph is a graph on the named nodes, with faces. A face is a set of nodes that
// have a latent common cause, and gets a root of its own.
type facedGraph struct {
	parents []uint32
	faces   []uint32
}

// project replaces the unnamed variables by edges and faces.
func (w *written) project() facedGraph {
	unnamed := ^uint32(0)
	for _, v := range w.named {
		unnamed &^= 1 << v
	}
	g := facedGraph{parents: make([]uint32, len(w.named))}
	for v := range w.parents {
		// The named nodes that v reaches by way of unnamed variables are its face, or its children.
		ends := w.renumber(w.reach(v, unnamed))
		if has(unnamed, v) {
			g.faces = append(g.faces, ends)
		} else {
			g.join(w.renumber(1<<v), ends)
		}
	}
	g.faces = maximalFaces(g.faces)
	return g
}

// join draws an edge from each of tails to each of heads.
func (g facedGraph) join(tails, heads uint32) {
	for y := range g.parents {
		if has(heads, y) {
			g.parents[y] |= tails
		}
	}
}

// maximalFaces returns the distinct maximal faces of two or more, in increasing order.
func maximalFaces(faces []uint32) (out []uint32) {
	for _, f := range faces {
		isLarger := func(g uint32) bool { return g != f && g&f == f }
		if bits.OnesCount32(f) > 1 && !slices.ContainsFunc(faces, isLarger) {
			out = append(out, f)
		}
	}
	slices.Sort(out)
	return slices.Compact(out)
}

// peel overwrites g, always taking the lowest node that can leave its face.
func (g facedGraph) peel() facedGraph {
	for x := range g.parents {
		if i, ok := g.canLeave(x); ok {
			// x becomes a parent of the rest of its face. That may free a lower node, so start again.
			g.faces[i] &^= 1 << x
			g.join(1<<x, g.faces[i])
			return facedGraph{g.parents, maximalFaces(g.faces)}.peel()
		}
	}
	return g
}

// canLeave finds the only face of x, if all its members have the parents of x.
func (g facedGraph) canLeave(x int) (face int, ok bool) {
	holds := func(f uint32) bool { return has(f, x) }
	face = slices.IndexFunc(g.faces, holds)
	if face < 0 || slices.ContainsFunc(g.faces[face+1:], holds) {
		return 0, false
	}
	for y, parents := range g.parents {
		if has(g.faces[face], y) && g.parents[x]&^parents != 0 {
			return 0, false
		}
	}
	return face, true
}

// adopt makes g the system's graph, with a root for each face and the functions.
func (s *system) adopt(g facedGraph) {
	named := len(g.parents)
	s.parents = make([]int, named+len(g.faces))
	addFunction := func(v, given int) {
		s.constraints = append(s.constraints, relation{information{a: 1 << v, given: given}.form(), true})
	}
	for x, parents := range g.parents {
		roots := 0
		for i, face := range g.faces {
			if has(face, x) {
				roots |= 1 << (named + i)
			}
		}
		s.parents[x] = int(parents) | roots
		// A node in a face has no noise of its own: it is a function of its parents.
		if roots != 0 {
			addFunction(x, s.parents[x])
		}
	}
	for i := range g.faces {
		name := fmt.Sprintf("S%d", i+1)
		for slices.Contains(s.written.names, name) {
			name += "_"
		}
		s.names = append(s.names, name)
		// A root has no private part: it is a function of all other nodes.
		root := named + i
		addFunction(root, s.allBut(1<<root))
	}
}
