package code

import (
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// The inflation package's dictionary of each parent's children.

// families is the dictionary: each parent with its children.
type families struct {
	parents  []syntax.Located
	children [][]syntax.Located // by parent
	lines    map[string]int     // where each child is named
}

// childNames returns the names in the value of one key of the dictionary.
type childNames func(key syntax.Located, children syntax.Literal) ([]syntax.Located, error)

func readFamilies(v syntax.Literal, names childNames) (families, error) {
	n := families{parents: v.Keys, lines: map[string]int{}}
	for i, key := range v.Keys {
		children, err := names(key, v.Entries[i])
		if err != nil {
			return n, err
		}
		n.children = append(n.children, children)
		for _, child := range children {
			n.lines[child.Text] = child.Line
		}
	}
	return n, nil
}

// draw adds the edges, and returns the roots, which are latent.
func (n families) draw(s *draft.Sketch) (roots []string) {
	for i, key := range n.parents {
		parent := s.Node(key.Text, key.Line)
		if n.lines[key.Text] == 0 {
			s.Latent |= parent
			roots = append(roots, key.Text)
		}
		for _, child := range n.children[i] {
			s.Link(parent, draft.Forward, s.Node(child.Text, child.Line), child.Line)
		}
	}
	return roots
}

// ParseDictionary reads the inflation package's dictionary where it stands alone.
// The nodes with parents are observed, and in alphabetical order.
func ParseDictionary(v syntax.Literal) (*structure.Spec, error) {
	n, err := readFamilies(v, func(key syntax.Located, children syntax.Literal) ([]syntax.Located, error) {
		if names, ok := children.Names(); ok {
			return names, nil
		}
		return nil, input.At("", key.Line, fmt.Errorf("%s needs a list of its children; "+
			"a spec in JSON needs observed and edges, or variables", input.Excerpt(key.Text)))
	})
	if err != nil {
		return nil, err
	}
	s := draft.NewSketch()
	for _, name := range slices.Sorted(maps.Keys(n.lines)) {
		s.Node(name, n.lines[name])
	}
	s.Notes = []string{"read as the inflation package's dictionary, so the roots " + input.QuoteAll(n.draw(&s), ", ") +
		" are latent; they are classical unless you say " + option.Latents.Set("quantum")}
	return s.Spec(v.Line)
}
