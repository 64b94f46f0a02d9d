package graph

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// JSON, and Python's dictionaries: our spec, or the inflation package's graph.

var literalStart = input.Pattern(syntax.Preamble +
	`(?:(?:import|from)\s[^\n]*\n\s*)*` + // Python's imports
	`(?:\w+\s*=\s*)?` + // an assignment
	`(\{)` + // the group: the start of the dictionary
	`\s*(?:#[^\n]*\n\s*)*["'“‘][^\n:]*:`) // its first key

func parseLiteral(text string) (*structure.Spec, error) {
	text = syntax.StraightenIfAllCurled(text)
	at := literalStart().FindStringSubmatchIndex(text)
	c := syntax.NewCursor(text, at[2]) // at the group
	v, err := c.ReadLiteral()
	c.SkipComments("#")
	if err == nil && !c.Done() {
		err = c.Expected("nothing after the dictionary")
	}
	if err != nil {
		return nil, input.At("", c.Line(), err)
	}
	seen, err := v.DistinctKeys()
	if err != nil {
		return nil, err
	}
	if seen["format"] && seen["version"] {
		return nil, input.At("", v.Line, errors.New("this is a result, and not a spec"))
	}
	if seen["observed"] || seen["variables"] || seen["edges"] {
		return parseJSONKeys(v)
	}
	return code.ParseDictionary(v)
}

// parseJSONKeys reads a dictionary with our own keys.
func parseJSONKeys(v syntax.Literal) (*structure.Spec, error) {
	doc := draft.Document{}
	for i, key := range v.Keys {
		want, known := draft.Shapes[key.Text]
		if !known {
			return nil, draft.ErrUnknownKey(key.Text, key.Line)
		}
		f, ok := fieldOf(v.Entries[i], want)
		if !ok {
			example := strings.ReplaceAll(want.Example, " =", ":") // from TOML to JSON
			return nil, input.At("", key.Line, fmt.Errorf("%s must look like %s", key.Text, example))
		}
		doc[key.Text] = f
	}
	return doc.Spec()
}

// fieldOf returns v as the value of a key, or false if it does not have the shape.
func fieldOf(v syntax.Literal, want draft.Shape) (f *draft.Field, ok bool) {
	f = &draft.Field{Line: v.Line}
	switch {
	case want.Counts:
		for i, name := range v.Keys {
			f.Items = append(f.Items, draft.Item{Texts: []syntax.Located{name, v.Entries[i].Located}, Line: name.Line})
		}
		// {} has no key to mark it as a dictionary, and reads as an empty list.
		return f, v.Keys != nil || v.IsList && v.Entries == nil
	case !want.Array:
		f.Items = []draft.Item{{Texts: []syntax.Located{v.Located}, Line: v.Line}}
		return f, v.IsString
	}
	for _, e := range v.Entries {
		names, nested := e.Names()
		switch {
		case e.IsString && want.Flat:
			f.Items = append(f.Items, draft.Item{Texts: []syntax.Located{e.Located}, Line: e.Line})
		case nested && want.Nested:
			f.Items = append(f.Items, draft.Item{Texts: names, Nested: true, Line: e.Line})
		default:
			return nil, false
		}
	}
	return f, v.IsList
}
