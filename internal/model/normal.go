package model

// The normal form: a smaller graph with more equalities, and the same cone in
// the named nodes. docs/internals/normal-form.md proves each step. The checker of
// certificates derives it again, so the choices made here are part of their format.
//
//  1. Project: replace the unnamed nodes by direct edges, and by one latent root for
//     each face, which is a largest set of named nodes with a hidden common cause.
//  2. Peel: take a node out of its only face, and make it a parent of the rest.
//  3. Make each node in a face a function of its parents.
//  4. Make each root a function of all other nodes.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/structure"
)

// Form is a graph on named nodes, numbered from 0, with a latent root for each
// face. The faces have two or more members, contain no other, and increase.
type Form struct {
	Parents []entropy.Set
	Faces   []Face
}

// Face is the named nodes that share a hidden cause.
type Face struct {
	Members entropy.Set
	Origin  int // the unnamed node that reaches them
}

// Project is the first step: the graph as the named nodes see it.
func (l Lineage) Project(named entropy.Set) Form { return l.ProjectBinned(named, 0) }

// maximal returns, in order, the faces of two or more members that lie in no other.
// Of equal faces, the first stays.
func maximal(faces []Face) (out []Face) {
	for i, f := range faces {
		contains := func(g Face) bool { return f.Members&^g.Members == 0 }
		exceeds := func(g Face) bool { return contains(g) && g.Members != f.Members }
		inside := slices.ContainsFunc(faces[:i], contains) || slices.ContainsFunc(faces[i+1:], exceeds)
		if f.Members.Len() >= 2 && !inside {
			out = append(out, f)
		}
	}
	slices.SortFunc(out, func(a, b Face) int { return cmp.Compare(a.Members, b.Members) })
	return out
}

// peeling records that a node, with these parents, left the face of origin.
type peeling struct {
	node, origin int
	parents      entropy.Set
}

// Peeled is the second step: a node that could as well tell the rest of its only
// face what it saw becomes their parent instead.
func (f Form) Peeled() Form {
	f, _ = f.peel()
	return f
}

// peel always takes the lowest node that can leave its face, until there is none.
func (f Form) peel() (Form, []peeling) {
	f = Form{slices.Clone(f.Parents), slices.Clone(f.Faces)}
	var done []peeling
	for x := 0; x < len(f.Parents); {
		face := f.peelable(x)
		if face == nil {
			x++
			continue
		}
		done = append(done, peeling{node: x, origin: face.Origin, parents: f.Parents[x]})
		face.Members &^= 1 << x
		for y := range face.Members.Members() {
			f.Parents[y] |= 1 << x
		}
		// The smaller face may lie in another, and its going may free an earlier node.
		f.Faces = maximal(f.Faces)
		x = 0
	}
	return f, done
}

// peelable returns the face that x can leave, or nil. It must be the only face of x,
// and all its members must have the parents of x.
func (f Form) peelable(x int) (only *Face) {
	for i, face := range f.Faces {
		if face.Members>>x&1 == 0 {
			continue
		}
		if only != nil {
			return nil
		}
		only = &f.Faces[i]
		for y := range face.Members.Members() {
			if f.Parents[x]&^f.Parents[y] != 0 {
				return nil
			}
		}
	}
	return only
}

// Lineage returns the graph of the named nodes and, after them, the roots.
func (f Form) Lineage() Lineage {
	parents := append(slices.Clone(f.Parents), make([]entropy.Set, len(f.Faces))...)
	for i, face := range f.Faces {
		for x := range face.Members.Members() {
			parents[x] |= 1 << (len(f.Parents) + i)
		}
	}
	return LineageOf(parents)
}

// rewriting is the way from a spec's graph to its normal form.
type rewriting struct {
	written   Lineage
	projected Form
	peelings  []peeling
}

// normal returns the normal form of a spec. Its roots come after the named nodes.
func normal(spec *structure.Spec, named entropy.Set) (*Model, error) {
	m := onto(spec, named)
	m.Normal = true
	var f Form
	if spec.Graph != nil {
		r := &rewriting{written: NewLineage(spec.Graph)}
		r.projected = r.written.Project(named)
		f, r.peelings = r.projected.peel()
		m.rewriting = r
	}
	if n := named.Len() + len(f.Faces); n > entropy.MaxVariables {
		what := fmt.Sprintf("the normal form has %d nodes (%d named and %d latent)", n, named.Len(), len(f.Faces))
		return nil, tooLarge(what, n, WaysOut)
	}
	if spec.Graph == nil {
		return m, nil
	}
	for i, face := range f.Faces {
		m.Roots |= 1 << len(m.Names)
		m.Names = append(m.Names, m.unusedName(fmt.Sprintf("S%d", i+1)))
		m.Origin = append(m.Origin, face.Origin)
	}
	l := f.Lineage()
	m.Graph = l.Graph(m.Names, m.Roots)
	// The third step: a root supplies the noise of its children.
	for x, parents := range l.Parents {
		if parents&m.Roots != 0 {
			m.Functions = append(m.Functions, entropy.Information{A: 1 << x, Given: parents})
		}
	}
	// The fourth step: a root has nothing that no other node sees.
	for root := range m.Roots.Members() {
		m.Functions = append(m.Functions, entropy.Information{A: 1 << root, Given: m.all() &^ (1 << root)})
	}
	return m, nil
}

// named returns the spec's variables that are nodes of a normal form.
func (m *Model) named() entropy.Set { return (m.all() &^ m.Roots).Rename(m.Origin) }

// Own returns a model in the spec's own nodes for the named nodes of a normal
// form, or nil if that is too large. It bypasses only the nodes with at most one
// child, so each of its d-separations is one of the graph as written.
func (m *Model) Own() *Model {
	nodes := m.named()
	l := m.rewriting.written
	// Children come first, so that it is settled which of them stay.
	for _, v := range slices.Backward(l.Order) {
		if l.Reach(nodes)[v].Len() > 1 {
			nodes |= 1 << v
		}
	}
	if nodes.Len() > entropy.MaxVariables {
		return nil
	}
	own := onto(m.Spec, nodes)
	own.Graph = LineageOf(l.Project(nodes).Parents).Graph(own.Names, 0)
	return own
}

// ProjectBinned is Project where some named nodes are seen only in bins. Such a node is
// itself unnamed, and a child of it that has no children takes its place.
func (l Lineage) ProjectBinned(named, binned entropy.Set) Form {
	seen := named &^ binned
	reach := l.Reach(seen)
	// Besides, a node reaches the bin of each binned node that it reaches, and its own.
	for _, v := range slices.Backward(l.Order) {
		reach[v] |= binned & (1 << v)
		for c := range (l.Children[v] &^ seen).Members() {
			reach[v] |= reach[c]
		}
	}
	place := Places(named, len(l.Parents))
	f := Form{Parents: make([]entropy.Set, named.Len())}
	for _, v := range l.Order {
		// What v reaches is a face if v is unnamed, and otherwise its children.
		ends := reach[v].Rename(place)
		if seen>>v&1 == 0 {
			f.Faces = append(f.Faces, Face{ends, v})
			continue
		}
		for c := range ends.Members() {
			f.Parents[c] |= 1 << place[v]
		}
	}
	f.Faces = maximal(f.Faces)
	return f
}
