package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/structure"
)

// Dagitty writes s in the language of dagitty.net, which [Parse] reads too. What
// is not a graph goes into graph attributes, which dagitty ignores. A spec with
// no graph becomes a complete one, which assumes no independence either.
func Dagitty(s *structure.Spec) string { return dagittyAt(s, nil) }

// PlacedDagitty is Dagitty with the positions of the nodes.
func PlacedDagitty(s *structure.Spec) string { return dagittyAt(s, s.Positions) }

func dagittyAt(s *structure.Spec, positions map[string][2]float64) string {
	var b strings.Builder
	b.WriteString("dag {\n")
	for _, a := range attributesOf(s) {
		for _, value := range a.values {
			fmt.Fprintf(&b, "  %s=%s\n", a.key, quote(value))
		}
	}
	d := s.Drawn()
	children := d.Children()
	names := make([]string, len(d.Names))
	for i, name := range d.Names {
		names[i] = identifier(name)
		b.WriteString("  " + names[i])
		if d.Latent>>i&1 == 1 {
			b.WriteString(" [latent]")
		}
		b.WriteByte('\n')
		if at, ok := positions[name]; ok {
			fmt.Fprintf(&b, "  %s [pos=\"%g,%g\"]\n", names[i], at[0], at[1])
		}
		if s.Graph == nil {
			children[i] = s.All() &^ (2<<i - 1) // the nodes after i
		}
	}
	writeEdges(&b, names, children)
	return b.String() + "}\n"
}
