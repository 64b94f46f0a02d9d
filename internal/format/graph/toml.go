package graph

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

func parseTOML(text string) (*structure.Spec, error) {
	doc, err := readDocument(text)
	// A word processor curls the quotes. If that is all that is wrong, undo it.
	if err != nil {
		if mended, still := readDocument(syntax.Straighten(text)); still == nil {
			doc, err = mended, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return doc.Spec()
}

// readDocument reads TOML, and checks the keys and the shapes of their values.
func readDocument(text string) (draft.Document, error) {
	places, err := locate(text)
	if err != nil {
		return nil, err
	}
	var values map[string]toml.Primitive
	meta, err := toml.Decode(text, &values)
	if fault, ok := errors.AsType[toml.ParseError](err); ok {
		line := fault.Position.Line
		return nil, &input.Error{Line: line, Cause: "not valid TOML: " + fault.Message + quoteHint(text, line)}
	}
	if err != nil {
		return nil, input.Fault(err)
	}

	// The tables of counts have keys of their own, so they are read apart.
	doc := draft.Document{}
	for _, key := range draft.Keys {
		value, given := values[key]
		if !given || !draft.Shapes[key].Counts {
			continue
		}
		line := 1
		if i := slices.IndexFunc(places, func(p place) bool { return p.key == key }); i >= 0 {
			line = places[i].line
		}
		if doc[key], err = readCounts(&meta, key, value, line); err != nil {
			return nil, err
		}
	}
	places = slices.DeleteFunc(places, func(p place) bool { return draft.Shapes[p.key].Counts })
	inCounts := func(path toml.Key) bool { return draft.Shapes[path[0]].Counts }
	paths := slices.DeleteFunc(slices.Clone(meta.Keys()), inCounts)

	// The decoder's keys and the places run in step up to the first other table, which is refused.
	for i, path := range paths {
		var at place
		if i < len(places) {
			at = places[i]
		}
		key := path[0]
		want, known := draft.Shapes[key]
		if !known {
			return nil, draft.ErrUnknownKey(key, at.line)
		}
		items, ok := readItems(&meta, values[key], want, &at)
		if !ok || len(path) > 1 || want.Array && meta.Type(key) != "Array" {
			return nil, input.At("", at.line, fmt.Errorf("%s must look like %s = %s", key, key, want.Example))
		}
		doc[key] = &draft.Field{Line: at.line, Items: items}
	}
	return doc, nil
}

// readCounts reads a key that is a table.
func readCounts(meta *toml.MetaData, key string, value toml.Primitive, line int) (*draft.Field, error) {
	var counts map[string]int64
	if meta.PrimitiveDecode(value, &counts) != nil || counts == nil {
		const cause = "%s must look like %[1]s = %s; as a section [%[1]s], it must come last"
		return nil, input.At("", line, fmt.Errorf(cause, key, draft.Shapes[key].Example))
	}
	f := &draft.Field{Line: line}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		texts := []syntax.Located{{Text: input.Clean(name), Line: line}, {Text: fmt.Sprint(counts[name]), Line: line}}
		f.Items = append(f.Items, draft.Item{Texts: texts, Line: line})
	}
	return f, nil
}

func quoteHint(text string, line int) string {
	lines := strings.Split(text, "\n")
	if line >= 1 && line <= len(lines) && strings.ContainsAny(lines[line-1], "“”‘’„") {
		return `; TOML needs straight quotes (") and this line has curly ones`
	}
	return ""
}

// readItems returns the items of a value, or false if it does not have the shape.
func readItems(meta *toml.MetaData, value toml.Primitive, want draft.Shape, at *place) ([]draft.Item, bool) {
	elements := []toml.Primitive{value}
	if want.Array && meta.PrimitiveDecode(value, &elements) != nil {
		return nil, false
	}
	items := make([]draft.Item, len(elements))
	for i, e := range elements {
		// What does not decode as a string must be an array of them.
		texts := make([]string, 1)
		items[i].Nested = meta.PrimitiveDecode(e, &texts[0]) != nil
		if items[i].Nested {
			if !want.Nested || meta.PrimitiveDecode(e, &texts) != nil {
				return nil, false
			}
		} else if want.Array && !want.Flat {
			return nil, false
		}
		items[i].Line = at.line
		for _, text := range texts {
			items[i].Line = at.nextString()
			items[i].Texts = append(items[i].Texts, syntax.Located{Text: input.Clean(text), Line: items[i].Line})
		}
	}
	return items, true
}
