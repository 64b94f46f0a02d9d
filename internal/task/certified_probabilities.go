package task

import (
	"errors"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// probabilityTexts returns the districts' certified lines, and those of a list that Polytope wrote as text.
// The list is not parsed, so only the order of its lines, its comments and its spacing are free.
func probabilityTexts(c *checker.Certificate, data []byte) (certified, listed []string, err error) {
	text, err := input.Decode(data)
	if err != nil {
		return nil, nil, err
	}
	spaced := func(line string) string { return strings.Join(strings.Fields(line), " ") }
	for line := range strings.Lines(text) {
		if relation := spaced(beforeComment().FindString(line)); relation != "" {
			listed = append(listed, relation)
		}
	}

	spec, err := certifiedSpec(c.Probabilities)
	if err != nil {
		return nil, nil, err
	}
	outline, err := polytope.Outline(spec)
	if err != nil {
		return nil, nil, err
	}
	write := report.RelationText(spec)
	for _, d := range c.Probabilities.Districts {
		// The columns mean the same only if the nodes are in the same order.
		at := slices.IndexFunc(outline.Districts, func(f *polytope.Facets) bool {
			return areNamed(spec, f.Nodes, d.Nodes) && areNamed(spec, f.Given, d.Given)
		})
		if at < 0 {
			return nil, nil, errors.New(
				"the certificate has its nodes in an order of its own, so no list can be held against it",
			)
		}
		for _, line := range d.List() {
			relation := district.Relation{
				Polytope: outline.Districts[at].Polytope,
				Row:      rowOf(line),
				Equality: line.Equality,
			}
			certified = append(certified, spaced(write(relation)))
		}
	}
	return certified, listed, nil
}

// A # within quotes is part of a name.
var beforeComment = input.Pattern(`^(?:[^#"]|"(?:[^"\\]|\\.)*"|")*`)

func areNamed(spec *structure.Spec, nodes []int, names []string) bool {
	return slices.EqualFunc(nodes, names, func(v int, name string) bool { return spec.Variables[v] == name })
}

// certifiedSpec has the graph and the numbers of values of a certificate that has passed its check.
func certifiedSpec(p *checker.Probabilities) (spec *structure.Spec, err error) {
	spec = &structure.Spec{Variables: p.Variables, Outcomes: map[string]int{}}
	var nodes []dag.Node
	for v, name := range p.Variables {
		nodes = append(nodes, dag.Node{Name: name, Latent: p.Outcomes[v] == 0})
		spec.Outcomes[name] = p.Outcomes[v]
	}
	var edges []dag.Edge
	for _, e := range p.Graph.Edges {
		edges = append(edges, dag.Edge{From: slices.Index(p.Variables, e[0]), To: slices.Index(p.Variables, e[1])})
	}
	spec.Graph, err = dag.New(nodes, edges)
	return spec, err
}
