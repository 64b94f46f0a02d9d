package syntax

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// Located is a string of the file with its line.
type Located struct {
	Text string
	Line int
}

// Preamble matches the spaces and comments at the start of a text.
const Preamble = `\A(?:\s*(?:(?:#|//)[^\n]*\n|` + BlockComment + `))*\s*`

// BlockComment ends at the first */, where a lazy .*? would go on to a later one if that made a match.
const BlockComment = `/\*(?:[^*]|\*+[^*/])*\*+/`

// MaxDepth bounds nesting in any format: each level takes stack, and the decoder of TOML takes quadratic time.
// A spec needs a depth of two.
const MaxDepth = 100

// ErrTooDeep refuses what is nested past the limit.
func ErrTooDeep(what string) error {
	return fmt.Errorf("%s are nested deeper than the limit of %d", what, MaxDepth)
}

// ErrRepeatedKey refuses the second use of a key in a dictionary.
func ErrRepeatedKey(key string, line int) error {
	return input.At("", line, fmt.Errorf("the key %s is repeated", input.Excerpt(key)))
}

// LineAt returns the line of an offset in a text.
func LineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

var straightQuotes = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'")

// Straighten replaces curled quotes by straight ones.
func Straighten(text string) string { return straightQuotes.Replace(text) }

// StraightenIfAllCurled mends a text with no straight quote at all, which has been through a word processor.
func StraightenIfAllCurled(text string) string {
	if strings.ContainsAny(text, `"'`) {
		return text
	}
	return Straighten(text)
}

// StringLength returns the length of the string of TOML or JSON that text starts with.
func StringLength(text string) int {
	quote := text[:1]
	if strings.HasPrefix(text, strings.Repeat(quote, 3)) {
		quote = text[:3]
	}
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\' && quote[0] == '"':
			i++
		case text[i] == '\n' && len(quote) == 1:
			return i
		case strings.HasPrefix(text[i:], quote):
			// A long string may end in quotes of its own.
			i += len(quote)
			for len(quote) == 3 && i < len(text) && text[i] == quote[0] {
				i++
			}
			return i
		}
	}
	return len(text)
}
