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
	texts             []keyValue
	marginals         [][]string
	keep, constraints []string
}

type keyValue struct{ key, value string }

func extrasOf(s *structure.Spec) (e extras) {
	for _, text := range []keyValue{{"name", s.Name}, {"description", s.Description}, {"source", s.Source}} {
		if text.value != "" {
			e.texts = append(e.texts, text)
		}
	}
	for _, c := range s.Constraints {
		e.constraints = append(e.constraints, c.Short().Text(s.Variables))
	}
	e.marginals, e.keep = keptKeys(s)
	return e
}

// keptKeys undoes readKeep. It says what is kept in the shortest way: by no key, by marginals, or else by keep.
func keptKeys(s *structure.Spec) (marginals [][]string, keep []string) {
	var byDefault []entropy.Set
	if s.Settings != nil {
		byDefault, _ = inOneRun(s) // if they are too many, they are not the kept ones
	}
	if slices.Equal(s.Keep, byDefault) {
		return nil, nil
	}
	kept := structure.Coordinates{}
	for _, set := range s.Keep {
		kept[set] = true
	}
	observed := s.Observed()
	hasLatent := slices.ContainsFunc(s.Keep, func(set entropy.Set) bool { return set&^observed != 0 })
	// A marginal has only observed nodes, and brings all its subsets.
	if hasLatent || !kept.Closed() {
		for _, set := range s.Keep {
			keep = append(keep, entropy.Information{A: set}.Text(s.Variables))
		}
		return nil, keep
	}
	// Without settings, the default is all the subsets of the observed nodes.
	if kept[observed] && s.Settings == nil {
		return nil, nil
	}
	for _, set := range s.Keep {
		if isMaximal(set, kept, s.All()) {
			marginals = append(marginals, set.Names(s.Variables))
		}
	}
	return marginals, nil
}

// isMaximal reports whether no set with one more member of all is kept.
func isMaximal(set entropy.Set, kept structure.Coordinates, all entropy.Set) bool {
	for i := range (all &^ set).Members() {
		if kept[set|1<<i] {
			return false
		}
	}
	return true
}

// outcomesOf writes each declared count, as in "X = 3". It passes the names through name.
func outcomesOf(nodes []string, outcomes map[string]int, name func(string) string) (counts []string) {
	for _, node := range nodes {
		if count, declared := outcomes[node]; declared {
			counts = append(counts, fmt.Sprintf("%s = %d", name(node), count))
		}
	}
	return counts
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

// array writes an array of TOML, with a line for each value if they are too long for one.
func array(values []string) string {
	const width = 90
	if line := strings.Join(values, ", "); len(line) < width {
		return "[" + line + "]"
	}
	return "[\n  " + strings.Join(values, ",\n  ") + ",\n]"
}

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

// Dagitty writes s in the language of dagitty.net, which [Parse] reads too. What
// is not a graph goes into graph attributes, which dagitty ignores. A spec with
// no graph becomes a complete one, which assumes no independence either.
func Dagitty(s *structure.Spec) string {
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
		if s.Graph == nil {
			children[i] = s.All() &^ (2<<i - 1) // the nodes after i
		}
	}
	writeEdges(&b, names, children)
	return b.String() + "}\n"
}

// graphAttribute is a key of a spec, as dagitty and DOT carry it.
type graphAttribute struct {
	key    string
	values []string
}

// attributesOf returns what a spec says besides its nodes and edges, with each value on one line.
func attributesOf(s *structure.Spec) (all []graphAttribute) {
	add := func(key string, values ...string) {
		if len(values) > 0 {
			all = append(all, graphAttribute{key, values})
		}
	}
	// Only a value with a line end is changed, since a name may have several spaces in a row.
	oneLine := func(texts []string) []string {
		texts = slices.Clone(texts)
		for i, text := range texts {
			if strings.ContainsFunc(text, input.BreaksLine) {
				texts[i] = input.OneLine(text)
			}
		}
		return texts
	}
	e := extrasOf(s)
	for _, text := range e.texts {
		add(text.key, input.OneLine(text.value))
	}
	var marginals []string
	for _, names := range e.marginals {
		marginals = append(marginals, input.QuoteAll(names, ", "))
	}
	add("marginals", marginals...)
	add("keep", e.keep...)
	add("constraints", e.constraints...)
	add("axioms", oneLine(s.Axioms)...)
	add("copies", oneLine(s.Copies)...)
	d := s.Drawn()
	add("settings", d.Settings(input.Quote)...)
	add("outcomes", outcomesOf(d.Names, s.Outcomes, input.Quote)...)
	add("quantum", d.Quantum.Names(d.Names)...)
	return all
}

func writeEdges(b *strings.Builder, names []string, children []entropy.Set) {
	for from, set := range children {
		for to := range set.Members() {
			fmt.Fprintf(b, "  %s -> %s\n", names[from], names[to])
		}
	}
}

// identifier quotes a name unless it is bare in TOML, DOT and dagitty alike.
func identifier(name string) string {
	if bareID().MatchString(name) && !slices.Contains(dotKeywords, strings.ToLower(name)) {
		return name
	}
	return quote(name)
}

var bareID = input.Pattern(`^[A-Za-z_][A-Za-z0-9_]*$`)
