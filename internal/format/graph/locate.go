package graph

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// place holds the line of a key and the lines of the strings in its value,
// which the TOML decoder does not report.
type place struct {
	key     string // up to any dot, without quotes
	line    int
	strings []int
}

// nextString consumes the line of the next string.
func (p *place) nextString() int {
	if len(p.strings) == 0 {
		return p.line
	}
	line := p.strings[0]
	p.strings = p.strings[1:]
	return line
}

// locate returns the places of the top-level statements of a TOML text.
func locate(text string) ([]place, error) {
	var places []place
	line := 1
	depth := 0       // of brackets
	dots := 0        // on this line, outside strings
	between := true  // the last statement has ended, and the next has not started
	inValue := false // the = of this statement has been passed
	for i := 0; i < len(text); i++ {
		c := text[i]
		if between && !strings.ContainsRune(" \t\n#", rune(c)) {
			key := strings.TrimLeft(text[i:], "[ \t\"'")
			if end := strings.IndexAny(key, "=.] \t\n\"'"); end >= 0 {
				key = key[:end]
			}
			places = append(places, place{key: key, line: line})
			between = false
		}
		switch c {
		case '\n':
			line++
			dots = 0
			// Inside brackets a statement goes on over lines.
			if depth <= 0 {
				between = true
				inValue = false
			}
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '=':
			inValue = true
		case '.':
			dots++
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '"', '\'':
			if inValue { // and not a key in quotes
				last := &places[len(places)-1]
				last.strings = append(last.strings, line)
			}
			n := syntax.StringLength(text[i:])
			line += strings.Count(text[i:i+n], "\n")
			i += n - 1
		}
		if max(depth, dots) > syntax.MaxDepth {
			return nil, input.At("", line, syntax.ErrTooDeep("values"))
		}
	}
	return places, nil
}
