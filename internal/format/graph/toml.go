package graph

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

func parseTOML(text string) (*structure.Spec, error) {
	doc, err := readDocument(text)
	// A word processor curls the quotes. If that is all that is wrong, undo it.
	if err != nil {
		if mended, still := readDocument(straighten(text)); still == nil {
			doc, err = mended, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return doc.spec()
}

// readDocument reads TOML, and checks the keys and the shapes of their values.
func readDocument(text string) (document, error) {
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
	doc := document{}
	for _, key := range keys {
		value, given := values[key]
		if !given || !shapes[key].counts {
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
	places = slices.DeleteFunc(places, func(p place) bool { return shapes[p.key].counts })
	paths := slices.DeleteFunc(slices.Clone(meta.Keys()), func(path toml.Key) bool { return shapes[path[0]].counts })

	// The decoder's keys and the places run in step up to the first other table, which is refused.
	for i, path := range paths {
		var at place
		if i < len(places) {
			at = places[i]
		}
		key := path[0]
		want, known := shapes[key]
		if !known {
			return nil, unknownKey(key, at.line)
		}
		items, ok := readItems(&meta, values[key], want, &at)
		if !ok || len(path) > 1 || want.array && meta.Type(key) != "Array" {
			return nil, input.At("", at.line, fmt.Errorf("%s must look like %s = %s", key, key, want.example))
		}
		doc[key] = &field{at.line, items}
	}
	return doc, nil
}

// readCounts reads a key that is a table.
func readCounts(meta *toml.MetaData, key string, value toml.Primitive, line int) (*field, error) {
	var counts map[string]int64
	if meta.PrimitiveDecode(value, &counts) != nil || counts == nil {
		const cause = "%s must look like %[1]s = %s; as a section [%[1]s], it must come last"
		return nil, input.At("", line, fmt.Errorf(cause, key, shapes[key].example))
	}
	f := &field{line: line}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		texts := []located{{input.Clean(name), line}, {fmt.Sprint(counts[name]), line}}
		f.items = append(f.items, item{texts: texts, line: line})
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
func readItems(meta *toml.MetaData, value toml.Primitive, want shape, at *place) ([]item, bool) {
	elements := []toml.Primitive{value}
	if want.array && meta.PrimitiveDecode(value, &elements) != nil {
		return nil, false
	}
	items := make([]item, len(elements))
	for i, e := range elements {
		// What does not decode as a string must be an array of them.
		texts := make([]string, 1)
		items[i].nested = meta.PrimitiveDecode(e, &texts[0]) != nil
		if items[i].nested {
			if !want.nested || meta.PrimitiveDecode(e, &texts) != nil {
				return nil, false
			}
		} else if want.array && !want.flat {
			return nil, false
		}
		items[i].line = at.line
		for _, text := range texts {
			items[i].line = at.nextString()
			items[i].texts = append(items[i].texts, located{input.Clean(text), items[i].line})
		}
	}
	return items, true
}
