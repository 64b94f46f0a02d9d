package report

import (
	"cmp"
	"encoding/json"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
)

// Relations among a district's probabilities, in the user's names and labels.

// vocabulary has the names of a graph's nodes, and by node the label of each value.
type vocabulary struct {
	names  []string
	labels [][]string
}

var bareLabel = input.Pattern(`^(?:[\pL\pN_.+/-]+|\(unseen [0-9]+\))$`)

func (v vocabulary) assignment(node, value int) string {
	label := v.labels[node][value]
	// Most labels are numbers, and a long list has too many for the pattern.
	if _, err := strconv.Atoi(label); err != nil && !bareLabel().MatchString(label) {
		label = strconv.Quote(label)
	}
	return input.Quote(v.names[node]) + "=" + label
}

func (v vocabulary) nodeList(nodes []int) []string {
	names := []string{}
	for _, node := range nodes {
		names = append(names, v.names[node])
	}
	return names
}

// probability writes P(own|given), with do(…) where Q is no ordinary conditional probability.
func probability(d district.District, own, given []string) string {
	condition := strings.Join(given, ",")
	switch {
	case len(given) == 0:
		return "P(" + strings.Join(own, ",") + ")"
	case !d.Conditional():
		condition = "do(" + condition + ")"
	}
	return "P(" + strings.Join(own, ",") + "|" + condition + ")"
}

func (v vocabulary) term(d district.District, t district.Term) string {
	var own, given []string
	for place, value := range t.Values {
		if value != district.Any {
			own = append(own, v.assignment(d.Nodes[place], value))
		}
	}
	for i, value := range t.Context {
		given = append(given, v.assignment(d.Given[i], value))
	}
	return probability(d, own, given)
}

func (v vocabulary) quoted(nodes []int) (names []string) {
	for _, name := range v.nodeList(nodes) {
		names = append(names, input.Quote(name))
	}
	return names
}

// factor writes the district's Q with no values, as P(A,B|X,Y).
func (v vocabulary) factor(d district.District) string {
	return probability(d, v.quoted(d.Nodes), v.quoted(d.Given))
}

// definition says how a Q that is no conditional probability is computed from observed ones.
func (v vocabulary) definition(d district.District) string {
	var factors []string
	for place := range d.Nodes {
		history := slices.Concat(slices.Collect(d.Before[place].Members()), d.Nodes[:place])
		slices.Sort(history)
		text := "P(" + input.Quote(v.names[d.Nodes[place]])
		if len(history) > 0 {
			text += "|" + strings.Join(v.quoted(history), ",")
		}
		factors = append(factors, text+")")
	}
	return v.factor(d) + " = " + strings.Join(factors, " ")
}

// relationWriter writes the relations of one polytope. It keeps the text of each event, since a long list has few.
type relationWriter struct {
	vocabulary
	events map[district.Event]string
}

func (v vocabulary) writer() relationWriter {
	return relationWriter{vocabulary: v, events: map[district.Event]string{}}
}

// parts returns the positive and the negative terms of a relation, without their signs.
func (v vocabulary) parts(r district.Relation) (plus, minus []string) { return v.writer().parts(r) }

// relation writes a relation with no minus sign, and an inequality with its smaller side first.
func (v vocabulary) relation(r district.Relation) string { return v.writer().relation(r) }

func (w relationWriter) parts(r district.Relation) (plus, minus []string) {
	plus, minus = make([]string, 0, len(r.Row)), make([]string, 0, len(r.Row))
	add := func(coefficient exact.Int, text string) {
		if text == "" || !coefficient.Abs().IsOne() {
			text = strings.TrimSpace(coefficient.Abs().String() + " " + text)
		}
		switch coefficient.Sign() {
		case 1:
			plus = append(plus, text)
		case -1:
			minus = append(minus, text)
		}
	}
	for _, m := range r.Summed() {
		text, known := w.events[m.Event]
		if !known {
			text = w.term(r.District, r.Term(m))
			w.events[m.Event] = text
		}
		add(m.Coefficient, text)
	}
	add(r.Row.At(0), "")
	return plus, minus
}

func (w relationWriter) relation(r district.Relation) string {
	plus, minus := w.parts(r)
	positive := cmp.Or(strings.Join(plus, " + "), "0")
	negative := cmp.Or(strings.Join(minus, " + "), "0")
	switch {
	case r.Equality:
		return positive + " = " + negative
	case negative == "0":
		return positive + " >= 0"
	}
	return negative + " <= " + positive
}

// probabilityRelationJSON says that the constant and the terms add up to 0, or to at least 0.
type probabilityRelationJSON struct {
	Text      string                `json:"text"`
	Constant  *big.Int              `json:"constant"`
	Terms     []probabilityTermJSON `json:"terms"`
	ClassSize *big.Int              `json:"class_size,omitempty"`
}

type probabilityTermJSON struct {
	Coefficient *big.Int             `json:"coefficient"`
	Values      map[string]labelJSON `json:"values"`
}

// labelJSON is written as a number if it is a whole one, and otherwise as a string.
type labelJSON string

var wholeNumber = input.Pattern(`^(?:0|-?[1-9][0-9]{0,14})$`)

func (l labelJSON) MarshalJSON() ([]byte, error) {
	if wholeNumber().MatchString(string(l)) {
		return []byte(l), nil
	}
	return json.Marshal(string(l))
}

func (v vocabulary) relationJSON(r district.Relation) probabilityRelationJSON {
	doc := probabilityRelationJSON{Text: v.relation(r), Constant: r.Row.At(0).Big(), Terms: []probabilityTermJSON{}}
	nodes := slices.Concat(r.Nodes, r.Given)
	for _, t := range r.Terms() {
		values := map[string]labelJSON{}
		for i, value := range slices.Concat(t.Values, t.Context) {
			values[v.names[nodes[i]]] = labelJSON(v.labels[nodes[i]][value])
		}
		doc.Terms = append(doc.Terms, probabilityTermJSON{t.Coefficient.Big(), values})
	}
	return doc
}
