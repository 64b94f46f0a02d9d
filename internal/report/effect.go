package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/bound/effect"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// The words of a bound on probabilities.

// NumberedValues labels the values of each node as written from 0 up.
func NumberedValues(spec *structure.Spec) (labels [][]string) {
	for _, size := range spec.Sizes() {
		var own []string
		for value := range size {
			own = append(own, strconv.Itoa(value))
		}
		labels = append(labels, own)
	}
	return labels
}

func numberedWords(spec *structure.Spec) vocabulary {
	return vocabulary{spec.Drawn().Names, NumberedValues(spec)}
}

// ValuesRemark says how many values a district's nodes take.
func ValuesRemark(spec *structure.Spec, d district.District) string {
	words := numberedWords(spec)
	var counts []string
	for _, v := range slices.Concat(d.Given, d.Nodes) {
		counts = append(counts, fmt.Sprintf("%s = %d", input.Quote(words.names[v]), len(words.labels[v])))
	}
	return "Numbers of values: " + strings.Join(counts, ", ") + "."
}

// EffectRemarks say how good the bounds from a district are.
func EffectRemarks(spec *structure.Spec, d district.District, fitted bool) (remarks []string) {
	words := numberedWords(spec)
	if d.Exact {
		remarks = append(
			remarks,
			"The bounds are sharp: models of the graph with these "+words.factor(d)+" reach both ends.",
		)
	} else {
		causes := "The several causes of " + words.factor(d)
		remarks = append(remarks, causes+" are taken as one, so tighter bounds may hold.")
	}
	if !d.Conditional() {
		remarks = append(remarks, "Here "+words.definition(d)+".")
	}
	if len(spec.Constraints) > 0 {
		remarks = append(remarks, "The spec's constraints are not used in the bounds.")
	}
	if fitted {
		remarks = append(
			remarks,
			"No model gives just these frequencies, so the bounds are those of the likeliest one.",
		)
	}
	return remarks
}

// EffectFormulas writes bounds in the numbered values of a spec.
func EffectFormulas(spec *structure.Spec, formulas []effect.Formula) (written []BoundFormula) {
	words := numberedWords(spec)
	for _, f := range formulas {
		relation := words.relationJSON(f.Relation)
		own := BoundFormula{Text: words.sum(f.Relation), Constant: relation.Constant, Denominator: f.Denominator.Big()}
		if !f.Denominator.IsOne() {
			own.Text = "(" + own.Text + ")/" + f.Denominator.String()
		}
		own.Terms = []BoundTerm{}
		for _, t := range relation.Terms {
			own.Terms = append(own.Terms, BoundTerm{Coefficient: t.Coefficient, Values: t.Values})
		}
		written = append(written, own)
	}
	return written
}

// sum writes a row as an expression, with its positive terms first.
func (v vocabulary) sum(r district.Relation) string {
	plus, minus := v.parts(r)
	switch {
	case len(minus) == 0:
		return cmp.Or(strings.Join(plus, " + "), "0")
	case len(plus) == 0:
		return "-" + strings.Join(minus, " - ")
	}
	return strings.Join(plus, " + ") + " - " + strings.Join(minus, " - ")
}
