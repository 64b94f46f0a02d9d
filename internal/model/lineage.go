package model

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
)

// Lineage is a graph as sets of parents and children.
type Lineage struct {
	Parents, Children []entropy.Set
	// Order is a causal order: the earliest that the numbering allows.
	Order []int
}

// NewLineage indexes a graph.
func NewLineage(g *dag.Graph) Lineage {
	parents := make([]entropy.Set, len(g.Nodes()))
	for _, e := range g.Edges() {
		parents[e.To] |= 1 << e.From
	}
	return LineageOf(parents)
}

// LineageOf indexes the acyclic graph in which each node has the given parents.
func LineageOf(parents []entropy.Set) Lineage {
	l := Lineage{Parents: parents, Children: make([]entropy.Set, len(parents))}
	var placed entropy.Set
	for range parents {
		// The next node is the lowest whose parents are all placed.
		v := 0
		for placed>>v&1 == 1 || parents[v]&^placed != 0 {
			v++
		}
		placed |= 1 << v
		l.Order = append(l.Order, v)
		for p := range parents[v].Members() {
			l.Children[p] |= 1 << v
		}
	}
	return l
}

// Ancestors returns a set with all its ancestors.
func (l Lineage) Ancestors(set entropy.Set) entropy.Set {
	for _, v := range slices.Backward(l.Order) {
		if set>>v&1 == 1 {
			set |= l.Parents[v]
		}
	}
	return set
}

// Descendants returns a set with all its descendants.
func (l Lineage) Descendants(set entropy.Set) entropy.Set {
	for _, v := range l.Order {
		if set>>v&1 == 1 {
			set |= l.Children[v]
		}
	}
	return set
}

// Reach returns, for each node, the named nodes at the ends of the paths from it
// that have no named node inside.
func (l Lineage) Reach(named entropy.Set) (reach [dag.MaxNodes]entropy.Set) {
	for _, v := range slices.Backward(l.Order) {
		reach[v] = l.Children[v] & named
		for c := range (l.Children[v] &^ named).Members() {
			reach[v] |= reach[c]
		}
	}
	return reach
}

// Graph returns the graph, with the given names, or none.
func (l Lineage) Graph(names []string, latent entropy.Set) *dag.Graph {
	nodes := make([]dag.Node, len(l.Parents))
	var edges []dag.Edge
	for v, parents := range l.Parents {
		nodes[v].Latent = latent>>v&1 == 1
		if names != nil {
			nodes[v].Name = names[v]
		}
		for p := range parents.Members() {
			edges = append(edges, dag.Edge{From: p, To: v})
		}
	}
	g, _ := dag.New(nodes, edges) // it has a causal order, so no error
	return g
}
