package draft

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// The keys of a spec, as a format that is not ours carries them: in attributes of the graph.

// OptionKeys are the graph attributes that carry the rest of a spec. The tools ignore them.
var OptionKeys = []string{
	"name", "description", "source", "marginals", "keep", "constraints",
	"settings", "outcomes", "quantum", "axioms", "copies", "variables",
}

var countNouns = map[string]string{"settings": "a setting", "outcomes": "a number of values"}

// SetOption adds one item to a key. An attribute is repeated for each element of what is an array in TOML.
func (s *Sketch) SetOption(key, value string, line int) error {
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
	s.AddItem(key, line, texts...)
	return nil
}

// AddItem adds to a key one item that is already split into its texts.
func (s *Sketch) AddItem(key string, line int, texts ...string) {
	if s.doc[key] == nil {
		s.doc[key] = &Field{Line: line}
	}
	it := Item{Line: line}
	for _, text := range texts {
		it.Texts = append(it.Texts, syntax.Located{Text: text, Line: line})
	}
	s.doc[key].Items = append(s.doc[key].Items, it)
}

// HasOption reports whether a key has an item.
func (s *Sketch) HasOption(key string) bool { return s.doc[key] != nil }

// ClearOption forgets the items of a key.
func (s *Sketch) ClearOption(key string) { delete(s.doc, key) }

// IsListKey reports whether a key has several elements, where others have one text.
func IsListKey(key string) bool { return Shapes[key].Array || Shapes[key].Counts }
