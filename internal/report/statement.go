package report

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/certificate"
	"github.com/causalent/causalent/internal/input"
)

// Statement says what a checked certificate is about, so that a referee can
// hold it against the paper.
func Statement(c *certificate.Certificate) string {
	if p := c.Polyhedron; p != nil {
		return fmt.Sprintf("  system:      %s in %s\n  kept:        %s\n", Count(len(p.Constraints), "row", "rows"),
			Count(p.Variables, "variable", "variables"), strings.Trim(fmt.Sprint(p.Keep), "[]"))
	}
	st := c.Structure
	edges, kept := "no graph", 0
	if st.Graph != nil {
		var list []string
		for _, e := range st.Graph.Edges {
			list = append(list, input.QuoteAll(e, " -> "))
		}
		edges = "[" + strings.Join(list, ", ") + "]"
	}
	for _, set := range st.Keep {
		kept |= set
	}
	var over []string
	for v, name := range st.Variables {
		if kept>>v&1 == 1 {
			over = append(over, name)
		}
	}
	return fmt.Sprintf("  variables:   %s\n  edges:       %s\n  kept:        %s of %s\n  constraints: %d\n",
		input.OneLine(input.QuoteAll(st.Variables, ", ")), input.OneLine(edges),
		Count(len(st.Keep), "joint entropy", "joint entropies"), input.OneLine(input.QuoteAll(over, ", ")), len(st.Constraints))
}
