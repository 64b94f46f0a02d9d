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
		if values[v] > 0 {
			if err := g.checkSetting(v); err != nil {
				return nil, nil, err
			}
			continue
		}
		for _, choice := range g.choices(v, values) {
			name := copyName(node.Name, choice)
			taken := func(n Node) bool { return n.Name == name }
			if name != node.Name && (slices.ContainsFunc(g.nodes, taken) || slices.ContainsFunc(nodes, taken)) {
				return nil, nil, fmt.Errorf(
					"a copy of %s would be called %s, and that name is taken; rename one of them", node.Name, name)
			}
			nodes = append(nodes, Node{name, node.Latent})
			u.Origin = append(u.Origin, v)
			u.Choice = append(u.Choice, choice)
		}
		if len(nodes) > MaxNodes {
			return nil, nil, fmt.Errorf(
				"with a copy for each value of the settings there are more nodes than the limit of %d", MaxNodes)
		}
	}
	// Of the copies of a parent, exactly one agrees with a given copy of its child.
	var edges []Edge
	for to := range nodes {
		for from := range nodes {
			if g.parents[u.Origin[to]].has(u.Origin[from]) && u.Agree(from, to) {
				edges = append(edges, Edge{from, to})
			}
		}
	}
	unfolded, err := New(nodes, edges)
	return unfolded, u, err
}

// checkSetting says why v cannot be a setting, if that is so.
func (g *Graph) checkSetting(v int) error {
	node := g.nodes[v]
	if node.Latent {
		return fmt.Errorf("the setting %s is latent; a setting must be observed", node.Name)
	}
	if g.parents[v] != 0 {
		parent := g.nodes[lowest(g.parents[v])]
		return fmt.Errorf("the setting %s has the parent %s; a setting is chosen freely", node.Name, parent.Name)
	}
	return nil
}

func copyName(name string, choice []int) string {
	for _, value := range choice {
		if value >= 0 {
			name += "_" + strconv.Itoa(value)
		}
	}
	return name
}

// choices lists each choice of values for the settings above v, as in
// Unfolding.Choice. It cuts the list short once that is longer than MaxNodes.
func (g *Graph) choices(v int, values []int) [][]int {
	above := g.ancestors(1 << v)
	all := [][]int{slices.Repeat([]int{-1}, len(values))}
	for setting, n := range values {
		if n <= 0 || !above.has(setting) {
			continue
		}
		var longer [][]int
		for _, choice := range all {
			for value := 0; value < n && len(longer) <= MaxNodes; value++ {
				next := slices.Clone(choice)
				next[setting] = value
				longer = append(longer, next)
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
