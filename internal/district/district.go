// Package district describes what a graph says about probabilities.
//
// A district is a set of observed nodes that latent causes join. Its given nodes are
// their parents outside it. A distribution of the graph is a product with one factor
// for each district (Tian's): Q(d | w), the chance of the district's values d if the
// given nodes are set to w. For a Bell test that is P(a,b | x,y).
//
// A strategy fixes each node's value as a function of its parents, and so has a Q of
// 0s and 1s. With classical causes, every Q is a mixture of strategies. These
// mixtures are the district's [Polytope]. With quantum causes, Q still lies in the
// polytope's affine hull.
package district

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
)

// District is one district of a graph. Nodes are numbered as in the graph.
type District struct {
	// Nodes are in a causal order, and Given in the graph's.
	Nodes, Given []int
	// Parents has the observed parents of each of the Nodes.
	Parents []entropy.Set
	// Before has, for each of the Nodes, the given nodes that precede it in a causal
	// order that puts them as early as possible. Q is the product, over the Nodes, of
	// each one's probability given those and the earlier Nodes.
	Before []entropy.Set
	// Exact says that one latent cause reaches all the Nodes, so that every mixture is
	// a Q of the graph. Otherwise the polytope is only an outer bound.
	Exact bool
	// Quantum says that a quantum cause is shared, so that only the equalities hold.
	Quantum bool
}

// Of returns the districts among some nodes of a graph, taking all others as latent.
// It uses the first two steps of the normal form, which keep the distributions and
// may split a district. quantum holds the nodes that are quantum systems.
func Of(g *dag.Graph, observed, quantum entropy.Set) []District {
	lineage := model.NewLineage(g)
	return split(lineage, lineage.Project(observed).Peeled(), observed, quantum)
}

// split returns the districts of a form, whose nodes are the observed ones in order.
func split(lineage model.Lineage, form model.Form, observed, quantum entropy.Set) (districts []District) {
	toGraph := slices.Collect(observed.Members())
	parents := make([]entropy.Set, len(lineage.Parents))
	for i, v := range toGraph {
		parents[v] = form.Parents[i].Rename(toGraph)
	}
	var faces []entropy.Set
	for _, face := range form.Faces {
		faces = append(faces, face.Members.Rename(toGraph))
	}
	direct := model.LineageOf(parents)
	entangled := sharingQuantumCauses(lineage, observed, quantum)

	var placed entropy.Set
	for v := range observed.Members() {
		if placed>>v&1 == 1 {
			continue
		}
		members := joinedTo(v, faces)
		placed |= members
		d := newDistrict(direct, members)
		d.Exact = members.Len() == 1 || slices.Contains(faces, members)
		d.Quantum = members.Len() > 1 && members&entangled != 0
		districts = append(districts, d)
	}
	return districts
}

// sharingQuantumCauses returns the observed nodes that a quantum node reaches together with another.
func sharingQuantumCauses(lineage model.Lineage, observed, quantum entropy.Set) (nodes entropy.Set) {
	reach := lineage.Reach(observed)
	for q := range quantum.Members() {
		if reach[q].Len() > 1 {
			nodes |= reach[q]
		}
	}
	return nodes
}

// joinedTo returns the nodes that a chain of faces joins to v.
func joinedTo(v int, faces []entropy.Set) entropy.Set {
	members := entropy.Set(1) << v
	for before := entropy.Set(0); members != before; {
		before = members
		for _, face := range faces {
			if face&members != 0 {
				members |= face
			}
		}
	}
	return members
}

// newDistrict takes the graph of the direct edges among the observed nodes.
func newDistrict(direct model.Lineage, members entropy.Set) (d District) {
	var given entropy.Set
	for v := range members.Members() {
		given |= direct.Parents[v] &^ members
	}
	d.Given = slices.Collect(given.Members())
	left := members
	for _, v := range direct.Order {
		if members>>v&1 == 0 {
			continue
		}
		d.Nodes = append(d.Nodes, v)
		d.Parents = append(d.Parents, direct.Parents[v])
		// A given node can come first unless it is below this node or a later one.
		d.Before = append(d.Before, given&^direct.Descendants(left))
		left &^= 1 << v
	}
	return d
}

// Members returns the Nodes as a set.
func (d District) Members() entropy.Set { return setOf(d.Nodes) }

// GivenSet returns the given nodes as a set.
func (d District) GivenSet() entropy.Set { return setOf(d.Given) }

func setOf(nodes []int) (set entropy.Set) {
	for _, v := range nodes {
		set |= 1 << v
	}
	return set
}

// Strata returns the given nodes that are parents of all the Nodes. A strategy may
// be another for each of their values, so they only split the problem into copies.
func (d District) Strata() entropy.Set {
	strata := d.GivenSet()
	for _, parents := range d.Parents {
		strata &= parents
	}
	return strata
}

// Trivial reports whether the polytope holds every Q, as for a single node or the triangle.
func (d District) Trivial() bool { return d.GivenSet() == d.Strata() }

// Conditional reports whether no given node lies below one of the Nodes. Q(d | w)
// is then the ordinary conditional probability.
func (d District) Conditional() bool { return d.Before[0] == d.GivenSet() }

// AsDrawn is Of without the second step, which adds edges and so changes what an
// intervention does.
func AsDrawn(g *dag.Graph, observed, quantum entropy.Set) []District {
	lineage := model.NewLineage(g)
	return split(lineage, lineage.Project(observed), observed, quantum)
}
