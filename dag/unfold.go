package dag

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Unfolding ties a graph to the one with settings that [Graph.Unfold] made it from.
type Unfolding struct {
	Written *Graph
	// Values has, for each node of Written, how many values it takes if it is a
	// setting, and otherwise 0.
	Values []int
	// Origin is the node of Written that each node is a copy of.
	Origin []int
	// Choice has, for each node and each node of Written, the value of that
	// setting in this copy, or -1.
	Choice [][]int
}

// Unfold removes the settings, which are the nodes with a positive number of
// values. Each other node gets one copy for each choice of the settings above it,
// named as in C_0_2, with the matching copies of its parents.
func (g *Graph) Unfold(values []int) (*Graph, *Unfolding, error) {
	if len(values) != len(g.nodes) {
		return nil, nil, errors.New("the settings do not fit the graph")
	}
	u := &Unfolding{Written: g, Values: slices.Clone(values)}
	var nodes []Node
	for v, node := range g.nodes {
		switch {
		case values[v] > 0 && node.Latent:
			return nil, nil, fmt.Errorf("the setting %s is latent; a setting must be observed", node.Name)
		case values[v] > 0 && g.parents[v] != 0:
			return nil, nil, fmt.Errorf("the setting %s has the parent %s; a setting is chosen freely", node.Name, g.nodes[lowest(g.parents[v])].Name)
		case values[v] > 0:
			continue
		}
		for _, choice := range g.choices(v, values) {
			name := node.Name
			for _, value := range choice {
				if value >= 0 {
					name += "_" + strconv.Itoa(value)
				}
			}
			taken := func(n Node) bool { return n.Name == name }
			if name != node.Name && (slices.ContainsFunc(g.nodes, taken) || slices.ContainsFunc(nodes, taken)) {
				return nil, nil, fmt.Errorf("a copy of %s would be called %s, and that name is taken; rename one of them", node.Name, name)
			}
			nodes, u.Origin, u.Choice = append(nodes, Node{name, node.Latent}), append(u.Origin, v), append(u.Choice, choice)
		}
		if len(nodes) > MaxNodes {
			return nil, nil, fmt.Errorf("with a copy for each value of the settings there are more nodes than the limit of %d", MaxNodes)
		}
	}
	var edges []Edge
	for to := range nodes {
		for from := range nodes {
			if g.parents[u.Origin[to]]>>u.Origin[from]&1 == 1 && u.Agree(from, to) {
				edges = append(edges, Edge{from, to})
			}
		}
	}
	unfolded, err := New(nodes, edges)
	return unfolded, u, err
}

// choices lists the values of the settings above v, or more than MaxNodes of them.
func (g *Graph) choices(v int, values []int) [][]int {
	above := Mask(1) << v
	for before := Mask(0); above != before; {
		before = above
		for w, parents := range g.parents {
			above |= parents & -(above >> w & 1)
		}
	}
	all := [][]int{slices.Repeat([]int{-1}, len(values))}
	for s, n := range values {
		if n <= 0 || above>>s&1 == 0 {
			continue
		}
		var longer [][]int
		for _, choice := range all {
			for value := 0; value < n && len(longer) <= MaxNodes; value++ {
				longer = append(longer, slices.Clone(choice))
				longer[len(longer)-1][s] = value
			}
		}
		all = longer
	}
	return all
}

// Agree reports whether two copies have the same value of each setting above
// both, and so can occur in one run.
func (u *Unfolding) Agree(a, b int) bool {
	for s, value := range u.Choice[a] {
		if other := u.Choice[b][s]; value >= 0 && other >= 0 && value != other {
			return false
		}
	}
	return true
}
