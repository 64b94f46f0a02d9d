package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// extras are what a spec says besides its graph, as the values of its keys.
type extras struct {
	texts             [][2]string // key and value
	marginals         [][]string
	keep, constraints []string
}

func extrasOf(s *structure.Spec) (e extras) {
	for _, text := range [][2]string{{"name", s.Name}, {"description", s.Description}, {"source", s.Source}} {
		if text[1] != "" {
			e.texts = append(e.texts, text)
		}
	}
	for _, c := range s.Constraints {
		e.constraints = append(e.constraints, c.Short().Text(s.Variables))
	}
	kept := structure.Coordinates{}
	for _, set := range s.Keep {
		kept[set] = true
	}
	maximal := slices.DeleteFunc(slices.Clone(s.Keep), func(set entropy.Set) bool {
		return slices.ContainsFunc(slices.Collect((s.All() &^ set).Members()), func(i int) bool { return kept[set|1<<i] })
	})
	var usual []entropy.Set
	if s.Settings != nil {
		usual, _ = inOneRun(s) // if they are too many, they are not the kept ones
	}
	switch observed := s.Observed(); {
	case slices.Equal(s.Keep, usual):
	case !kept.Closed() || slices.ContainsFunc(maximal, func(set entropy.Set) bool { return set&^observed != 0 }):
		for _, set := range s.Keep {
			e.keep = append(e.keep, entropy.Information{A: set}.Text(s.Variables))
		}
	case !kept[observed] || s.Settings != nil:
		for _, set := range maximal {
			e.marginals = append(e.marginals, set.Names(s.Variables))
		}
	}
	return e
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
func TOML(s *structure.Spec) string {
	var b strings.Builder
	e := extrasOf(s)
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
		d := s.Drawn()
		list("observed", quoteEach((1<<len(d.Names) - 1 - d.Latent).Names(d.Names)))
		list("latent", quoteEach(d.Latent.Names(d.Names)))
		list("edges", quoteEach(d.Arrows()))
		list("quantum", quoteEach(d.Quantum.Names(d.Names)))
		if settings := d.Settings(identifier); len(settings) > 0 {
			fmt.Fprintf(&b, "settings = { %s }\n", strings.Join(settings, ", "))
		}
	}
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

// Dagitty writes s in the language of dagitty.net, which [Parse] reads too. What
// is not a graph goes into graph attributes, which dagitty ignores. A spec with
// no graph becomes a complete one, which assumes no independence either.
func Dagitty(s *structure.Spec) string {
	children := s.Drawn().Children()
	for i := range children {
		if s.Graph == nil {
			children[i] = s.All() &^ (2<<i - 1)
		}
	}
	return graphText(s, "dag", children, marks{latent: " [latent]", quantum: " [latent]"})
}

// DOT writes s for Graphviz, with latent nodes dashed, quantum ones doubled,
// and settings square.
func DOT(s *structure.Spec) string {
	return graphText(s, "digraph", s.Drawn().Children(), marks{" [style=dashed, color=gray40]", " [style=dashed, color=purple4, peripheries=2]", " [shape=box]"})
}

// marks are the attributes of each kind of node.
type marks struct{ latent, quantum, setting string }

func graphText(s *structure.Spec, kind string, children []entropy.Set, mark marks) string {
	var b strings.Builder
	fmt.Fprintln(&b, kind+" {")
	attributes := func(key string, values ...string) {
		for _, value := range values {
			fmt.Fprintf(&b, "  %s=%s\n", key, quote(input.OneLine(value)))
		}
	}
	e := extrasOf(s)
	for _, text := range e.texts {
		attributes(text[0], text[1])
	}
	for _, names := range e.marginals {
		attributes("marginals", input.QuoteAll(names, ", "))
	}
	attributes("keep", e.keep...)
	attributes("constraints", e.constraints...)
	attributes("axioms", s.Axioms...)
	attributes("copies", s.Copies...)
	if s.Graph == nil && kind == "digraph" {
		attributes("variables", "no independence is assumed")
	}
	d := s.Drawn()
	attributes("settings", d.Settings(input.Quote)...)
	attributes("quantum", d.Quantum.Names(d.Names)...)
	names := make([]string, len(d.Names))
	for i, name := range d.Names {
		names[i] = identifier(name)
		switch b.WriteString("  " + names[i]); {
		case d.Quantum>>i&1 == 1:
			b.WriteString(mark.quantum)
		case d.Latent>>i&1 == 1:
			b.WriteString(mark.latent)
		case d.Values[i] > 0:
			b.WriteString(mark.setting)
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

// identifier quotes a name unless it is bare in TOML, DOT and dagitty alike.
func identifier(name string) string {
	if bareID().MatchString(name) && !slices.Contains(keywords, strings.ToLower(name)) {
		return name
	}
	return quote(name)
}

var (
	bareID   = input.Pattern(`^[A-Za-z_][A-Za-z0-9_]*$`)
	keywords = []string{"graph", "digraph", "subgraph", "node", "edge", "strict"}
)
