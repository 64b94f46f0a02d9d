package graph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/dot"
	"github.com/causalent/causalent/internal/structure"
)

// DOT that keeps its meaning when Graphviz writes it out again.

// DOT writes s for Graphviz, with latent nodes dashed, quantum ones doubled,
// and settings square.
func DOT(s *structure.Spec) string {
	d := s.Drawn()
	children := d.Children()
	attributes := attributesOf(s)
	if s.Graph == nil {
		attributes = append(attributes, graphAttribute{"variables", []string{"no independence is assumed"}})
	}
	if slices.ContainsFunc(children, func(set entropy.Set) bool { return set != 0 }) {
		attributes = append(attributes, graphAttribute{dot.OrderKey, d.Names})
	}
	var b strings.Builder
	b.WriteString("digraph {\n")
	for _, a := range attributes {
		fmt.Fprintf(&b, "  %s=%s\n", a.key, dotList(a.values))
	}
	ids := make([]string, len(d.Names))
	for i, name := range d.Names {
		var looks []string
		switch {
		case d.Quantum>>i&1 == 1:
			looks = []string{"style=dashed", "color=purple4", "peripheries=2"}
		case d.Latent>>i&1 == 1:
			looks = []string{"style=dashed", "color=gray40"}
		case d.Values[i] > 0:
			looks = []string{"shape=box"}
		}
		ids[i] = identifier(name)
		if lostName().MatchString(name) {
			ids[i] = freeNumber(i, d.Names)
			looks = append(looks, "label="+quote(name), "latent="+strconv.FormatBool(d.Latent>>i&1 == 1))
		}
		b.WriteString("  " + ids[i])
		if len(looks) > 0 {
			b.WriteString(" [" + strings.Join(looks, ", ") + "]")
		}
		b.WriteByte('\n')
	}
	writeEdges(&b, ids, children)
	return b.String() + "}\n"
}

// lostName matches the names that go into the label of a numbered node. Graphviz renames a node that starts with %.
var lostName = input.Pattern(`^%`)

// freeNumber returns a number for a node, which is neither a name nor the number of another node.
func freeNumber(node int, names []string) string {
	for slices.Contains(names, strconv.Itoa(node)) {
		node += len(names)
	}
	return strconv.Itoa(node)
}

// dotList writes the elements of a list as one string, since Graphviz keeps only the last of a repeated attribute.
func dotList(values []string) string {
	const (
		width   = 90   // after which the next element starts a line
		longest = 4000 // after which any character does: Graphviz scans at most 16,384 bytes at a time
	)
	var b strings.Builder
	lineStart := 0
	breakAfter := func(length int) {
		if b.Len()-lineStart > length {
			b.WriteString("\\\n")
			lineStart = b.Len()
		}
	}
	for i, value := range values {
		if i > 0 {
			b.WriteString(`\n`)
			breakAfter(width)
		}
		for _, r := range value {
			breakAfter(longest)
			if r == '"' || r == '\\' {
				b.WriteByte('\\')
			}
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
