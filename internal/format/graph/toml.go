package graph

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/causalent/causalent/internal/file/input"
)

// located is a string of the file with its line.
type located struct {
	text string
	line int
}

// item is one element of an array: a string, or an array of strings.
type item struct {
	texts  []located
	nested bool
	line   int
}

// field is the value of one key. A plain string is its only item.
type field struct {
	line  int
	items []item
}

// shape says which values a key takes.
type shape struct {
	array, flat, nested bool
	example             string
}

var shapes = map[string]shape{
	"name":        {example: `"Triangle"`},
	"description": {example: `"Three nodes with a source for each pair"`},
	"source":      {example: `"Author, year"`},
	"observed":    {array: true, flat: true, example: `["A", "B"]`},
	"latent":      {array: true, flat: true, example: `["L"]`},
	"variables":   {array: true, flat: true, example: `["A", "B"]`},
	"edges":       {array: true, flat: true, nested: true, example: `["L -> A, B", ["A", "B"]]`},
	"marginals":   {array: true, nested: true, example: `[["A", "B"], ["B", "C"]]`},
	"keep":        {array: true, flat: true, example: `["H(A,B)", "H(L)"]`},
	"quantum":     {array: true, flat: true, example: `["L"]`},
	"axioms":      {array: true, flat: true, example: `["zhang-yeung"]`},
	"copies":      {array: true, flat: true, example: `["R,S = C,D over A,B"]`},
	"settings":    {example: `{ X = 2, Y = 3 }`},
	"constraints": {array: true, flat: true, example: `["I(A;B) = 0"]`},
}

var keys = []string{"name", "description", "source", "observed", "latent", "edges", "variables", "marginals", "keep", "constraints", "settings", "quantum", "axioms", "copies"}

// readDocument checks the keys and the shapes of their values.
func readDocument(text string) (map[string]*field, error) {
	places, err := locate(text)
	if err != nil {
		return nil, err
	}
	var values map[string]toml.Primitive
	meta, err := toml.Decode(text, &values)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, &input.Error{Line: syntax.Position.Line, Cause: "not valid TOML: " + syntax.Message + quoteHint(text, syntax.Position.Line)}
	} else if err != nil {
		return nil, input.Fault(err)
	}
	fields := map[string]*field{}
	isSettings := func(p place) bool { return p.key == "settings" }
	if value, ok := values["settings"]; ok {
		line := 1
		if i := slices.IndexFunc(places, isSettings); i >= 0 {
			line = places[i].line
		}
		if fields["settings"], err = readSettings(&meta, value, line); err != nil {
			return nil, err
		}
	}
	places = slices.DeleteFunc(places, isSettings)
	for i, path := range slices.DeleteFunc(slices.Clone(meta.Keys()), func(path toml.Key) bool { return path[0] == "settings" }) {
		// Keys and places run in step up to the first other table, which is refused.
		key, at := path[0], place{}
		if i < len(places) {
			at = places[i]
		}
		want, known := shapes[key]
		if !known {
			return nil, unknownKey(key, at.line)
		}
		items, ok := want.read(&meta, values[key], &at)
		if !ok || len(path) > 1 || want.array && meta.Type(key) != "Array" {
			return nil, &input.Error{Line: at.line, Cause: fmt.Sprintf("%s must look like %s = %s", key, key, want.example)}
		}
		fields[key] = &field{at.line, items}
	}
	return fields, nil
}

func unknownKey(key string, line int) error {
	return &input.Error{Line: line, Cause: "unknown key " + input.Excerpt(key) + cmp.Or(input.Suggest(key, keys), "; the keys are "+strings.Join(keys, ", "))}
}

// readSettings reads the only key that is a table.
func readSettings(meta *toml.MetaData, value toml.Primitive, line int) (*field, error) {
	var counts map[string]int64
	if meta.PrimitiveDecode(value, &counts) != nil || counts == nil {
		return nil, &input.Error{Line: line, Cause: "settings must look like settings = " + shapes["settings"].example + "; as a section [settings], it must come last"}
	}
	f := &field{line: line}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		f.items = append(f.items, item{texts: []located{{input.Clean(name), line}, {fmt.Sprint(counts[name]), line}}, line: line})
	}
	return f, nil
}

func quoteHint(text string, line int) string {
	if lines := strings.Split(text, "\n"); line >= 1 && line <= len(lines) && strings.ContainsAny(lines[line-1], "“”‘’„") {
		return `; TOML needs straight quotes (") and this line has curly ones`
	}
	return ""
}

func (s shape) read(meta *toml.MetaData, value toml.Primitive, at *place) ([]item, bool) {
	elements := []toml.Primitive{value}
	if s.array && meta.PrimitiveDecode(value, &elements) != nil {
		return nil, false
	}
	items := make([]item, len(elements))
	for i, e := range elements {
		texts := make([]string, 1)
		if items[i].nested = meta.PrimitiveDecode(e, &texts[0]) != nil; items[i].nested {
			if !s.nested || meta.PrimitiveDecode(e, &texts) != nil {
				return nil, false
			}
		} else if s.array && !s.flat {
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

// strings returns all the strings of a field, which may be nil.
func (f *field) strings() []located {
	var all []located
	if f != nil {
		for _, it := range f.items {
			all = append(all, it.texts...)
		}
	}
	return slices.Clip(all)
}

func (f *field) text() string {
	if f == nil {
		return ""
	}
	return f.items[0].texts[0].text
}
