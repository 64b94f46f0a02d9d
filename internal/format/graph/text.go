package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// located is a string of the file with its line.
type located struct {
	text string
	line int
}

// preamble matches the spaces and comments at the start of a text.
const preamble = `\A(?:\s*(?:(?:#|//)[^\n]*\n|` + blockComment + `))*\s*`

// blockComment ends at the first */, where a lazy .*? would go on to a later one if that made a match.
const blockComment = `/\*(?:[^*]|\*+[^*/])*\*+/`

// maxDepth bounds nesting in any format: it costs a reader stack, and the decoder of TOML quadratic time.
// A spec needs a depth of two.
const maxDepth = 100

// errTooDeep refuses what is nested past the limit.
func errTooDeep(what string) error {
	return fmt.Errorf("%s are nested deeper than the limit of %d", what, maxDepth)
}

// errRepeatedKey refuses the second use of a key in a dictionary.
func errRepeatedKey(key string, line int) error {
	return input.At("", line, fmt.Errorf("the key %s is repeated", input.Excerpt(key)))
}

// lineAt returns the line of an offset in a text.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

var straightQuotes = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'")

// straighten replaces curled quotes by straight ones.
func straighten(text string) string { return straightQuotes.Replace(text) }

// straightenIfAllCurled mends a text with no straight quote at all, which has been through a word processor.
func straightenIfAllCurled(text string) string {
	if strings.ContainsAny(text, `"'`) {
		return text
	}
	return straighten(text)
}

// stringLength returns the length of the string of TOML or JSON that text starts with.
func stringLength(text string) int {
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
