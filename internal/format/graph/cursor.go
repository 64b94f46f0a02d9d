package graph

import (
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// cursor is a scanner that knows its line, and the tokens of R and Python.
type cursor struct {
	input.Scanner
	rest    string // Rest, when lineNow was last brought up to date
	lineNow int
}

// newCursor starts at an offset in a text, whose lines it counts from the top.
func newCursor(text string, from int) cursor {
	return cursor{Scanner: input.Scanner{Rest: text[from:]}, rest: text, lineNow: 1}
}

func (c *cursor) line() int {
	c.lineNow += strings.Count(c.rest[:len(c.rest)-len(c.Rest)], "\n")
	c.rest = c.Rest
	return c.lineNow
}

// comments passes spaces, and comments that start with #.
func (c *cursor) comments() {
	for c.Take("#") {
		_, c.Rest, _ = strings.Cut(c.Rest, "\n")
	}
}

// take is Take after any comments.
func (c *cursor) take(spellings ...string) bool {
	c.comments()
	return c.Take(spellings...)
}

// text reads a string of R or Python.
func (c *cursor) text() (string, error) {
	c.comments()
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

// isDottedNameRune reports whether r may stand in a bare name of R or dagitty.
func isDottedNameRune(r rune) bool { return r == '.' || input.IsNameRune(r) }
