package exchange

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// JSON that is decoded a level at a time, so that each value knows its line.

// jsonValue is a value that is not yet decoded, with the line where it starts.
type jsonValue struct {
	key  string // if it is a member of an object
	raw  string
	line int
}

// members returns the elements of an array, or the members of an object. v must be valid JSON.
func (v jsonValue) members() (members []jsonValue, err error) {
	d := json.NewDecoder(strings.NewReader(v.raw))
	opening, err := d.Token()
	line, counted := v.line, 0
	for err == nil && d.More() {
		if len(members) == draft.MaxEntries {
			return nil, input.At("", v.line, draft.ErrTooLong("entries here"))
		}
		var key json.Token
		if opening == json.Delim('{') {
			key, err = d.Token()
		}
		var raw json.RawMessage
		err = cmp.Or(err, d.Decode(&raw))
		start := int(d.InputOffset()) - len(raw)
		line += strings.Count(v.raw[counted:start], "\n")
		counted = start
		name, _ := key.(string)
		members = append(members, jsonValue{key: name, raw: v.raw[start : start+len(raw)], line: line})
	}
	return members, err
}

func (v jsonValue) startsWith(marks string) bool { return strings.IndexAny(v.raw, marks) == 0 }

// text returns what a string says, and any other value as it is written. It is empty for null.
func (v jsonValue) text() string {
	var text string
	if json.Unmarshal([]byte(v.raw), &text) != nil {
		return v.raw
	}
	return input.Clean(text)
}

// object returns the members of an object by their keys.
func (v jsonValue) object() (map[string]jsonValue, error) {
	if !v.startsWith("{") {
		return nil, input.At("", v.line, fmt.Errorf("expected an object at %s", input.Excerpt(v.raw)))
	}
	members, err := v.members()
	object := map[string]jsonValue{}
	for _, m := range members {
		if _, repeated := object[m.key]; repeated {
			return nil, syntax.ErrRepeatedKey(m.key, m.line)
		}
		object[m.key] = m
	}
	return object, err
}

// array returns the elements of an array.
func (v jsonValue) array() ([]jsonValue, error) {
	if !v.startsWith("[") {
		return nil, input.At("", v.line, fmt.Errorf("%s must be an array", v.key))
	}
	return v.members()
}

func recordOf(object map[string]jsonValue, line int) draft.Record {
	r := draft.NewRecord(line)
	for _, key := range slices.Sorted(maps.Keys(object)) {
		r.Set(key, object[key].text())
	}
	return r
}

// Python writes NaN and Infinity, which JSON lacks. Strings are matched only so that they are passed over.
var pythonNumber = input.Pattern(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// validJSON returns a text as one value.
func validJSON(text string) (jsonValue, error) {
	if strings.Contains(text, "NaN") || strings.Contains(text, "Infinity") {
		text = pythonNumber().ReplaceAllStringFunc(text, func(found string) string {
			if found[0] == '"' {
				return found
			}
			return "null"
		})
	}
	if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); ok {
		line := syntax.LineAt(text, int(fault.Offset))
		return jsonValue{}, input.At("", line, fmt.Errorf("not valid JSON: %w", fault))
	}
	return jsonValue{raw: strings.TrimSpace(text), line: syntax.LineAt(text, strings.Index(text, "{"))}, nil
}
