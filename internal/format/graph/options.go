package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// The keys of a spec, as a format that is not ours carries them: in attributes of the graph.

// options are the graph attributes that carry the rest of a spec. The tools ignore them.
var options = []string{
	"name", "description", "source", "marginals", "keep", "constraints",
	"settings", "outcomes", "quantum", "axioms", "copies", "variables",
}

var countNouns = map[string]string{"settings": "a setting", "outcomes": "a number of values"}

// setOption adds one item to a key. An attribute is repeated for each element of what is an array in TOML.
func (s *sketch) setOption(key, value string, line int) error {
	var texts []string
	rest := input.Scanner{Rest: value}
	switch key {
	case "marginals":
		for len(texts) == 0 || !rest.Done() {
			name, err := rest.Name()
			if err != nil {
				return err
			}
			texts = append(texts, name)
			rest.Take(",")
		}
	case "settings", "outcomes":
		name, err := rest.Name()
		if err != nil || !rest.Take("=") {
			return fmt.Errorf(`%s must look like %s="X = 2"`, countNouns[key], key)
		}
		texts = []string{name, strings.TrimSpace(rest.Rest)}
	default:
		texts = []string{value}
	}
	s.addItem(key, line, texts...)
	return nil
}

// addItem adds to a key one item that is already split into its texts.
func (s *sketch) addItem(key string, line int, texts ...string) {
	if s.doc[key] == nil {
		s.doc[key] = &field{line: line}
	}
	it := item{line: line}
	for _, text := range texts {
		it.texts = append(it.texts, located{text, line})
	}
	s.doc[key].items = append(s.doc[key].items, it)
}

// hasOption reports whether a key has an item.
func (s *sketch) hasOption(key string) bool { return s.doc[key] != nil }

// clearOption forgets the items of a key.
func (s *sketch) clearOption(key string) { delete(s.doc, key) }

// isListKey reports whether a key has several elements, where others have one text.
func isListKey(key string) bool { return shapes[key].array || shapes[key].counts }
