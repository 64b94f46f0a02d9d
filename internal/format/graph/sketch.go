package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// sketch is a graph in a format that declares its nodes by using them. They are
// numbered as they appear, and the edges wait until it is known which are latent.
type sketch struct {
	nodes     []located
	index     map[string]int
	latent    entropy.Set
	links     []link
	doc       document // what graph attributes add to the spec
	positions map[string][2]float64
	notes     []string
	// confoundings count the nodes of a graph that is past the limit.
	confoundings []confounding
}

// link is an arrow from each node of one group to each node of another.
type link struct {
	left, right entropy.Set
	arrow       arrow
	line        int
}

// newSketch returns a sketch with no node.
func newSketch() sketch { return sketch{index: map[string]int{}, doc: document{}} }

// node returns the set of one node. It is empty past the limit, where nodes are only counted.
func (s *sketch) node(name string, line int) entropy.Set {
	i, known := s.index[name]
	if !known {
		i = len(s.nodes)
		s.index[name] = i
		s.nodes = append(s.nodes, located{name, line})
	}
	return 1 << i
}

// has reports whether a node has appeared.
func (s *sketch) has(name string) bool {
	_, known := s.index[name]
	return known
}

// link draws an arrow from each node on the left to each on the right.
func (s *sketch) link(left entropy.Set, a arrow, right entropy.Set, line int) {
	s.links = append(s.links, link{left: left, right: right, arrow: a, line: line})
}

// linkCount returns how many arrows have been drawn, where one between two groups counts once.
func (s *sketch) linkCount() int { return len(s.links) }

// joined returns the nodes that have an edge.
func (s *sketch) joined() (nodes entropy.Set) {
	for _, l := range s.links {
		nodes |= l.left | l.right
	}
	return nodes
}

// countBidirected records a <-> by name too, so that a graph with more nodes than a set can hold is counted right.
func (s *sketch) countBidirected(left, right []string) {
	s.confoundings = append(s.confoundings, confounding{left, right})
}

// hide makes some nodes latent.
func (s *sketch) hide(names []located) error {
	for _, name := range names {
		if !s.has(name.text) {
			return input.At("", name.line, fmt.Errorf("the latent node %s is not in the graph", input.Quote(name.text)))
		}
		s.latent |= s.node(name.text, name.line)
	}
	return nil
}

// spec completes the sketch. first is the line where the graph starts.
func (s *sketch) spec(first int) (*structure.Spec, error) {
	if len(s.nodes) > dag.MaxNodes {
		return nil, tooManyNodes(s.nodes, s.confoundings)
	}
	var observed, latent []located
	for i, node := range s.nodes {
		if s.latent>>i&1 == 1 {
			latent = append(latent, node)
		} else {
			observed = append(observed, node)
		}
	}
	if len(observed) == 0 {
		return nil, input.At("", first, errors.New("the graph has no observed node"))
	}
	var b builder
	if err := b.declare(observed, latent); err != nil {
		return nil, err
	}
	// The builder numbers the observed nodes first.
	to := make([]int, len(s.nodes))
	for i, node := range s.nodes {
		to[i] = slices.Index(b.names, node.text)
	}
	for _, l := range s.links {
		if err := b.join(l.left.Rename(to), l.arrow, l.right.Rename(to), l.line); err != nil {
			return nil, input.At("", l.line, err)
		}
	}
	// The attribute variables is how DOT marks a spec that assumes nothing, unlike a graph without edges.
	noGraph := s.doc["variables"]
	if noGraph != nil && len(s.links)+len(latent) > 0 {
		err := errors.New("variables says that there is no graph, but there are edges or latent nodes")
		return nil, input.At("", noGraph.line, err)
	}
	if err := checkExclusive(s.doc); err != nil {
		return nil, err
	}
	spec, err := b.spec(s.doc, noGraph == nil)
	if err != nil {
		return nil, err
	}
	spec.Positions = s.positions
	if len(s.notes) > 0 {
		spec.Notes = append(spec.Notes, strings.Join(s.notes, "; "))
	}
	return spec, nil
}
