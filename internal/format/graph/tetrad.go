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
)

// parseTetrad reads the text that Tetrad and causal-learn save. A latent node is in brackets.
func parseTetrad(text string) (*structure.Spec, error) {
	s, section := newSketch(), ""
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#' || section == "":
			if strings.HasPrefix(line, "Graph Nodes:") {
				section = "Graph Nodes:"
				s.tetradNodes(line[len(section):], i+1)
			}
		case line == "Graph Nodes:":
			err = errors.New("the file has several graphs; a spec is one")
		case line == "Graph Edges:":
			section = line
		case strings.HasSuffix(line, ":") && section != "Graph Nodes:": // scores and triples
			section, s.notes = line, append(s.notes[:0], "the sections after the edges are not used")
		case section == "Graph Nodes:":
			s.tetradNodes(line, i+1)
		case section == "Graph Edges:" || tetradEdge().MatchString(line):
			err = s.tetradEdge(line, i+1)
		}
		if err != nil {
			return nil, input.At("", i+1, err)
		}
	}
	if section == "Graph Nodes:" || section == "" {
		return nil, input.At("", 1, errors.New(`the line "Graph Edges:" is missing`))
	}
	return s.spec(1)
}

func (s *sketch) tetradNodes(text string, line int) {
	for _, name := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == ',' }) {
		if name = strings.TrimSpace(name); len(name) > 2 && name[0] == '(' && name[len(name)-1] == ')' {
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
	a, ok := map[string]arrow{"-->": forward, "<--": backward, "<->": bidirected}[m[2]]
	if !ok {
		return errUndirected
	}
	for _, name := range []string{m[1], m[3]} {
		if _, known := s.index[name]; !known {
			return fmt.Errorf("%s is not among the nodes", input.Quote(name))
		}
	}
	s.links = append(s.links, link{s.node(m[1], line), s.node(m[3], line), a, line})
	return nil
}
