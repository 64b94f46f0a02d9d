package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// DecodeJSON checks that data is a document of the given format, in a version
// up to newest, and then lets decode read it. Unknown fields are errors.
func DecodeJSON(data []byte, format string, newest int, decode func(*json.Decoder) error) error {
	text, err := DecodeVerbatim(data)
	if err != nil {
		return err
	}
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	err = json.Unmarshal([]byte(text), &header)
	switch {
	case err != nil:
	case header.Format != format:
		return Fault(fmt.Errorf("this is not a %s file", format))
	case header.Version < 1 || header.Version > newest:
		return Fault(fmt.Errorf("this %s file has version %d, and this release reads up to version %d", format, header.Version, newest))
	default:
		d := json.NewDecoder(strings.NewReader(text))
		d.DisallowUnknownFields()
		err = decode(d)
	}
	if err == nil {
		return nil
	}
	line := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &Error{Line: line(e.Offset), Cause: fmt.Sprintf("not a %s file, or a damaged one: %v", format, e)}
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return &Error{Line: line(e.Offset), Cause: fmt.Sprintf("a damaged %s file: %q cannot be a JSON %s", format, e.Field, e.Value)}
	}
	return Fault(fmt.Errorf("a damaged %s file: %w", format, err))
}
