package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// R prints a model string as [1] "[A][B|A]". A lone [A] is a table of TOML.
var modelString = input.Pattern(preamble + `(?:\[1\]\s*)?["']?` +
	`(\[[^\[\]="'\n]+\]\s*\[[^="']*\]|\[[^\[\]="'\n]+\|[^="']*\])["']?\s*\z`)

// isModelString reports whether a text is a model string of bnlearn, and nothing more.
func isModelString(text string) bool { return modelString().MatchString(text) }

// parseModelString reads a text for which [IsModelString] holds.
func parseModelString(text string) (*structure.Spec, error) {
	at := modelString().FindStringSubmatchIndex(text)
	start, end := at[2], at[3] // of the group, which leaves out what R prints around it
	line := lineAt(text, start)
	s, err := readModelString(onLine(line, text[start:end]))
	if err != nil {
		return nil, err
	}
	return s.spec(line)
}

// readModelString reads bnlearn's [A][B][C|A:B], in which every node has its brackets.
func readModelString(text string) (sketch, error) {
	s := newSketch()
	c := newCursor(text, 0)
	// A parent may get its brackets after its child, so the edges wait until all the nodes are known.
	type family struct {
		child   located
		parents []string
	}
	var families []family
	for !c.Done() {
		line := c.line()
		if !c.Take("[") || !strings.Contains(c.Rest, "]") {
			return s, input.At("", line, c.Expected("a node in square brackets"))
		}
		var inside string
		inside, c.Rest, _ = strings.Cut(c.Rest, "]")
		name, parents, hasParents := strings.Cut(inside, "|")
		name = strings.TrimSpace(name)
		if s.has(name) || strings.ContainsAny(name, "[:") {
			return s, input.At("", line, fmt.Errorf("%s is listed twice, or is no name", input.Quote(name)))
		}
		s.node(name, line)
		if hasParents {
			families = append(families, family{located{name, line}, strings.Split(parents, ":")})
		}
	}
	for _, family := range families {
		line := family.child.line
		for _, parent := range family.parents {
			parent = strings.TrimSpace(parent)
			if !s.has(parent) {
				return s, input.At("", line, fmt.Errorf(
					"the parent %s has no brackets of its own; colons divide the parents", input.Quote(parent)))
			}
			s.link(s.node(parent, line), forward, s.node(family.child.text, line), line)
		}
	}
	return s, nil
}
