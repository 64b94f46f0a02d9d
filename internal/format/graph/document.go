package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// document holds the keys of a spec with their values, whichever format they came in. A key that is not given is nil.
type document map[string]*field

// item is one element of an array: a string, or an array of strings.
type item struct {
	texts  []located
	nested bool
	line   int
}

// field is the value of one key. A plain string is its only item.
type field struct {
	line  int
	items []item
}

// shape says which values a key takes.
type shape struct {
	array   bool   // the value is an array
	flat    bool   // its elements may be strings
	counts  bool   // the value is a table with a number for some nodes
	nested  bool   // its elements may be arrays of strings
	example string // for messages
}

// shapes has the shape of each key.
var shapes = map[string]shape{
	"name":        {example: `"Triangle"`},
	"description": {example: `"Three nodes with a source for each pair"`},
	"source":      {example: `"Author, year"`},
	"observed":    {array: true, flat: true, example: `["A", "B"]`},
	"latent":      {array: true, flat: true, example: `["L"]`},
	"variables":   {array: true, flat: true, example: `["A", "B"]`},
	"edges":       {array: true, flat: true, nested: true, example: `["L -> A, B", ["A", "B"]]`},
	"marginals":   {array: true, nested: true, example: `[["A", "B"], ["B", "C"]]`},
	"keep":        {array: true, flat: true, example: `["H(A,B)", "H(L)"]`},
	"quantum":     {array: true, flat: true, example: `["L"]`},
	"axioms":      {array: true, flat: true, example: `["zhang-yeung"]`},
	"copies":      {array: true, flat: true, example: `["R,S = C,D over A,B"]`},
	"settings":    {counts: true, example: `{ X = 2, Y = 3 }`},
	"outcomes":    {counts: true, example: `{ X = 3, A = 2 }`},
	"constraints": {array: true, flat: true, example: `["I(A;B) = 0"]`},
}

// keys are those of shapes, in the order in which a message lists them.
var keys = []string{
	"name", "description", "source", "observed", "latent", "edges", "variables",
	"marginals", "keep", "constraints", "settings", "outcomes", "quantum", "axioms", "copies",
}

// unknownKey refuses a key, and suggests one of ours.
func unknownKey(key string, line int) error {
	hint := cmp.Or(input.Suggest(key, keys), "; the keys are "+strings.Join(keys, ", "))
	return &input.Error{Line: line, Cause: "unknown key " + input.Excerpt(key) + hint}
}

// strings returns all the strings of a field, which may be nil.
func (f *field) strings() []located {
	var all []located
	if f != nil {
		for _, it := range f.items {
			all = append(all, it.texts...)
		}
	}
	return slices.Clip(all)
}

// text returns the value of a field that is one string, or "" for nil.
func (f *field) text() string {
	if f == nil {
		return ""
	}
	return f.items[0].texts[0].text
}

// spec makes a spec from its keys.
func (doc document) spec() (*structure.Spec, error) {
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
		for _, it := range edges.items {
			if err := b.readEdges(it); err != nil {
				return nil, input.At("", it.line, err)
			}
		}
	}
	return b.spec(doc, doc["edges"] != nil)
}

// checkExclusive refuses keys that contradict each other.
func checkExclusive(doc document) error {
	exclusive := [][2]string{
		{"variables", "observed"}, {"variables", "latent"}, {"variables", "edges"}, {"marginals", "keep"},
	}
	for _, pair := range exclusive {
		if a, b := doc[pair[0]], doc[pair[1]]; a != nil && b != nil {
			return input.At("", max(a.line, b.line), fmt.Errorf("%s and %s cannot be used together", pair[0], pair[1]))
		}
	}
	return nil
}

// checkKeys also refuses keys that are empty or missing.
func checkKeys(doc document) error {
	if err := checkExclusive(doc); err != nil {
		return err
	}
	for _, key := range []string{"observed", "variables", "marginals", "keep"} {
		if f := doc[key]; f != nil && len(f.items) == 0 {
			return input.At("", f.line, fmt.Errorf("%s is empty", key))
		}
	}
	switch {
	case len(doc) == 0:
		return input.At("", 1, errors.New("the spec is empty; it needs observed and edges, or variables"))
	case doc["observed"] == nil && doc["variables"] == nil:
		return input.At("", 1, errors.New("the spec needs observed and edges, or variables"))
	case doc["observed"] != nil && doc["edges"] == nil:
		return input.At("", doc["observed"].line, errors.New("observed needs edges: "+
			"write edges = [] for independent nodes, or use variables to assume nothing"))
	}
	return nil
}
