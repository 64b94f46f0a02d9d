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

// checkShape refuses, in valid JSON, an entry of the wrong length and a null in a list.
func checkShape(text string) error {
	type level struct {
		key            string
		depth, entries int // depth is 0 in an object
	}
	fault := func(at int, cause string) error {
		return &input.Error{Line: 1 + strings.Count(text[:at], "\n"), Cause: "a damaged " + Format + " file: " + cause}
	}
	stack, last := []level{{}}, ""
	for i := 0; i < len(text); i++ {
		switch top := &stack[len(stack)-1]; text[i] {
		case '"':
			start := i + 1
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			last = text[start:i]
		case ':':
			top.key = last
		case ',':
			top.entries++
		case 'n':
			if top.depth > 0 {
				return fault(i, fmt.Sprintf("a list in %q has a null", top.key))
			}
		case '{':
			stack = append(stack, level{})
		case '[':
			stack = append(stack, level{top.key, top.depth + 1, 1})
		case ']', '}':
			if want := tuples[top.key]; top.depth > 0 && top.depth == want.depth && top.entries != want.length {
				return fault(i, fmt.Sprintf("an entry of %q does not have %d numbers", top.key, want.length))
			}
			stack = stack[:len(stack)-1]
		}
	}
	return nil
}
