package graph

import (
	"errors"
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
	doc       map[string]*field // what graph attributes add to the spec
	positions map[string][2]float64
	notes     []string
	// confoundings count the nodes of a graph that is past the limit.
	confoundings []confounding
}

type link struct {
	left, right entropy.Set
	arrow       arrow
	line        int
}

func newSketch() sketch { return sketch{index: map[string]int{}, doc: map[string]*field{}} }

var errUndirected = errors.New("undirected and partially directed edges are not supported: they describe many structures, not one")

// node returns the set of one node. It is empty past the limit, where nodes are only counted.
func (s *sketch) node(name string, line int) entropy.Set {
	i, known := s.index[name]
	if !known {
		i = len(s.nodes)
		s.index[name], s.nodes = i, append(s.nodes, located{name, line})
	}
	return 1 << i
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
	to := make([]int, len(s.nodes))
	for i, node := range s.nodes {
		to[i] = slices.Index(b.names, node.text)
	}
	for _, l := range s.links {
		if err := b.join(l.left.Rename(to), l.arrow, l.right.Rename(to), l.line); err != nil {
			return nil, input.At("", l.line, err)
		}
	}
	free := s.doc["variables"]
	if free != nil && len(s.links)+len(latent) > 0 {
		return nil, input.At("", free.line, errors.New("variables says that there is no graph, but there are edges or latent nodes"))
	} else if err := checkExclusive(s.doc); err != nil {
		return nil, err
	}
	spec, err := b.spec(s.doc, free == nil)
	if err != nil {
		return nil, err
	}
	if spec.Positions = s.positions; len(s.notes) > 0 {
		spec.Notes = append(spec.Notes, strings.Join(s.notes, "; "))
	}
	return spec, nil
}

// options are the graph attributes that carry the rest of a spec. The tools ignore them.
var options = []string{"name", "description", "source", "marginals", "keep", "constraints", "settings", "quantum", "axioms", "copies", "variables"}

func (s *sketch) setOption(key, value string, line int) error {
	it, rest := item{texts: []located{{value, line}}, line: line}, input.Scanner{Rest: value}
	switch key {
	case "marginals":
		for it.texts = nil; len(it.texts) == 0 || !rest.Done(); rest.Take(",") {
			name, err := rest.Name()
			if err != nil {
				return err
			}
			it.texts = append(it.texts, located{name, line})
		}
	case "settings":
		name, err := rest.Name()
		if err != nil || !rest.Take("=") {
			return errors.New(`a setting must look like settings="X = 2"`)
		}
		it.texts = []located{{name, line}, {strings.TrimSpace(rest.Rest), line}}
	}
	if s.doc[key] == nil {
		s.doc[key] = &field{line: line}
	}
	s.doc[key].items = append(s.doc[key].items, it)
	return nil
}

// cursor is a scanner that knows its line.
type cursor struct {
	input.Scanner
	rest    string // Rest, when lineNow was last brought up to date
	lineNow int
}

func newCursor(text string, from int) cursor {
	return cursor{input.Scanner{Rest: text[from:]}, text, 1}
}

func (c *cursor) line() int {
	c.lineNow += strings.Count(c.rest[:len(c.rest)-len(c.Rest)], "\n")
	c.rest = c.Rest
	return c.lineNow
}

// comments passes spaces, and comments that start with #.
func (c *cursor) comments() {
	for c.Take("#") {
		_, c.Rest, _ = strings.Cut(c.Rest, "\n")
	}
}

// take is Take after any comments.
func (c *cursor) take(spellings ...string) bool {
	c.comments()
	return c.Take(spellings...)
}
