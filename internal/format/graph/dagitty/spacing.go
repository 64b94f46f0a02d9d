package dagitty

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// spacing finds the bare names in a dagitty graph that may be the words of one
// name. The grammar reads "A -> Blood pressure -> B" as two statements.
type spacing struct {
	after  string // the text that follows the latest bare name
	onEdge bool   // whether that name is an end of an edge
	gaps   []gap
}

// gap is a space between the mention of this number and the one before.
type gap struct {
	mention, line int
	onEdge        bool
}

// add records a bare name, by the texts that start at it and after it.
func (s *spacing) add(from, after string, mention, line int, onEdge bool) {
	// Both texts run to the end of the file, so the first n bytes of s.after lie between the two names.
	if n := len(s.after) - len(from); n > 0 && strings.Trim(s.after[:n], " \t") == "" {
		s.gaps = append(s.gaps, gap{mention: mention, line: line, onEdge: onEdge || s.onEdge})
	}
	s.after = after
	s.onEdge = onEdge
}

// notes points out the first such pair. Statements often share a line, so a
// word that also stands on its own is taken to be a whole name.
func (s *spacing) notes(mentions []string) []string {
	beside := map[int]bool{}   // mentions with only a space between them and another name
	whole := map[string]bool{} // names with a mention that is not one of those
	for _, g := range s.gaps {
		if mentions[g.mention-1] != mentions[g.mention] {
			beside[g.mention-1], beside[g.mention] = true, true
		}
	}
	for i, name := range mentions {
		whole[name] = whole[name] || !beside[i]
	}
	for _, g := range s.gaps {
		if a, b := mentions[g.mention-1], mentions[g.mention]; g.onEdge && a != b && !whole[a] && !whole[b] {
			return []string{fmt.Sprintf("line %d: %s and %s are read as two nodes, as in dagitty; "+
				"a name with a space needs double quotes: %s",
				g.line, a, b, input.Excerpt(a+" "+b))}
		}
	}
	return nil
}
