// Package dag holds causal graphs: directed acyclic graphs whose nodes are
// observed or latent. Nodes are numbered from 0, in the order given.
package dag

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// MaxNodes is the most nodes that a Mask can name.
const MaxNodes = 32

// Mask is a set of nodes: bit i stands for node i.
type Mask uint32

func (m Mask) has(v int) bool { return m>>v&1 == 1 }

func (m Mask) size() int { return bits.OnesCount32(uint32(m)) }

// lowest returns the first node of a set that is not empty. With m &= m - 1, which
// removes that node, it walks through the set.
func lowest(m Mask) int { return bits.TrailingZeros32(uint32(m)) }

// Node is a random variable.
type Node struct {
	Name   string
	Latent bool
}

// Edge is a direct causal influence.
type Edge struct{ From, To int }

// Graph is an immutable causal graph.
type Graph struct {
	nodes             []Node
	parents, children []Mask
}

// CycleError reports that the edges form a cycle.
type CycleError struct {
	// Cycle names the nodes along it, and ends where it starts.
	Cycle []string
}

func (e *CycleError) Error() string {
	return "the edges form a cycle: " + strings.Join(e.Cycle, " -> ")
}

// New returns the graph with the given nodes and edges. Repeated edges count
// once. A cycle gives a [*CycleError].
func New(nodes []Node, edges []Edge) (*Graph, error) {
	n := len(nodes)
	if n > MaxNodes {
		return nil, fmt.Errorf("a graph has at most %d nodes, not %d", MaxNodes, n)
	}
	g := edgeless(slices.Clone(nodes))
	for _, e := range edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= n {
			return nil, fmt.Errorf("the edge %d -> %d leaves the %d nodes", e.From, e.To, n)
		}
		if e.From == e.To {
			return nil, &CycleError{[]string{nodes[e.From].Name, nodes[e.To].Name}}
		}
		g.addEdge(e.From, e.To)
	}
	// A node lies on a cycle if it is an ancestor of its own parents.
	for v, parents := range g.parents {
		if g.ancestors(parents).has(v) {
			return nil, &CycleError{g.shortestCycle(v)}
		}
	}
	return g, nil
}

func edgeless(nodes []Node) *Graph {
	return &Graph{nodes: nodes, parents: make([]Mask, len(nodes)), children: make([]Mask, len(nodes))}
}

func (g *Graph) addEdge(from, to int) {
	g.parents[to] |= 1 << from
	g.children[from] |= 1 << to
}

// ancestors returns a set with all its ancestors. It ends even if there is a cycle.
func (g *Graph) ancestors(set Mask) Mask {
	for fresh := set; fresh != 0; {
		fresh = union(g.parents, fresh) &^ set
		set |= fresh
	}
	return set
}

// shortestCycle searches breadth first from a node that lies on a cycle. It
// scans nodes in order, so the message is the same on every run.
func (g *Graph) shortestCycle(start int) []string {
	var seen Mask
	for queue := [][]int{{start}}; ; queue = queue[1:] {
		path := queue[0]
		children := g.children[path[len(path)-1]]
		if children.has(start) {
			var names []string
			for _, v := range path {
				names = append(names, g.nodes[v].Name)
			}
			return append(names, g.nodes[start].Name)
		}
		for next := children &^ seen; next != 0; next &= next - 1 {
			queue = append(queue, append(slices.Clone(path), lowest(next)))
		}
		seen |= children
	}
}

// Nodes returns the nodes in order.
func (g *Graph) Nodes() []Node { return slices.Clone(g.nodes) }

// Edges returns the edges, sorted by tail and then by head.
func (g *Graph) Edges() []Edge {
	var edges []Edge
	for to, parents := range g.parents {
		for ; parents != 0; parents &= parents - 1 {
			edges = append(edges, Edge{lowest(parents), to})
		}
	}
	slices.SortStableFunc(edges, func(a, b Edge) int { return cmp.Compare(a.From, b.From) })
	return edges
}
