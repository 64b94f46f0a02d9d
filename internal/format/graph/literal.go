package graph

// JSON, and Python's dictionaries: our spec, or the inflation package's graph.

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

var literalStart = input.Pattern(preamble +
	`(?:(?:import|from)\s[^\n]*\n\s*)*` + // Python's imports
	`(?:\w+\s*=\s*)?` + // an assignment
	`(\{)` + // the group: the start of the dictionary
	`\s*(?:#[^\n]*\n\s*)*["'“‘][^\n:]*:`) // its first key

// literal is a string, a number, a list, or a dictionary, which has a key for each entry.
type literal struct {
	located
	isString, isList bool
	keys             []located
	entries          []literal
}

// literal reads a value that lies inside depth brackets.
func (c *cursor) literal(depth int) (v literal, err error) {
	c.comments()
	v.line = c.line()
	switch {
	case depth > maxDepth:
		err = errTooDeep("values")
	case strings.HasPrefix(c.Rest, `"`):
		v.isString = true
		v.text, err = c.jsonString()
	case strings.HasPrefix(c.Rest, "'"):
		v.isString = true
		v.text, err = c.text()
	case c.Take("["):
		err = c.entries(&v, "]", depth)
	case c.Take("("):
		err = c.entries(&v, ")", depth)
	case c.Take("{"):
		err = c.entries(&v, "}", depth)
	default:
		if v.text, err = c.Name(); err != nil {
			err = c.Expected("a string, a number or a list")
		}
	}
	return v, err
}

// jsonString reads a string in double quotes, with the escapes of JSON.
func (c *cursor) jsonString() (string, error) {
	n := stringLength(c.Rest)
	var text string
	if json.Unmarshal([]byte(c.Rest[:n]), &text) != nil {
		return "", c.Expected("a string")
	}
	c.Rest = c.Rest[n:]
	return input.Clean(text), nil
}

// entries reads the contents of v through its closing bracket. Braces hold a dictionary if the first entry has a key,
// and otherwise a set of Python, which counts as a list.
func (c *cursor) entries(v *literal, closing string, depth int) error {
	for !c.take(closing) {
		entry, err := c.literal(depth + 1)
		if err != nil {
			return err
		}
		mayBeKey := closing == "}" && entry.isString && len(v.keys) == len(v.entries)
		if mayBeKey && c.take(":") {
			v.keys = append(v.keys, entry.located)
			if entry, err = c.literal(depth + 1); err != nil {
				return err
			}
		} else if v.keys != nil {
			return c.Expected("a key in quotes, and a colon")
		}
		v.entries = append(v.entries, entry)
		if !c.take(",") && !strings.HasPrefix(c.Rest, closing) {
			return c.Expected("a comma or " + closing)
		}
	}
	v.isList = v.keys == nil
	return nil
}

// names returns the entries of a list of strings.
func (v literal) names() (names []located, ok bool) {
	for _, e := range v.entries {
		if !e.isString {
			return nil, false
		}
		names = append(names, e.located)
	}
	return names, v.isList
}

func parseLiteral(text string) (*structure.Spec, error) {
	// With no straight quote at all, the text has been through a word processor.
	if !strings.ContainsAny(text, `"'`) {
		text = straightQuotes.Replace(text)
	}
	at := literalStart().FindStringSubmatchIndex(text)
	c := newCursor(text, at[2]) // at the group
	v, err := c.literal(0)
	c.comments()
	if err == nil && !c.Done() {
		err = c.Expected("nothing after the dictionary")
	}
	if err != nil {
		return nil, input.At("", c.line(), err)
	}
	seen, err := v.distinctKeys()
	if err != nil {
		return nil, err
	}
	if seen["format"] && seen["version"] {
		return nil, input.At("", v.line, errors.New("this is a result, and not a spec"))
	}
	if seen["observed"] || seen["variables"] || seen["edges"] {
		return v.spec()
	}
	return v.sources()
}

// distinctKeys returns the keys of a dictionary, of which none may be repeated.
func (v literal) distinctKeys() (map[string]bool, error) {
	seen := map[string]bool{}
	for _, key := range v.keys {
		if seen[key.text] {
			return nil, input.At("", key.line, fmt.Errorf("the key %s is repeated", input.Excerpt(key.text)))
		}
		seen[key.text] = true
	}
	return seen, nil
}

// spec reads our own keys.
func (v literal) spec() (*structure.Spec, error) {
	doc := document{}
	for i, key := range v.keys {
		want, known := shapes[key.text]
		if !known {
			return nil, unknownKey(key.text, key.line)
		}
		f, ok := v.entries[i].field(want)
		if !ok {
			example := strings.ReplaceAll(want.example, " =", ":") // from TOML to JSON
			return nil, input.At("", key.line, fmt.Errorf("%s must look like %s", key.text, example))
		}
		doc[key.text] = f
	}
	return specOf(doc)
}

// field returns v as the value of a key, or false if it does not have the shape.
func (v literal) field(want shape) (f *field, ok bool) {
	f = &field{line: v.line}
	switch {
	case want.counts:
		for i, name := range v.keys {
			f.items = append(f.items, item{texts: []located{name, v.entries[i].located}, line: name.line})
		}
		// {} has no key to mark it as a dictionary, and reads as an empty list.
		return f, v.keys != nil || v.isList && v.entries == nil
	case !want.array:
		f.items = []item{{texts: []located{v.located}, line: v.line}}
		return f, v.isString
	}
	for _, e := range v.entries {
		names, nested := e.names()
		switch {
		case e.isString && want.flat:
			f.items = append(f.items, item{texts: []located{e.located}, line: e.line})
		case nested && want.nested:
			f.items = append(f.items, item{texts: names, nested: true, line: e.line})
		default:
			return nil, false
		}
	}
	return f, v.isList
}
