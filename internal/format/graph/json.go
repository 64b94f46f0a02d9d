package graph

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// JSON, and Python's dictionaries: our spec, or the inflation package's graph.

var literalStart = input.Pattern(preamble +
	`(?:(?:import|from)\s[^\n]*\n\s*)*` + // Python's imports
	`(?:\w+\s*=\s*)?` + // an assignment
	`(\{)` + // the group: the start of the dictionary
	`\s*(?:#[^\n]*\n\s*)*["'“‘][^\n:]*:`) // its first key

func parseLiteral(text string) (*structure.Spec, error) {
	text = straightenIfAllCurled(text)
	at := literalStart().FindStringSubmatchIndex(text)
	c := newCursor(text, at[2]) // at the group
	v, err := c.readLiteral()
	c.skipComments("#")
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
		return parseJSONKeys(v)
	}
	return parseDictionary(v)
}

// parseJSONKeys reads a dictionary with our own keys.
func parseJSONKeys(v literal) (*structure.Spec, error) {
	doc := document{}
	for i, key := range v.keys {
		want, known := shapes[key.text]
		if !known {
			return nil, unknownKey(key.text, key.line)
		}
		f, ok := fieldOf(v.entries[i], want)
		if !ok {
			example := strings.ReplaceAll(want.example, " =", ":") // from TOML to JSON
			return nil, input.At("", key.line, fmt.Errorf("%s must look like %s", key.text, example))
		}
		doc[key.text] = f
	}
	return doc.spec()
}

// fieldOf returns v as the value of a key, or false if it does not have the shape.
func fieldOf(v literal, want shape) (f *field, ok bool) {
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
