package report

import (
	"bytes"
	"encoding/json"
	"math/big"

	"github.com/causalent/causalent/entropy"
)

// header starts every JSON document.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type coneJSON struct {
	header
	Name         string            `json:"name"`
	Complete     bool              `json:"complete"`
	Constrained  *bool             `json:"constrained"` // null if not complete
	Assumptions  assumptionsJSON   `json:"assumptions"`
	Implications *implicationsJSON `json:"implications,omitempty"`
	Variables    []string          `json:"variables"`
	Coordinates  [][]string        `json:"coordinates"`
	Equalities   []relationJSON    `json:"equalities"`
	Inequalities []inequalityJSON  `json:"inequalities"`
	Rays         []rayJSON         `json:"rays,omitempty"`
	*exactJSON
}

// exactJSON and realisedJSON are embedded, so that their keys appear only after a search for models.
type exactJSON struct {
	Exact *bool `json:"exact"` // true or null
}

type realisedJSON struct {
	Model     *modelJSON `json:"model"`
	Nonlinear bool       `json:"nonlinear"`
}

type rayJSON struct {
	Class     int        `json:"class"`
	ClassSize int        `json:"class_size"`
	Entropies []*big.Int `json:"entropies"`
	*realisedJSON
}

// relationJSON says that its terms add up to at least 0, or to 0.
type relationJSON struct {
	Text         string     `json:"text"`
	Informations string     `json:"informations"`
	Terms        []termJSON `json:"terms"`
}

type termJSON struct {
	Variables   []string `json:"variables"`
	Coefficient *big.Int `json:"coefficient"`
}

type inequalityJSON struct {
	Kind      string `json:"kind"`
	Class     int    `json:"class"`
	ClassSize int    `json:"class_size"`
	relationJSON
}

func newRelationJSON(r entropy.Relation, short entropy.Formula, names []string) relationJSON {
	out := relationJSON{Text: r.Text(names), Informations: short.Text(names), Terms: make([]termJSON, len(r.Terms))}
	for i, t := range r.Terms {
		out.Terms[i] = termJSON{t.Set.Names(names), t.Coefficient}
	}
	return out
}

func coordinatesJSON(sets []entropy.Set, names []string) [][]string {
	out := make([][]string, len(sets))
	for i, set := range sets {
		out[i] = set.Names(names)
	}
	return out
}

// JSON writes the list in both notations.
func (l Listing) JSON() []byte {
	names := l.spec.Variables
	doc := coneJSON{
		header:       header{"causalent-cone", 1},
		Name:         l.spec.Name,
		Complete:     l.constrained != nil,
		Constrained:  l.constrained,
		Assumptions:  assumptions(l.spec),
		Implications: l.implications,
		Variables:    names,
		Coordinates:  coordinatesJSON(l.coordinates, names),
		Equalities:   []relationJSON{},
		Inequalities: []inequalityJSON{},
	}
	for _, s := range l.sections {
		for _, shown := range s.lines {
			r := newRelationJSON(shown.joint.Relation(), shown.short, names)
			if s.kind == kindEquality {
				doc.Equalities = append(doc.Equalities, r)
				continue
			}
			q := inequalityJSON{Kind: s.kind, Class: shown.class, ClassSize: shown.size, relationJSON: r}
			doc.Inequalities = append(doc.Inequalities, q)
		}
	}
	for _, r := range l.shownRays() {
		ray := rayJSON{Class: r.Class, ClassSize: r.size, Entropies: r.Entropies}
		if r.found != nil {
			ray.realisedJSON = &realisedJSON{newModelJSON(r.found.Model, r.found.Scale), r.found.Nonlinear}
		}
		doc.Rays = append(doc.Rays, ray)
	}
	// A ray with no linear model may have another, so the list is never said to be inexact.
	if l.Models != nil {
		doc.exactJSON = new(exactJSON)
		if allRealised(l.Models) {
			doc.Exact = new(true)
		}
	}
	return encode(doc)
}

// neverNull returns a copy of a list that is written as [] if it is empty.
func neverNull[T any](list []T) []T { return append([]T{}, list...) }

// document is a type that has a header.
type document interface{ isDocument() }

func (header) isDocument() {}

func encode(doc document) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	if err := e.Encode(doc); err != nil {
		panic(err) // documents hold only strings, integers and lists
	}
	return b.Bytes()
}
