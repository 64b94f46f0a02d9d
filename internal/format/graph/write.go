package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
)

// extras are what a spec says besides its graph, as the values of its keys.
type extras struct {
	texts             [][2]string // key and value
	marginals         [][]string
	keep, constraints []string
}

func (s *Spec) extras() (e extras) {
	for _, text := range [][2]string{{"name", s.Name}, {"description", s.Description}, {"source", s.Source}} {
		if text[1] != "" {
			e.texts = append(e.texts, text)
		}
	}
	for _, c := range s.Constraints {
		e.constraints = append(e.constraints, c.Short().Text(s.Variables))
	}
	kept := coordinates{}
	for _, set := range s.Keep {
		kept[set] = true
	}
	maximal := slices.DeleteFunc(slices.Clone(s.Keep), func(set entropy.Set) bool {
		return slices.ContainsFunc(slices.Collect((s.all() &^ set).Members()), func(i int) bool { return kept[set|1<<i] })
	})
	switch observed := s.Observed(); {
	case !kept.closed() || slices.ContainsFunc(maximal, func(set entropy.Set) bool { return set&^observed != 0 }):
		for _, set := range s.Keep {
			e.keep = append(e.keep, entropy.Information{A: set}.Text(s.Variables))
		}
	case !kept[observed]:
		for _, set := range maximal {
			e.marginals = append(e.marginals, set.Names(s.Variables))
		}
	}
	return e
}

// children returns each node's children.
func (s *Spec) children() []entropy.Set {
	children := make([]entropy.Set, len(s.Variables))
	if s.Graph != nil {
		for _, e := range s.Graph.Edges() {
			children[e.From] |= 1 << e.To
		}
	}
	return children
}

// quote writes a string for TOML.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case input.BreaksLine(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

func quoteEach(texts []string) []string {
	out := make([]string, len(texts))
	for i, text := range texts {
		out[i] = quote(text)
	}
	return out
}

func array(values []string) string {
	if line := strings.Join(values, ", "); len(line) < 90 {
		return "[" + line + "]"
	}
	return "[\n  " + strings.Join(values, ",\n  ") + ",\n]"
}

// TOML writes s as a spec file. Latent nodes that <-> made are declared.
func (s *Spec) TOML() string {
	var b strings.Builder
	e := s.extras()
	for _, text := range e.texts {
		fmt.Fprintf(&b, "%s = %s\n", text[0], quote(text[1]))
	}
	list := func(key string, values []string) {
		if len(values) > 0 || key == "edges" {
			fmt.Fprintf(&b, "%s = %s\n", key, array(values))
		}
	}
	if s.Graph == nil {
		list("variables", quoteEach(s.Variables))
	} else {
		list("observed", quoteEach(s.Observed().Names(s.Variables)))
		list("latent", quoteEach((s.all() &^ s.Observed()).Names(s.Variables)))
		var edges []string
		for i, children := range s.children() {
			if children != 0 {
				edges = append(edges, input.Quote(s.Variables[i])+" -> "+input.QuoteAll(children.Names(s.Variables), ", "))
			}
		}
		list("edges", quoteEach(edges))
	}
	var marginals []string
	for _, names := range e.marginals {
		marginals = append(marginals, array(quoteEach(names)))
	}
	list("marginals", marginals)
	list("keep", quoteEach(e.keep))
	list("constraints", quoteEach(e.constraints))
	return b.String()
}

// Dagitty writes s in the language of dagitty.net, which [Parse] reads too. What
// is not a graph goes into graph attributes, which dagitty ignores. A spec with
// no graph becomes a complete one, which assumes no independence either.
func (s *Spec) Dagitty() string {
	children := s.children()
	for i := range children {
		if s.Graph == nil {
			children[i] = s.all() &^ (2<<i - 1)
		}
	}
	return s.graphText("dag", children, " [latent]")
}

// DOT writes s for Graphviz, with latent nodes dashed.
func (s *Spec) DOT() string {
	return s.graphText("digraph", s.children(), " [style=dashed, color=gray40]")
}

func (s *Spec) graphText(kind string, children []entropy.Set, latent string) string {
	var b strings.Builder
	fmt.Fprintln(&b, kind+" {")
	attributes := func(key string, values ...string) {
		for _, value := range values {
			fmt.Fprintf(&b, "  %s=%s\n", key, quote(input.OneLine(value)))
		}
	}
	e := s.extras()
	for _, text := range e.texts {
		attributes(text[0], text[1])
	}
	for _, names := range e.marginals {
		attributes("marginals", input.QuoteAll(names, ", "))
	}
	attributes("keep", e.keep...)
	attributes("constraints", e.constraints...)
	names := make([]string, len(s.Variables))
	for i, name := range s.Variables {
		// Both languages have keywords, and dagitty's bare names are ASCII.
		if names[i] = quote(name); bareID().MatchString(name) && !slices.Contains(keywords, strings.ToLower(name)) {
			names[i] = name
		}
		if b.WriteString("  " + names[i]); s.Observed()>>i&1 == 0 {
			b.WriteString(latent)
		}
		b.WriteByte('\n')
	}
	for from, set := range children {
		for to := range set.Members() {
			fmt.Fprintf(&b, "  %s -> %s\n", names[from], names[to])
		}
	}
	return b.String() + "}\n"
}

var (
	bareID   = input.Pattern(`^[A-Za-z_][A-Za-z0-9_]*$`)
	keywords = []string{"graph", "digraph", "subgraph", "node", "edge", "strict"}
)
