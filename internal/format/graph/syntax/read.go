package syntax

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// ReadLiteral reads a value as JSON or Python writes it.
func (c *Cursor) ReadLiteral() (Literal, error) { return c.literal(0) }

// literal reads a value that lies inside depth brackets.
func (c *Cursor) literal(depth int) (v Literal, err error) {
	c.SkipComments("#")
	v.Line = c.Line()
	switch {
	case depth > MaxDepth:
		err = ErrTooDeep("values")
	case strings.HasPrefix(c.Rest, `"`):
		v.IsString = true
		v.Text, err = c.jsonString()
	case strings.HasPrefix(c.Rest, "'"):
		v.IsString = true
		v.Text, err = c.pythonString()
	case c.Take("["):
		err = c.entries(&v, "]", depth)
	case c.Take("("):
		err = c.entries(&v, ")", depth)
	case c.Take("{"):
		err = c.entries(&v, "}", depth)
	default:
		if v.Text, err = c.Name(); err != nil {
			err = c.Expected("a string, a number or a list")
		}
	}
	return v, err
}

// entries reads the contents of v through its closing bracket. Braces hold a dictionary if the first entry has a key,
// and otherwise a set of Python, which counts as a list.
func (c *Cursor) entries(v *Literal, closing string, depth int) error {
	for !c.take(closing) {
		entry, err := c.literal(depth + 1)
		if err != nil {
			return err
		}
		mayBeKey := closing == "}" && entry.IsString && len(v.Keys) == len(v.Entries)
		if mayBeKey && c.take(":") {
			v.Keys = append(v.Keys, entry.Located)
			if entry, err = c.literal(depth + 1); err != nil {
				return err
			}
		} else if v.Keys != nil {
			return c.Expected("a key in quotes, and a colon")
		}
		v.Entries = append(v.Entries, entry)
		if !c.take(",") && !strings.HasPrefix(c.Rest, closing) {
			return c.Expected("a comma or " + closing)
		}
	}
	v.IsList = v.Keys == nil
	return nil
}

// take is Take after any comments.
func (c *Cursor) take(spellings ...string) bool {
	c.SkipComments("#")
	return c.Take(spellings...)
}

// jsonString reads a string in double quotes, with the escapes of JSON.
func (c *Cursor) jsonString() (string, error) {
	n := StringLength(c.Rest)
	var text string
	if json.Unmarshal([]byte(c.Rest[:n]), &text) != nil {
		return "", c.Expected("a string")
	}
	c.Rest = c.Rest[n:]
	return input.Clean(text), nil
}

// pythonString reads a string of Python.
func (c *Cursor) pythonString() (string, error) {
	c.SkipComments("#")
	if c.Done() || c.Rest[0] != '"' && c.Rest[0] != '\'' {
		return "", c.Expected("a string")
	}
	quote := c.Rest[0]
	var b strings.Builder
	for i := 1; i < len(c.Rest); i++ {
		switch {
		case c.Rest[i] == quote:
			c.Rest = c.Rest[i+1:]
			return b.String(), nil
		case c.Rest[i] == '\\' && i+1 < len(c.Rest):
			b.WriteString(unescape(c.Rest[i : i+2]))
			i++
		default:
			b.WriteByte(c.Rest[i])
		}
	}
	return "", errors.New("a quote is not closed")
}

// unescape returns what a backslash and the byte after it stand for.
func unescape(escape string) string {
	switch escape[1] {
	case 'n', 't':
		return " " // a real line end would shift the lines that errors give
	case '"', '\'', '\\':
		return escape[1:]
	}
	return escape
}
