package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// Document holds the keys of a spec with their values, whichever format they came in. A key that is not given is nil.
type Document map[string]*Field

// Item is one element of an array: a string, or an array of strings.
type Item struct {
	Texts  []syntax.Located
	Nested bool
	Line   int
}

// Field is the value of one key. A plain string is its only item.
type Field struct {
	Line  int
	Items []Item
}

// Shape says which values a key takes.
type Shape struct {
	Array   bool   // the value is an array
	Flat    bool   // its elements may be strings
	Counts  bool   // the value is a table with a number for some nodes
	Nested  bool   // its elements may be arrays of strings
	Example string // for messages
}

// Shapes has the shape of each key.
var Shapes = map[string]Shape{
	"name":        {Example: `"Triangle"`},
	"description": {Example: `"Three nodes with a source for each pair"`},
	"source":      {Example: `"Author, year"`},
	"observed":    {Array: true, Flat: true, Example: `["A", "B"]`},
	"latent":      {Array: true, Flat: true, Example: `["L"]`},
	"variables":   {Array: true, Flat: true, Example: `["A", "B"]`},
	"edges":       {Array: true, Flat: true, Nested: true, Example: `["L -> A, B", ["A", "B"]]`},
	"marginals":   {Array: true, Nested: true, Example: `[["A", "B"], ["B", "C"]]`},
	"keep":        {Array: true, Flat: true, Example: `["H(A,B)", "H(L)"]`},
	"quantum":     {Array: true, Flat: true, Example: `["L"]`},
	"axioms":      {Array: true, Flat: true, Example: `["zhang-yeung"]`},
	"copies":      {Array: true, Flat: true, Example: `["R,S = C,D over A,B"]`},
	"settings":    {Counts: true, Example: `{ X = 2, Y = 3 }`},
	"outcomes":    {Counts: true, Example: `{ X = 3, A = 2 }`},
	"constraints": {Array: true, Flat: true, Example: `["I(A;B) = 0"]`},
}

// Keys are those of [Shapes], in the order in which a message lists them.
var Keys = []string{
	"name", "description", "source", "observed", "latent", "edges", "variables",
	"marginals", "keep", "constraints", "settings", "outcomes", "quantum", "axioms", "copies",
}

// ErrUnknownKey refuses a key, and suggests one of ours.
func ErrUnknownKey(key string, line int) error {
	hint := cmp.Or(input.Suggest(key, Keys), "; the keys are "+strings.Join(Keys, ", "))
	return &input.Error{Line: line, Cause: "unknown key " + input.Excerpt(key) + hint}
}

// strings returns all the strings of a field, which may be nil.
func (f *Field) strings() []syntax.Located {
	var all []syntax.Located
	if f != nil {
		for _, it := range f.Items {
			all = append(all, it.Texts...)
		}
	}
	return slices.Clip(all)
}

// text returns the value of a field that is one string, or "" for nil.
func (f *Field) text() string {
	if f == nil {
		return ""
	}
	return f.Items[0].Texts[0].Text
}

// Spec makes a spec from its keys.
func (doc Document) Spec() (*structure.Spec, error) {
	if err := checkKeys(doc); err != nil {
		return nil, err
	}
	var b builder
	observed := append(doc["observed"].strings(), doc["variables"].strings()...)
	latent := doc["latent"].strings()
	if len(observed)+len(latent) > dag.MaxNodes {
		return nil, tooManyNodes(append(observed, latent...), confoundingsIn(doc["edges"].strings()))
	}
	if err := b.declare(observed, latent); err != nil {
		return nil, err
	}
	if edges := doc["edges"]; edges != nil {
		for _, it := range edges.Items {
			if err := b.readEdges(it); err != nil {
				return nil, input.At("", it.Line, err)
			}
		}
	}
	return b.spec(doc, doc["edges"] != nil)
}

// checkExclusive refuses keys that contradict each other.
func checkExclusive(doc Document) error {
	exclusive := [][2]string{
		{"variables", "observed"}, {"variables", "latent"}, {"variables", "edges"}, {"marginals", "keep"},
	}
	for _, pair := range exclusive {
		if a, b := doc[pair[0]], doc[pair[1]]; a != nil && b != nil {
			return input.At("", max(a.Line, b.Line), fmt.Errorf("%s and %s cannot be used together", pair[0], pair[1]))
		}
	}
	return nil
}

// checkKeys also refuses keys that are empty or missing.
func checkKeys(doc Document) error {
	if err := checkExclusive(doc); err != nil {
		return err
	}
	for _, key := range []string{"observed", "variables", "marginals", "keep"} {
		if f := doc[key]; f != nil && len(f.Items) == 0 {
			return input.At("", f.Line, fmt.Errorf("%s is empty", key))
		}
	}
	switch {
	case len(doc) == 0:
		return input.At("", 1, errors.New("the spec is empty; it needs observed and edges, or variables"))
	case doc["observed"] == nil && doc["variables"] == nil:
		return input.At("", 1, errors.New("the spec needs observed and edges, or variables"))
	case doc["observed"] != nil && doc["edges"] == nil:
		return input.At("", doc["observed"].Line, errors.New("observed needs edges: "+
			"write edges = [] for independent nodes, or use variables to assume nothing"))
	}
	return nil
}
