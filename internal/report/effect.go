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
	return numberedWords(spec).valuesRemark(d)
}

func (v vocabulary) valuesRemark(d district.District) string {
	var counts []string
	for _, node := range slices.Concat(d.Given, d.Nodes) {
		counts = append(counts, fmt.Sprintf("%s = %d", input.Quote(v.names[node]), len(v.labels[node])))
	}
	return "Numbers of values: " + strings.Join(counts, ", ") + "."
}

// EffectFormulaRemarks say how good the formulas from a district are.
func EffectFormulaRemarks(spec *structure.Spec, d district.District, complete bool) (remarks []string) {
	words := numberedWords(spec)
	if d.Exact && complete {
		remarks = append(remarks, sharp("these "+words.factor(d)))
	}
	return append(remarks, words.effectPremises(spec, d)...)
}

// EffectNumberRemarks say how good the numbers from a district are. fitted says that they are those of
// the likeliest model, and not of the frequencies.
func EffectNumberRemarks(c *Check, d district.District, fitted bool) (remarks []string) {
	words := vocabulary{c.Spec.Drawn().Names, c.Labels()}
	which := "these "
	if fitted {
		which = "its "
		remarks = append(remarks,
			"No model gives just these frequencies, so the bounds are those of the likeliest one.")
	}
	if c.hasGaps() {
		remarks = append(remarks, "Only the rows that have all the nodes of "+words.factor(d)+" are used for it, "+
			"so tighter bounds may hold.")
	} else if d.Exact {
		remarks = append(remarks, sharp(which+words.factor(d)))
	}
	if c.Table.Rounding != nil {
		remarks = append(remarks, "The bounds make no allowance for rounding in the table.")
	}
	return append(remarks, words.effectPremises(c.Spec, d)...)
}

// hasGaps reports whether some row lacks an observed node of the graph as written.
func (c *Check) hasGaps() bool {
	rowsWith := func(nodes []int) (count int) {
		for range c.Rows(nodes) {
			count++
		}
		return count
	}
	return rowsWith(slices.Collect(c.Spec.Drawn().Observed().Members())) < rowsWith(nil)
}

func sharp(probabilities string) string {
	return "The bounds are sharp: models of the graph with " + probabilities + " reach both ends."
}

// effectPremises say what both formulas and numbers rest on.
func (v vocabulary) effectPremises(spec *structure.Spec, d district.District) (remarks []string) {
	if !d.Exact {
		remarks = append(remarks, "The several causes of "+v.factor(d)+" are taken as one, so tighter bounds may hold.")
	}
	if !d.Conditional() {
		remarks = append(remarks, "Here "+v.definition(d)+".")
	}
	if len(spec.Constraints) > 0 {
		remarks = append(remarks, "The spec's constraints are not used in the bounds.")
	}
	return append(remarks, v.valuesRemark(d))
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
