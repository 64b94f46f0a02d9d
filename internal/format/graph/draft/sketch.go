package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// Sketch is a graph in a format that declares its nodes by using them. They are
// numbered as they appear, and the edges wait until it is known which are latent.
type Sketch struct {
	Nodes     []syntax.Located
	index     map[string]int
	Latent    entropy.Set
	links     []link
	doc       Document // what graph attributes add to the spec
	Positions map[string][2]float64
	Notes     []string
	// confoundings count the nodes of a graph that is past the limit.
	confoundings []confounding
}

// link is an arrow from each node of one group to each node of another.
type link struct {
	left, right entropy.Set
	arrow       Arrow
	line        int
}

// NewSketch returns a sketch with no node.
func NewSketch() Sketch { return Sketch{index: map[string]int{}, doc: Document{}} }

// Node returns the set of one node. It is empty past the limit, where nodes are only counted.
func (s *Sketch) Node(name string, line int) entropy.Set {
	i, known := s.index[name]
	if !known {
		i = len(s.Nodes)
		s.index[name] = i
		s.Nodes = append(s.Nodes, syntax.Located{Text: name, Line: line})
	}
	return 1 << i
}

// Has reports whether a node has appeared.
func (s *Sketch) Has(name string) bool {
	_, known := s.index[name]
	return known
}

// Link draws an arrow from each node on the left to each on the right.
func (s *Sketch) Link(left entropy.Set, a Arrow, right entropy.Set, line int) {
	s.links = append(s.links, link{left: left, right: right, arrow: a, line: line})
}

// LinkCount returns how many arrows have been drawn, where one between two groups counts once.
func (s *Sketch) LinkCount() int { return len(s.links) }

// Joined returns the nodes that have an edge.
func (s *Sketch) Joined() (nodes entropy.Set) {
	for _, l := range s.links {
		nodes |= l.left | l.right
	}
	return nodes
}

// CountBidirected records a <-> by name too, so that a graph with more nodes than a set can hold is counted right.
func (s *Sketch) CountBidirected(left, right []string) {
	s.confoundings = append(s.confoundings, confounding{left, right})
}

// Hide makes some nodes latent.
func (s *Sketch) Hide(names []syntax.Located) error {
	for _, name := range names {
		if !s.Has(name.Text) {
			return input.At("", name.Line, fmt.Errorf("the latent node %s is not in the graph", input.Quote(name.Text)))
		}
		s.Latent |= s.Node(name.Text, name.Line)
	}
	return nil
}

// Spec completes the sketch. first is the line where the graph starts.
func (s *Sketch) Spec(first int) (*structure.Spec, error) {
	if len(s.Nodes) > dag.MaxNodes {
		return nil, tooManyNodes(s.Nodes, s.confoundings)
	}
	var observed, latent []syntax.Located
	for i, node := range s.Nodes {
		if s.Latent>>i&1 == 1 {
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
	to := make([]int, len(s.Nodes))
	for i, node := range s.Nodes {
		to[i] = slices.Index(b.names, node.Text)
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
		return nil, input.At("", noGraph.Line, err)
	}
	if err := checkExclusive(s.doc); err != nil {
		return nil, err
	}
	spec, err := b.spec(s.doc, noGraph == nil)
	if err != nil {
		return nil, err
	}
	spec.Positions = s.Positions
	if len(s.Notes) > 0 {
		spec.Notes = append(spec.Notes, strings.Join(s.Notes, "; "))
	}
	return spec, nil
}
