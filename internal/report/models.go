package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/structure"
)

// modelText writes a linear model on one line. Nodes that it leaves out are constant.
func modelText(m *linear.Model) string {
	equations, _ := m.Equations() // the search returns only models that have them
	return fmt.Sprintf("%s over GF(%d)", input.OneLine(strings.Join(equations, "; ")), m.Field)
}

func findingText(f linear.Finding) string {
	switch {
	case f.Model != nil && f.Scale > 1:
		return fmt.Sprintf("%d times this ray: %s", f.Scale, modelText(f.Model))
	case f.Model != nil:
		return modelText(f.Model)
	case f.Nonlinear:
		return "open: it cannot be linear, by Shannon's and Ingleton's inequalities"
	}
	return "open: no linear model was found"
}

func allRealised(found []linear.Finding) bool {
	return !slices.ContainsFunc(found, func(f linear.Finding) bool { return f.Model == nil })
}

// exactness says what the models show of the list.
func exactness(spec *structure.Spec, found []linear.Finding) []string {
	const key = "In a model, lower-case symbols are independent and uniform, " +
		"A[2] is the second part of A, and the other nodes are constant."
	switch {
	case allRealised(found) && sound(spec):
		return []string{"The list is exact: every extreme ray has a linear model, " +
			"so no linear inequality for the structure is missing.", key}
	case allRealised(found):
		return []string{"The list is exact for the models that obey its axioms: " +
			"every extreme ray has a linear one.", key}
	}
	open, nonlinear := 0, 0
	for _, f := range found {
		if f.Model == nil {
			open++
		}
		if f.Nonlinear {
			nonlinear++
		}
	}
	const tally = "Whether the list is tight stays open. " +
		"Of the %d extreme rays, %d have a linear model and %d are open; %d of those cannot be linear."
	return []string{fmt.Sprintf(tally, len(found), len(found)-open, open, nonlinear), key}
}

type modelJSON struct {
	Field   int                `json:"field"`
	Scale   int                `json:"scale,omitempty"`
	Text    string             `json:"text"`
	Symbols []symbolJSON       `json:"symbols"`
	Nodes   map[string][][]int `json:"nodes"`
}

type symbolJSON struct {
	Name  string `json:"name"`
	Owner string `json:"owner,omitempty"`
}

func newModelJSON(m *linear.Model, scale int) *modelJSON {
	if m == nil {
		return nil
	}
	out := &modelJSON{Field: m.Field, Scale: scale, Text: modelText(m), Nodes: map[string][][]int{}}
	for i, name := range m.Symbols() {
		symbol := symbolJSON{Name: name}
		if m.Owner[i] >= 0 {
			symbol.Owner = m.Spec.Variables[m.Owner[i]]
		}
		out.Symbols = append(out.Symbols, symbol)
	}
	for v, forms := range m.Forms {
		out.Nodes[m.Spec.Variables[v]] = neverNull(forms)
	}
	return out
}

// Witness is the outcome of a search for a distribution that breaks a relation.
type Witness struct {
	// Model is nil if none was found.
	Model *linear.Model
	// Relation is the one that it breaks, and File has its table.
	Relation, File string
}

const noWitness = "No witness was found among the linear models tried, and no file is written. That shows nothing."

// found is false for a nil witness, which was not sought.
func (w *Witness) found() bool { return w != nil && w.Model != nil }

func (w *Witness) description() string {
	return "Its table is in " + input.OneLine(w.File) + ": " + modelText(w.Model) + "."
}

// witnessJSON is embedded, so that its key appears only after a search.
type witnessJSON struct {
	Witness *foundJSON `json:"witness"`
}

type foundJSON struct {
	File   string     `json:"file"`
	Breaks string     `json:"breaks"`
	Model  *modelJSON `json:"model"`
	// StructuresDiffer is for comparisons only.
	StructuresDiffer *bool `json:"structures_differ,omitempty"`
}

func (w *Witness) json() *witnessJSON {
	switch {
	case w == nil:
		return nil
	case w.Model == nil:
		return &witnessJSON{}
	}
	return &witnessJSON{&foundJSON{File: w.File, Breaks: w.Relation, Model: newModelJSON(w.Model, 0)}}
}
