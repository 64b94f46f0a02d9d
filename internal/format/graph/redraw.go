package graph

import (
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/causalent/causalent/internal/format/graph/dagitty"
	"github.com/causalent/causalent/internal/structure"
)

// Putting another graph into the text of a spec, for a front end in which one draws.

// Edit is a graph that is to replace that of a spec.
type Edit struct {
	structure.Drawn
	// OldName, unless empty, is what the node NewName was called.
	OldName, NewName string
	// Anonymous drops the spec's name, description and source, which were those of the old graph.
	Anonymous bool
}

// Redraw returns the text with the edit made. Neither the text nor the result need be a valid spec, since
// a drawing passes through such states. TOML keeps its comments, and DOT and dagitty keep their format.
func Redraw(text string, e Edit) string {
	old, err := parseText(text)
	statements, isTOML := statementsOf(text)
	if err == nil && (!isTOML || e.OldName != "" && namesNodesElsewhere(old)) {
		statements, _ = statementsOf(TOML(e.renamed(old)))
	}

	replaced := []string{"observed", "latent", "edges", "variables", "quantum", "settings"}
	isFree := slices.ContainsFunc(statements, func(s statement) bool { return s.key == "variables" })
	fresh := graphKeys(e.Drawn, isFree && len(e.Edges) == 0 && e.Latent == 0 && e.SettingNodes() == 0)
	if err == nil {
		replaced = append(replaced, "outcomes")
		fresh += outcomesKey(e.Names, e.outcomes(old))
	}
	if e.Anonymous {
		statements = slices.DeleteFunc(statements, func(s statement) bool {
			return s.key == "name" || s.key == "description" || s.key == "source"
		})
	}

	// The new keys stand where the first of the old ones did.
	var b strings.Builder
	for _, s := range statements {
		if slices.Contains(replaced, s.key) {
			s.text, fresh = fresh, ""
		}
		b.WriteString(s.text)
	}
	return inFormatOf(text, b.String()+fresh)
}

// inFormatOf writes a valid spec as DOT or for dagitty, if the model is written so.
func inFormatOf(model, text string) string {
	kind := dagitty.GraphType(model)
	if kind == "" {
		return text
	}
	spec, err := parseText(text)
	switch {
	case err != nil:
		return text
	case strings.HasSuffix(kind, "graph"):
		return DOT(spec)
	}
	return Dagitty(spec)
}

func namesNodesElsewhere(s *structure.Spec) bool {
	e := extrasOf(s)
	return len(e.marginals)+len(e.keep)+len(e.constraints) > 0
}

// renamed returns a spec that is good only for writing its coordinates and constraints with the new name.
func (e Edit) renamed(old *structure.Spec) *structure.Spec {
	s := *old
	s.Variables = slices.Clone(old.Variables)
	written := old.Drawn().Names
	for v, name := range s.Variables {
		// The copy of a node for a setting has the node's name, and then the setting's value.
		if written[old.Origin(v)] == e.OldName {
			s.Variables[v] = e.NewName + strings.TrimPrefix(name, e.OldName)
		}
	}
	return &s
}

// outcomes returns the old counts of the nodes that are still observed, and are no settings.
func (e Edit) outcomes(old *structure.Spec) map[string]int {
	counts := maps.Clone(old.Outcomes)
	if count, declared := counts[e.OldName]; declared {
		delete(counts, e.OldName)
		counts[e.NewName] = count
	}
	for v := range (e.Latent | e.SettingNodes()).Members() {
		delete(counts, e.Names[v])
	}
	return counts
}

// statement is the lines of one key of TOML, or a comment or an empty line, whose key is empty.
type statement struct{ key, text string }

// statementsOf cuts a text of TOML into statements. It fails on any other text, and on one with tables.
func statementsOf(text string) (statements []statement, ok bool) {
	// Each try decodes the statement so far, so their number is bounded.
	const mostTries = 200
	var pending strings.Builder
	tries := 0
	for line := range strings.Lines(strings.TrimSuffix(text, "\n") + "\n") {
		isFirst := pending.Len() == 0
		pending.WriteString(line)
		switch trimmed := strings.TrimSpace(line); {
		case isFirst && strings.HasPrefix(trimmed, "["), tries > mostTries:
			return nil, false
		case !isFirst && strings.HasSuffix(trimmed, ","):
			continue
		}
		var keys map[string]toml.Primitive
		if _, err := toml.Decode(pending.String(), &keys); err != nil {
			tries++
			continue
		}
		s := statement{text: pending.String()}
		for key := range keys {
			s.key = key
		}
		if s.key != "" || len(statements) > 0 || strings.TrimSpace(line) != "" {
			statements = append(statements, s)
		}
		pending.Reset()
	}
	if pending.Len() > 0 {
		return nil, false
	}
	return statements, true
}
