package checker

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// tuples gives, for each key that holds lists of fixed length, how many lists deep
// they lie and that length. Go's decoder would pad or cut them in silence.
var tuples = map[string]struct{ depth, length int }{
	"row": {2, 2}, "constraints": {2, 2}, "keep": {2, 2}, "rows": {3, 2}, "lemmas": {3, 2}, "closing": {3, 2},
	"shannon": {2, 4}, "separations": {2, 4}, "weak_monotonicity": {2, 4}, "data_processing": {2, 4},
}

// level is an object or a list that is open in the text.
type level struct {
	key     string // the last one of an object, or the one that a list lies under
	depth   int    // the lists opened since that key, so 0 in an object
	entries int    // one more than the commas so far, in a list
}

// checkShape refuses, in valid JSON, an entry of the wrong length and a null in a list.
func checkShape(text string) error {
	stack := []level{{}}
	lastString := ""
	for i := 0; i < len(text); i++ {
		top := &stack[len(stack)-1]
		switch text[i] {
		case '"':
			end := endOfString(text, i)
			lastString = text[i+1 : end]
			i = end
		case ':':
			top.key = lastString
		case ',':
			top.entries++
		case 'n': // outside a string, only null has this letter
			if top.depth > 0 {
				return damaged(text[:i], fmt.Sprintf("a list in %q has a null", top.key))
			}
		case '{':
			stack = append(stack, level{})
		case '[':
			stack = append(stack, level{key: top.key, depth: top.depth + 1, entries: 1})
		case ']', '}':
			// An empty list counts as one entry, which is not the length of any tuple either.
			if want := tuples[top.key]; top.depth > 0 && top.depth == want.depth && top.entries != want.length {
				return damaged(text[:i], fmt.Sprintf("an entry of %q does not have %d numbers", top.key, want.length))
			}
			stack = stack[:len(stack)-1]
		}
	}
	return nil
}

// endOfString returns the place of the quote that closes the one at start.
func endOfString(text string, start int) int {
	i := start + 1
	for text[i] != '"' {
		if text[i] == '\\' {
			i++ // the next byte is escaped
		}
		i++
	}
	return i
}

// damaged is an error on the line where the text before it ends.
func damaged(before, cause string) error {
	return &input.Error{Line: 1 + strings.Count(before, "\n"), Cause: "a damaged " + Format + " file: " + cause}
}
