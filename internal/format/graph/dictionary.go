package graph

import (
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// The inflation package's dictionary of each parent's children.

// families is the dictionary: each parent with its children.
type families struct {
	parents  []located
	children [][]located    // by parent
	lines    map[string]int // where each child is named
}

func readFamilies(v literal, names func(key located, children literal) ([]located, error)) (families, error) {
	n := families{parents: v.keys, lines: map[string]int{}}
	for i, key := range v.keys {
		children, err := names(key, v.entries[i])
		if err != nil {
			return n, err
		}
		n.children = append(n.children, children)
		for _, child := range children {
			n.lines[child.text] = child.line
		}
	}
	return n, nil
}

// draw adds the edges, and returns the roots, which are latent.
func (n families) draw(s *sketch) (roots []string) {
	for i, key := range n.parents {
		parent := s.node(key.text, key.line)
		if n.lines[key.text] == 0 {
			s.latent |= parent
			roots = append(roots, key.text)
		}
		for _, child := range n.children[i] {
			s.link(parent, forward, s.node(child.text, child.line), child.line)
		}
	}
	return roots
}

// parseDictionary reads the inflation package's dictionary where it stands alone.
// The nodes with parents are observed, and in alphabetical order.
func parseDictionary(v literal) (*structure.Spec, error) {
	n, err := readFamilies(v, func(key located, children literal) ([]located, error) {
		if names, ok := children.names(); ok {
			return names, nil
		}
		return nil, input.At("", key.line, fmt.Errorf("%s needs a list of its children; "+
			"a spec in JSON needs observed and edges, or variables", input.Excerpt(key.text)))
	})
	if err != nil {
		return nil, err
	}
	s := newSketch()
	for _, name := range slices.Sorted(maps.Keys(n.lines)) {
		s.node(name, n.lines[name])
	}
	s.notes = []string{"read as the inflation package's dictionary, so the roots " + input.QuoteAll(n.draw(&s), ", ") +
		" are latent; they are classical unless you say " + option.Latents.Set("quantum")}
	return s.spec(v.line)
}
