package structure

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// Hide makes latent some nodes as written, with all their copies, and drops the kept sets that have them. Without a
// graph it only drops those sets. It changes the spec's fields, but nothing that they point to.
func (s *Spec) Hide(nodes entropy.Set) error {
	d := s.Drawn()
	nodes &^= d.Latent
	if nodes == 0 {
		return nil
	}
	if settings := nodes & d.SettingNodes(); settings != 0 {
		return fmt.Errorf("a setting cannot be latent; first take %s out of the spec's settings",
			input.QuoteAll(settings.Names(d.Names), ", "))
	}
	if err := s.dropKept(nodes); err != nil {
		return err
	}
	names := nodes.Names(d.Names)
	s.Outcomes = maps.Clone(s.Outcomes)
	maps.DeleteFunc(s.Outcomes, func(name string, _ int) bool { return slices.Contains(names, name) })
	// A result must not pass for one about the structure that has the name.
	if s.Name != "" {
		s.Name += ", with " + input.QuoteAll(names, ", ") + " hidden"
	}
	if s.Graph == nil {
		return nil
	}
	return s.redraw(d, nodes)
}

// dropKept removes the coordinates that have a copy of one of the nodes.
func (s *Spec) dropKept(nodes entropy.Set) error {
	var hidden entropy.Set
	for v := range s.Variables {
		if nodes>>s.Origin(v)&1 == 1 {
			hidden |= 1 << v
		}
	}
	left := s.Observed() &^ hidden
	switch {
	case left == 0:
		return errors.New("no observed node is left")
	case s.Keep != nil:
		s.Keep = slices.DeleteFunc(slices.Clone(s.Keep), func(set entropy.Set) bool { return set&hidden != 0 })
		if len(s.Keep) == 0 {
			return errors.New("every set that the spec keeps has a hidden node")
		}
	case left.Len() <= entropy.MaxVariables:
		s.Keep = SubsetsOf(left)
	case s.Graph == nil:
		return fmt.Errorf("a spec without a graph may have at most %d variables left", entropy.MaxVariables)
	}
	return nil
}

// redraw makes the graph again with the nodes latent. The observed ones still come first, as in a spec from a file.
func (s *Spec) redraw(d Drawn, hidden entropy.Set) error {
	var nodes []dag.Node
	var values []int
	place := make([]int, len(d.Names))
	for i, group := range []entropy.Set{d.Observed() &^ hidden, hidden, d.Latent} {
		for v := range group.Members() {
			place[v] = len(nodes)
			nodes = append(nodes, dag.Node{Name: d.Names[v], Latent: i > 0})
			values = append(values, d.Values[v])
		}
	}
	var edges []dag.Edge
	for _, e := range d.Edges {
		edges = append(edges, dag.Edge{From: place[e.From], To: place[e.To]})
	}
	g, err := dag.New(nodes, edges)
	if err == nil && s.Settings != nil {
		g, s.Settings, err = g.Unfold(values)
	}
	if err != nil {
		return err
	}
	s.Graph = g
	s.reorder(NamesOf(g))
	return nil
}

// reorder puts the variables in another order, in every field that refers to them by place.
func (s *Spec) reorder(variables []string) {
	to := make([]int, len(s.Variables))
	for v, name := range s.Variables {
		to[v] = slices.Index(variables, name)
	}
	s.Variables = variables
	s.Quantum = s.Quantum.Rename(to)
	s.Keep = slices.Clone(s.Keep)
	for i, set := range s.Keep {
		s.Keep[i] = set.Rename(to)
	}
	slices.SortFunc(s.Keep, entropy.Set.Compare)
	s.Constraints = slices.Clone(s.Constraints)
	for i, c := range s.Constraints {
		s.Constraints[i] = c.Rename(to)
	}
}
