package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// R prints a model string as [1] "[A][B|A]". A lone [A] is a table of TOML.
var modelString = input.Pattern(preamble + `(?:\[1\]\s*)?["']?(\[[^\[\]="'\n]+\]\s*\[[^="']*\]|\[[^\[\]="'\n]+\|[^="']*\])["']?\s*\z`)

func parseModelString(text string) (*structure.Spec, error) {
	at := modelString().FindStringSubmatchIndex(text)
	above := strings.Count(text[:at[2]], "\n")
	s, err := readModelString(strings.Repeat("\n", above) + text[at[2]:at[3]])
	if err != nil {
		return nil, err
	}
	return s.spec(above + 1)
}

// readModelString reads bnlearn's [A][B][C|A:B], in which every node has its brackets.
func readModelString(text string) (sketch, error) {
	s, c := newSketch(), newCursor(text, 0)
	var families [][]string
	for !c.Done() {
		line := c.line()
		if !c.Take("[") || !strings.Contains(c.Rest, "]") {
			return s, input.At("", line, c.Expected("a node in square brackets"))
		}
		var inside string
		inside, c.Rest, _ = strings.Cut(c.Rest, "]")
		name, parents, hasParents := strings.Cut(inside, "|")
		name = strings.TrimSpace(name)
		if _, known := s.index[name]; known || strings.ContainsAny(name, "[:") {
			return s, input.At("", line, fmt.Errorf("%s is listed twice, or is no name", input.Quote(name)))
		}
		if s.node(name, line); hasParents {
			families = append(families, append([]string{name}, strings.Split(parents, ":")...))
		}
	}
	for _, family := range families {
		line := s.nodes[s.index[family[0]]].line
		for _, parent := range family[1:] {
			parent = strings.TrimSpace(parent)
			if _, known := s.index[parent]; !known {
				return s, input.At("", line, fmt.Errorf("the parent %s has no brackets of its own; colons divide the parents", input.Quote(parent)))
			}
			s.links = append(s.links, link{s.node(parent, line), s.node(family[0], line), forward, line})
		}
	}
	return s, nil
}
