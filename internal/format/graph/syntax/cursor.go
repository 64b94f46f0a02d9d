package syntax

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// Cursor is a scanner that knows its line.
type Cursor struct {
	input.Scanner
	rest    string // Rest, when lineNow was last brought up to date
	lineNow int
}

// NewCursor starts at an offset in a text, whose lines it counts from the top.
func NewCursor(text string, from int) Cursor {
	return Cursor{Scanner: input.Scanner{Rest: text[from:]}, rest: text, lineNow: 1}
}

// Line returns the line that the scanner has reached.
func (c *Cursor) Line() int {
	c.lineNow += strings.Count(c.rest[:len(c.rest)-len(c.Rest)], "\n")
	c.rest = c.Rest
	return c.lineNow
}

// SkipComments passes spaces, and comments that run from one of some marks to the end of the line.
func (c *Cursor) SkipComments(marks ...string) {
	for c.Take(marks...) {
		_, c.Rest, _ = strings.Cut(c.Rest, "\n")
	}
}
