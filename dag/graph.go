// Package dag holds causal graphs: directed acyclic graphs whose nodes are
// observed or latent. Nodes are numbered from 0, in the order given.
package dag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// MaxNodes is the most nodes that a Mask can name.
const MaxNodes = 32

// Mask is a set of nodes: bit i stands for node i.
type Mask uint32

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
	g := &Graph{slices.Clone(nodes), make([]Mask, n), make([]Mask, n)}
	directed := simple.NewDirectedGraph()
	for _, e := range edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= n {
			return nil, fmt.Errorf("the edge %d -> %d leaves the %d nodes", e.From, e.To, n)
		}
		if e.From == e.To {
			return nil, &CycleError{[]string{nodes[e.From].Name, nodes[e.To].Name}}
		}
		g.parents[e.To] |= 1 << e.From
		g.children[e.From] |= 1 << e.To
		directed.SetEdge(simple.Edge{F: simple.Node(e.From), T: simple.Node(e.To)})
	}
	var tangled Mask
	for _, component := range topo.TarjanSCC(directed) {
		for _, v := range component {
			if len(component) > 1 {
				tangled |= 1 << v.ID()
			}
		}
	}
	if tangled != 0 {
		return nil, &CycleError{g.shortestCycle(lowest(tangled))}
	}
	return g, nil
}

// shortestCycle searches breadth first from a node that lies on a cycle. It
// scans nodes in order, so the message is the same on every run.
func (g *Graph) shortestCycle(start int) []string {
	paths, seen := [][]int{{start}}, Mask(0)
	for i := 0; ; i++ {
		path := paths[i]
		for next := g.children[path[len(path)-1]] &^ seen; next != 0; next &= next - 1 {
			seen |= 1 << lowest(next)
			longer := append(slices.Clone(path), lowest(next))
			if lowest(next) != start {
				paths = append(paths, longer)
				continue
			}
			names := make([]string, len(longer))
			for k, v := range longer {
				names[k] = g.nodes[v].Name
			}
			return names
		}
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
