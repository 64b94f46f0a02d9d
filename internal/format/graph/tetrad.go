package graph

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

var (
	tetradStart = input.Pattern(preamble + `Graph Nodes:`)
	// After the edge may come its properties, or a bootstrap's frequencies.
	tetradEdge = input.Pattern(`^(?:[0-9]+\.\s*)?(\S+)\s+([-<o]-[->o])\s+(\S+)((?:\s+(?:dd|nl|pd|pl))*)(?:\s+\[.*)?$`)

	tetradArrows = map[string]arrow{"-->": forward, "<--": backward, "<->": bidirected}
)

// The headings of the two sections that are read.
const (
	nodesHeading = "Graph Nodes:"
	edgesHeading = "Graph Edges:"
)

// parseTetrad reads the text that Tetrad and causal-learn save. A latent node is in brackets.
func parseTetrad(text string) (*structure.Spec, error) {
	s := newSketch()
	section := "" // the last heading
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		var err error
		switch {
		case line == "" || line[0] == '#':
		case section == "":
			// Only comments come before the first heading, and nodes may follow it on its line.
			if nodes, ok := strings.CutPrefix(line, nodesHeading); ok {
				section = nodesHeading
				s.tetradNodes(nodes, i+1)
			}
		case line == nodesHeading:
			err = errors.New("the file has several graphs; a spec is one")
		case line == edgesHeading:
			section = line
		case section == nodesHeading:
			s.tetradNodes(line, i+1)
		case strings.HasSuffix(line, ":"): // scores and triples
			section = line
			s.notes = []string{"the sections after the edges are not used"}
		case section == edgesHeading || tetradEdge().MatchString(line): // an edge counts wherever it stands
			err = s.tetradEdge(line, i+1)
		}
		if err != nil {
			return nil, input.At("", i+1, err)
		}
	}
	if section == nodesHeading || section == "" {
		return nil, input.At("", 1, errors.New(`the line "Graph Edges:" is missing`))
	}
	return s.spec(1)
}

func (s *sketch) tetradNodes(text string, line int) {
	for _, name := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == ',' }) {
		name = strings.TrimSpace(name)
		if len(name) > 2 && name[0] == '(' && name[len(name)-1] == ')' {
			s.latent |= s.node(name[1:len(name)-1], line)
		} else if name != "" {
			s.node(name, line)
		}
	}
}

func (s *sketch) tetradEdge(text string, line int) error {
	m := tetradEdge().FindStringSubmatch(text)
	if m == nil {
		return fmt.Errorf("expected an edge such as 1. A --> B at %s", input.Excerpt(text))
	}
	left, right := m[1], m[3]
	a, ok := tetradArrows[m[2]]
	if !ok {
		return errUndirected
	}
	for _, name := range []string{left, right} {
		if !s.has(name) {
			return fmt.Errorf("%s is not among the nodes", input.Quote(name))
		}
	}
	s.link(s.node(left, line), a, s.node(right, line), line)
	return nil
}
