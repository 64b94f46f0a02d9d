package input

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression when it is first used, so that a quick
// command does not pay for the formats that it never reads.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
