package graph

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// cursor is a scanner that knows its line.
type cursor struct {
	input.Scanner
	rest    string // Rest, when lineNow was last brought up to date
	lineNow int
}

// newCursor starts at an offset in a text, whose lines it counts from the top.
func newCursor(text string, from int) cursor {
	return cursor{Scanner: input.Scanner{Rest: text[from:]}, rest: text, lineNow: 1}
}

// line returns the line that the scanner has reached.
func (c *cursor) line() int {
	c.lineNow += strings.Count(c.rest[:len(c.rest)-len(c.Rest)], "\n")
	c.rest = c.Rest
	return c.lineNow
}

// skipComments passes spaces, and comments that run from one of some marks to the end of the line.
func (c *cursor) skipComments(marks ...string) {
	for c.Take(marks...) {
		_, c.Rest, _ = strings.Cut(c.Rest, "\n")
	}
}
