package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/structure"
)

// TOML writes s as a spec file. Latent nodes that <-> made are declared.
func TOML(s *structure.Spec) string {
	var b strings.Builder
	e := extrasOf(s)
	for _, text := range e.texts {
		fmt.Fprintf(&b, "%s = %s\n", text.key, quote(text.value))
	}
	d := s.Drawn()
	b.WriteString(graphKeys(d, s.Graph == nil) + outcomesKey(d.Names, s.Outcomes))
	list := func(key string, values []string) { b.WriteString(listKey(key, values)) }
	var marginals []string
	for _, names := range e.marginals {
		marginals = append(marginals, array(quoteEach(names)))
	}
	list("marginals", marginals)
	list("keep", quoteEach(e.keep))
	list("constraints", quoteEach(e.constraints))
	list("axioms", quoteEach(s.Axioms))
	list("copies", quoteEach(s.Copies))
	return b.String()
}

// graphKeys writes the nodes and edges, or only the names of free variables.
func graphKeys(d structure.Drawn, isFree bool) string {
	if isFree {
		return listKey("variables", quoteEach(d.Names))
	}
	// Even with no edge that key is needed, to say that the nodes are independent.
	return "observed = " + array(quoteEach(d.Observed().Names(d.Names))) + "\n" +
		listKey("latent", quoteEach(d.Latent.Names(d.Names))) +
		"edges = " + array(quoteEach(d.Arrows())) + "\n" +
		listKey("quantum", quoteEach(d.Quantum.Names(d.Names))) +
		tableKey("settings", d.Settings(identifier))
}

func outcomesKey(nodes []string, outcomes map[string]int) string {
	return tableKey("outcomes", outcomesOf(nodes, outcomes, identifier))
}

// listKey writes a key with an array, unless that is empty.
func listKey(key string, values []string) string {
	if len(values) == 0 {
		return ""
	}
	return key + " = " + array(values) + "\n"
}

// tableKey does the same for an inline table.
func tableKey(key string, entries []string) string {
	if len(entries) == 0 {
		return ""
	}
	return key + " = { " + strings.Join(entries, ", ") + " }\n"
}

// array writes an array of TOML, with a line for each value if they are too long for one.
func array(values []string) string {
	const width = 90
	if line := strings.Join(values, ", "); len(line) < width {
		return "[" + line + "]"
	}
	return "[\n  " + strings.Join(values, ",\n  ") + ",\n]"
}

func quoteEach(texts []string) []string {
	out := make([]string, len(texts))
	for i, text := range texts {
		out[i] = quote(text)
	}
	return out
}
