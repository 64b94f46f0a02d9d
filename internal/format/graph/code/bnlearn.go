package code

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// R prints a model string as [1] "[A][B|A]". A lone [A] is a table of TOML.
var modelString = input.Pattern(syntax.Preamble + `(?:\[1\]\s*)?["']?` +
	`(\[[^\[\]="'\n]+\]\s*\[[^="']*\]|\[[^\[\]="'\n]+\|[^="']*\])["']?\s*\z`)

// IsModelString reports whether a text is a model string of bnlearn, and nothing more.
func IsModelString(text string) bool { return modelString().MatchString(text) }

// ParseModelString reads a text for which [IsModelString] holds.
func ParseModelString(text string) (*structure.Spec, error) {
	at := modelString().FindStringSubmatchIndex(text)
	start, end := at[2], at[3] // of the group, which leaves out what R prints around it
	line := syntax.LineAt(text, start)
	s, err := readModelString(onLine(line, text[start:end]))
	if err != nil {
		return nil, err
	}
	return s.Spec(line)
}

// readModelString reads bnlearn's [A][B][C|A:B], in which every node has its brackets.
func readModelString(text string) (draft.Sketch, error) {
	s := draft.NewSketch()
	c := syntax.NewCursor(text, 0)
	// A parent may get its brackets after its child, so the edges wait until all the nodes are known.
	type family struct {
		child   syntax.Located
		parents []string
	}
	var families []family
	for !c.Done() {
		line := c.Line()
		if !c.Take("[") || !strings.Contains(c.Rest, "]") {
			return s, input.At("", line, c.Expected("a node in square brackets"))
		}
		var inside string
		inside, c.Rest, _ = strings.Cut(c.Rest, "]")
		name, parents, hasParents := strings.Cut(inside, "|")
		name = strings.TrimSpace(name)
		if s.Has(name) || strings.ContainsAny(name, "[:") {
			return s, input.At("", line, fmt.Errorf("%s is listed twice, or is no name", input.Quote(name)))
		}
		s.Node(name, line)
		if hasParents {
			families = append(families, family{syntax.Located{Text: name, Line: line}, strings.Split(parents, ":")})
		}
	}
	for _, family := range families {
		line := family.child.Line
		for _, parent := range family.parents {
			parent = strings.TrimSpace(parent)
			if !s.Has(parent) {
				return s, input.At("", line, fmt.Errorf(
					"the parent %s has no brackets of its own; colons divide the parents", input.Quote(parent)))
			}
			s.Link(s.Node(parent, line), draft.Forward, s.Node(family.child.Text, line), line)
		}
	}
	return s, nil
}
