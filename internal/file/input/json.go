package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// DecodeJSON checks that data is a document of the given format, in a version
// up to newest, and then lets decode read it. Unknown fields are errors.
func DecodeJSON(data []byte, format string, newest int, decode func(*json.Decoder) error) error {
	text, err := DecodeVerbatim(data)
	if err != nil {
		return err
	}
	// The header goes first, so that a newer file is refused for its version and not for its new fields.
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	if err := json.Unmarshal([]byte(text), &header); err != nil {
		return damaged(text, format, err)
	}
	if header.Format != format {
		return Fault(fmt.Errorf("this is not a %s file", format))
	}
	if header.Version < 1 || header.Version > newest {
		return Fault(fmt.Errorf("this %s file has version %d, and this release reads up to version %d",
			format, header.Version, newest))
	}
	if err := checkKeys(text); err != nil {
		return err
	}
	d := json.NewDecoder(strings.NewReader(text))
	d.DisallowUnknownFields()
	if err := decode(d); err != nil {
		return damaged(text, format, err)
	}
	return nil
}

// damaged restates an error from decoding a text, with its line if that is known.
func damaged(text, format string, err error) error {
	line := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &Error{Line: line(e.Offset), Cause: fmt.Sprintf("not a %s file, or a damaged one: %v", format, e)}
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		cause := fmt.Sprintf("a damaged %s file: %q cannot be a JSON %s", format, e.Field, e.Value)
		return &Error{Line: line(e.Offset), Cause: cause}
	}
	return Fault(fmt.Errorf("a damaged %s file: %w", format, err))
}

// maxKeys is more than any object of ours has, and keeps the search for a repeated key short.
const maxKeys = 100

// checkKeys refuses, in valid JSON, a key that is repeated or not in plain lower
// case. Go's decoder would take the last of several, where others take another.
func checkKeys(text string) error {
	var objects [][]string // the keys so far of each object that is open
	key := ""              // the last string, which is a key if a colon follows
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '{':
			objects = append(objects, nil)
		case '}':
			objects = objects[:len(objects)-1]
		case '"':
			start := i + 1
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			key = text[start:i]
		case ':':
			seen := &objects[len(objects)-1]
			isPlain := strings.Trim(key, "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
			if !isPlain || len(*seen) > maxKeys || slices.Contains(*seen, key) {
				line := 1 + strings.Count(text[:i], "\n")
				return &Error{Line: line, Cause: "the key " + Excerpt(key) + " is unknown or repeated"}
			}
			*seen = append(*seen, key)
		}
	}
	return nil
}
