package graph

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// The text that Tetrad (GraphUtils.graphToText, Edge.toString) and causal-learn save.

var (
	tetradStart = input.Pattern(syntax.Preamble + `Graph Nodes:`)
	// The groups are the number, the left node, the edge's sign, and the right node with all that follows it.
	tetradEdge = input.Pattern(`^([0-9]+\.\s*)?(\S.*?)\s+([-<o]-[->o]|\.\.\.)\s+(\S.*)$`)
	// What may follow the right node: properties, a bootstrap's frequencies such as [A --> B]:0.9;[no edge]:0.1; and
	// properties again.
	tetradEnd = input.Pattern(`^((?:\s+(?:dd|nl|pd|pl))*)(\s+\[.*?)?((?:[\s;]+(?:dd|nl|pd|pl))*)$`)
	// In the frequencies, the group is a property that leaves the structure open.
	tetradDoubt = input.Pattern(`\s(pd|pl)(?:\s+(?:dd|nl))*\]`)

	tetradArrows = map[string]draft.Arrow{"-->": draft.Forward, "<--": draft.Backward, "<->": draft.Bidirected}
)

// The headings of the two sections that are read.
const (
	nodesHeading = "Graph Nodes:"
	edgesHeading = "Graph Edges:"
)

type tetrad struct {
	draft.Sketch
	section   string // the last heading
	nodesOver bool   // an empty line has followed the nodes
	hasEdges  bool   // their heading has come
}

func parseTetrad(text string) (*structure.Spec, error) {
	t := tetrad{Sketch: draft.NewSketch()}
	for i, line := range strings.Split(text, "\n") {
		if err := t.readLine(strings.TrimSpace(line), i+1); err != nil {
			return nil, input.At("", i+1, err)
		}
	}
	if !t.hasEdges {
		return nil, input.At("", 1, errNoEdgesHeading)
	}
	return t.Spec(1)
}

var errNoEdgesHeading = errors.New(`the line "Graph Edges:" is missing`)

func (t *tetrad) readLine(text string, line int) error {
	switch {
	case text == "":
		t.nodesOver = len(t.Nodes) > 0
	case text[0] == '#':
	case t.section == "":
		// Only comments come before the first heading, and nodes may follow it on its line.
		if nodes, ok := strings.CutPrefix(text, nodesHeading); ok {
			t.section = nodesHeading
			return t.readNodes(nodes, line)
		}
	case strings.HasPrefix(text, nodesHeading):
		return draft.ErrSeveralGraphs
	case text == edgesHeading:
		t.section, t.hasEdges = text, true
	case t.section == nodesHeading && t.nodesOver:
		return fmt.Errorf("%w before %s", errNoEdgesHeading, input.Excerpt(text))
	case t.section == nodesHeading:
		return t.readNodes(text, line)
	case strings.HasPrefix(text, "about whether"): // the second line of a heading, in older versions
	case strings.HasSuffix(text, ":"), strings.HasPrefix(text, "Ambiguous triples"): // attributes and triples
		t.section = text
		t.NoteOnce("the sections after the edges are not used")
	case t.section == edgesHeading || tetradEdge().MatchString(text): // an edge counts wherever it stands
		return t.readEdge(text, line)
	case strings.HasPrefix(t.section, "Ambiguous triples"):
		return fmt.Errorf("the triple %s may or may not be a collider, so the graph stands for several structures; "+
			"take it out if the edges are as you mean them", input.Excerpt(text))
	case strings.HasPrefix(t.section, "Dotted underline triples"):
		return errors.New("a dotted underline belongs to a graph with cycles, which is not supported")
	}
	return nil
}

// readNodes reads names, of which (U) is latent and [S] is selected.
func (t *tetrad) readNodes(text string, line int) error {
	if strings.Contains(text, ";") && strings.Contains(text, ",") {
		t.NoteOnce("both commas and semicolons separate the nodes, as in Tetrad")
	}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == ',' }) {
		name = strings.TrimSpace(name)
		if name == "" {
			continue
		}
		brackets := name[:1] + name[len(name)-1:]
		if brackets == "[]" {
			return fmt.Errorf("%s is a selection variable, which is not supported: %s",
				input.Excerpt(name), draft.WhyNoSelection)
		}
		isLatent := brackets == "()" && len(name) > 2
		if isLatent {
			name = strings.TrimSpace(name[1 : len(name)-1])
		}
		known := t.Has(name)
		node := t.Node(name, line)
		if known && isLatent != (t.Latent&node != 0) {
			return fmt.Errorf("%s is listed both as latent and as observed", input.Excerpt(name))
		}
		if isLatent {
			t.Latent |= node
		}
	}
	return nil
}

func (t *tetrad) readEdge(text string, line int) error {
	m := tetradEdge().FindStringSubmatch(text)
	if m == nil {
		return fmt.Errorf("expected an edge such as 1. A --> B at %s", input.Excerpt(text))
	}
	number, left, sign, rest := m[1], m[2], m[3], m[4]
	if t.Has(number + left) { // a name such as 1.5, on a line with no number
		left = number + left
	}
	right, properties, frequencies := t.splitEnd(rest)
	for _, name := range []string{left, right} {
		if !t.Has(name) {
			return fmt.Errorf("%s is not among the nodes", input.Quote(name))
		}
	}
	if frequencies != "" {
		t.NoteOnce("the edges are read as they stand, and the frequencies of the bootstrap are not used")
	}
	if sign == "..." { // no edge, on a line that only holds frequencies
		return nil
	}
	a, ok := tetradArrows[sign]
	if !ok {
		return draft.ErrUndirected
	}
	// An edge with no properties of its own has those of the samples.
	doubt := tetradDoubt().FindStringSubmatch(frequencies)
	if doubt != nil && properties == "" && a != draft.Bidirected {
		properties = doubt[1]
	}
	for _, property := range []string{"pl", "pd"} {
		if strings.Contains(properties, property) {
			return draft.ErrUncertain("the edge is marked "+property, property)
		}
	}
	t.Link(t.Node(left, line), a, t.Node(right, line), line)
	return nil
}

// splitEnd takes apart what follows an edge's sign. A name may have spaces and brackets, so the longest one is taken.
func (t *tetrad) splitEnd(text string) (name, properties, frequencies string) {
	for end := min(len(text), input.MaxName); end > 0; end-- {
		if (end == len(text) || text[end] == ' ' || text[end] == '\t') && t.Has(text[:end]) {
			if m := tetradEnd().FindStringSubmatch(text[end:]); m != nil {
				return text[:end], m[1] + m[3], m[2]
			}
		}
	}
	return text, "", ""
}
