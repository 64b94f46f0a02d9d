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

// strings reads one string, or R's c("a", "b").
func (c *cursor) strings() (all []located, err error) {
	if c.take("NULL") {
		return nil, nil
	}
	listed := c.take("c", "list") && c.take("(")
	for len(all) == 0 || listed && c.take(",") {
		text, err := c.text()
		if err != nil {
			return nil, err
		}
		all = append(all, located{text, c.line()})
	}
	if listed && !c.take(")") {
		return nil, c.Expected(")")
	}
	return all, nil
}

// symbol reads a name of R.
func (c *cursor) symbol() (string, error) {
	if c.take("`") {
		name, rest, _ := strings.Cut(c.Rest, "`")
		c.Rest = rest
		return name, input.CheckName(name)
	}
	if !c.Done() && c.Rest[0] >= '0' && c.Rest[0] <= '9' {
		return "", c.Expected("a name")
	}
	return c.Bare(isDottedNameRune)
}

// isDottedNameRune reports whether r may stand in a bare name of R or dagitty.
func isDottedNameRune(r rune) bool { return r == '.' || input.IsNameRune(r) }

// skipArgument passes an expression, up to the comma or bracket that ends it.
func (c *cursor) skipArgument() error {
	depth := 0
	for {
		c.comments()
		switch {
		case c.Done():
			return errors.New("a bracket is not closed")
		case depth == 0 && (c.Rest[0] == ',' || c.Rest[0] == ')'):
			return nil
		case c.Rest[0] == '"' || c.Rest[0] == '\'':
			if _, err := c.text(); err != nil {
				return err
			}
		case c.Take("(", "["):
			depth++
		case c.Take(")", "]"):
			depth--
		default:
			c.Rest = c.Rest[1:]
		}
	}
}
