package graph

// JSON, and Python's dictionaries: our spec, or the inflation package's graph.

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

var literalStart = input.Pattern(preamble + `(?:(?:(?:import|from)\s[^\n]*\n\s*)*(?:\w+\s*=\s*)?(?:([\w.]*InflationProblem)\s*\(\s*(?:dag\s*=\s*)?)?)(\{)\s*(?:#[^\n]*\n\s*)*["'“‘][^\n:]*:`)

// literal is a string, a number, a list, or a dictionary, which has a key for each entry.
type literal struct {
	located
	isString, isList bool
	keys             []located
	entries          []literal
}

func (c *cursor) literal(depth int) (v literal, err error) {
	c.comments()
	v.line = c.line()
	opening := strings.IndexAny(c.Rest[:min(len(c.Rest), 1)], "[({")
	switch {
	case depth > maxDepth:
		return v, fmt.Errorf("values are nested deeper than the limit of %d", maxDepth)
	case strings.HasPrefix(c.Rest, `"`):
		n := stringLength(c.Rest)
		if v.isString = true; json.Unmarshal([]byte(c.Rest[:n]), &v.text) != nil {
			return v, c.Expected("a string")
		}
		c.Rest, v.text = c.Rest[n:], input.Clean(v.text)
		return v, nil
	case strings.HasPrefix(c.Rest, "'"):
		v.text, err = c.text()
		v.isString = true
		return v, err
	case opening < 0:
		if v.text, err = c.Name(); err != nil {
			err = c.Expected("a string, a number or a list")
		}
		return v, err
	}
	closing := map[byte]string{'[': "]", '(': ")", '{': "}"}[c.Rest[0]]
	for c.Rest = c.Rest[1:]; !c.take(closing); {
		entry, err := c.literal(depth + 1)
		if err == nil && closing == "}" && entry.isString && len(v.keys) == len(v.entries) && c.take(":") {
			v.keys = append(v.keys, entry.located)
			entry, err = c.literal(depth + 1)
		} else if err == nil && v.keys != nil {
			err = c.Expected("a key in quotes, and a colon")
		}
		if err != nil {
			return v, err
		}
		if v.entries = append(v.entries, entry); !c.take(",") && !strings.HasPrefix(c.Rest, closing) {
			return v, c.Expected("a comma or " + closing)
		}
	}
	v.isList = v.keys == nil
	return v, nil
}

// names returns the entries of a list of strings.
func (v literal) names() (names []located, ok bool) {
	for _, e := range v.entries {
		if names = append(names, e.located); !e.isString {
			return nil, false
		}
	}
	return names, v.isList
}

func parseLiteral(text string) (*structure.Spec, error) {
	if !strings.ContainsAny(text, `"'`) {
		text = straightQuotes.Replace(text)
	}
	at := literalStart().FindStringSubmatchIndex(text)
	c, inCall := newCursor(text, at[4]), at[2] >= 0
	v, err := c.literal(0)
	switch c.comments(); {
	case err != nil:
	case inCall && strings.Contains(c.Rest, "intermediate_latents"):
		err = errors.New("intermediate latent nodes are not read from the call; write the spec in TOML")
	case !inCall && !c.Done():
		err = c.Expected("nothing after the dictionary")
	}
	if err != nil {
		return nil, input.At("", c.line(), err)
	}
	seen := map[string]bool{}
	for _, key := range v.keys {
		if seen[key.text] {
			return nil, input.At("", key.line, fmt.Errorf("the key %s is repeated", input.Excerpt(key.text)))
		}
		seen[key.text] = true
	}
	if seen["format"] && seen["version"] {
		return nil, input.At("", v.line, errors.New("this is a result, and not a spec"))
	} else if seen["observed"] || seen["variables"] || seen["edges"] {
		return v.spec()
	}
	return v.sources(inCall)
}

// spec reads our own keys.
func (v literal) spec() (*structure.Spec, error) {
	doc := map[string]*field{}
	for i, key := range v.keys {
		want, known := shapes[key.text]
		if !known {
			return nil, unknownKey(key.text, key.line)
		}
		f, ok := v.entries[i].field(key.text, want)
		if !ok {
			return nil, input.At("", key.line, fmt.Errorf("%s must look like %s", key.text, strings.ReplaceAll(want.example, " =", ":")))
		}
		doc[key.text] = f
	}
	return specOf(doc)
}

func (v literal) field(key string, want shape) (f *field, ok bool) {
	f = &field{line: v.line}
	switch {
	case key == "settings":
		for i, name := range v.keys {
			f.items = append(f.items, item{texts: []located{name, v.entries[i].located}, line: name.line})
		}
		return f, v.keys != nil || v.isList && v.entries == nil
	case !want.array:
		f.items = []item{{texts: []located{v.located}, line: v.line}}
		return f, v.isString
	}
	for _, e := range v.entries {
		names, nested := e.names()
		if e.isString {
			names = []located{e.located}
		}
		if f.items = append(f.items, item{names, nested, e.line}); nested && !want.nested || !nested && (!e.isString || !want.flat) {
			return nil, false
		}
	}
	return f, v.isList
}

// sources reads each parent with its children. As in the inflation package, the
// roots are latent, and the others are in alphabetical order.
func (v literal) sources(inCall bool) (*structure.Spec, error) {
	s, children := newSketch(), map[string]int{}
	for i, key := range v.keys {
		names, ok := v.entries[i].names()
		if !ok {
			return nil, input.At("", key.line, fmt.Errorf("%s needs a list of its children; a spec in JSON needs observed and edges, or variables", input.Excerpt(key.text)))
		}
		for _, name := range names {
			children[name.text] = name.line
		}
	}
	for _, name := range slices.Sorted(maps.Keys(children)) {
		s.node(name, children[name])
	}
	var roots []string
	for i, key := range v.keys {
		parent := s.node(key.text, key.line)
		if children[key.text] == 0 {
			s.latent, roots = s.latent|parent, append(roots, key.text)
		}
		for _, child := range v.entries[i].entries {
			s.links = append(s.links, link{parent, s.node(child.text, child.line), forward, child.line})
		}
	}
	s.notes = []string{"read as the inflation package's dictionary, so the roots " + input.QuoteAll(roots, ", ") + " are latent; they are classical unless you say " + option.Latents.Set("quantum")}
	if inCall {
		s.notes = append(s.notes, "the call's other arguments, such as settings, are not read")
	}
	return s.spec(v.line)
}
