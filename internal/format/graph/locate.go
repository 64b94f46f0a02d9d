package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// place holds the line of a key and the lines of the strings in its value,
// which the TOML decoder does not report.
type place struct {
	key     string // up to any dot, without quotes
	line    int
	strings []int
}

func (p *place) nextString() int {
	if len(p.strings) == 0 {
		return p.line
	}
	line := p.strings[0]
	p.strings = p.strings[1:]
	return line
}

// maxDepth bounds brackets and dotted keys, which cost the decoder quadratic
// time. A spec needs a depth of two.
const maxDepth = 100

// locate returns the places of the top-level statements of a TOML text.
func locate(text string) ([]place, error) {
	var places []place
	line, depth, dots, fresh, inValue := 1, 0, 0, true, false
	for i := 0; i < len(text); i++ {
		c := text[i]
		if fresh && !strings.ContainsRune(" \t\n#", rune(c)) {
			key := strings.TrimLeft(text[i:], "[ \t\"'")
			if end := strings.IndexAny(key, "=.] \t\n\"'"); end >= 0 {
				key = key[:end]
			}
			places, fresh = append(places, place{key: key, line: line}), false
		}
		switch c {
		case '\n':
			if line, dots = line+1, 0; depth <= 0 {
				fresh, inValue = true, false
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
			if last := &places[len(places)-1]; inValue {
				last.strings = append(last.strings, line)
			}
			n := stringLength(text[i:])
			line += strings.Count(text[i:i+n], "\n")
			i += n - 1
		}
		if max(depth, dots) > maxDepth {
			return nil, &input.Error{Line: line, Cause: fmt.Sprintf("values are nested deeper than the limit of %d", maxDepth)}
		}
	}
	return places, nil
}

// stringLength returns the length of the TOML string that text starts with.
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
			for i += len(quote); len(quote) == 3 && i < len(text) && text[i] == quote[0]; {
				i++
			}
			return i
		}
	}
	return len(text)
}
