package structure

import (
	"strconv"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// Drawn is a spec's graph as its author wrote it, settings included.
type Drawn struct {
	Names           []string
	Edges           []dag.Edge
	Latent, Quantum entropy.Set
	// Values is how many values each node takes if it is a setting, and otherwise 0.
	Values []int
}

// Drawn returns the graph as written. It has no edges if the spec has no graph.
func (s *Spec) Drawn() Drawn {
	g := s.Graph
	d := Drawn{Names: s.Variables, Values: make([]int, len(s.Variables))}
	if s.Settings != nil {
		g = s.Settings.Written
		d.Names = NamesOf(g)
		d.Values = s.Settings.Values
	}
	if g != nil {
		d.Edges = g.Edges()
	}
	d.Latent = s.Origins(s.All() &^ s.Observed())
	d.Quantum = s.Origins(s.Quantum & s.All())
	return d
}

// Origins returns the nodes as written that some variables are copies of.
func (s *Spec) Origins(variables entropy.Set) (written entropy.Set) {
	for v := range variables.Members() {
		written |= 1 << s.Origin(v)
	}
	return written
}

// Children returns each node's children.
func (d Drawn) Children() []entropy.Set {
	children := make([]entropy.Set, len(d.Names))
	for _, e := range d.Edges {
		children[e.From] |= 1 << e.To
	}
	return children
}

// Settings writes each setting, as in "X = 2". It passes the names through name.
func (d Drawn) Settings(name func(string) string) (out []string) {
	for v, n := range d.Values {
		if n > 0 {
			out = append(out, name(d.Names[v])+" = "+strconv.Itoa(n))
		}
	}
	return out
}

// Arrows writes the edges from each node, as in "L -> A, B".
func (d Drawn) Arrows() (out []string) {
	for v, children := range d.Children() {
		if children != 0 {
			out = append(out, input.Quote(d.Names[v])+" -> "+input.QuoteAll(children.Names(d.Names), ", "))
		}
	}
	return out
}

// NamesOf returns the names of a graph's nodes, in order.
func NamesOf(g *dag.Graph) (names []string) {
	for _, node := range g.Nodes() {
		names = append(names, node.Name)
	}
	return names
}

// SettingNodes returns the nodes that are settings.
func (d Drawn) SettingNodes() (settings entropy.Set) {
	for v, n := range d.Values {
		if n > 0 {
			settings |= 1 << v
		}
	}
	return settings
}

// Observed returns the nodes that are not latent, settings included.
func (d Drawn) Observed() entropy.Set { return (1<<len(d.Names) - 1) &^ d.Latent }
