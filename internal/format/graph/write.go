package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/dot"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/structure"
)

// What the writers share.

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
		byDefault, _ = draft.InOneRun(s) // if they are too many, they are not the kept ones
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
	if bareID().MatchString(name) && !slices.Contains(dot.Keywords, strings.ToLower(name)) {
		return name
	}
	return quote(name)
}

var bareID = input.Pattern(`^[A-Za-z_][A-Za-z0-9_]*$`)
