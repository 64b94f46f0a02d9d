package report

import (
	"math/big"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/bound/entropic"
)

// SetEntropic fills in what goes with a sum of entropies: its unit, and what its bounds rest on.
func (b *Bound) SetEntropic(q *entropic.Quantity) {
	b.Unit = " bits"
	a := assumptions(q.Spec, q.Sum())
	b.Assumed, b.independentCopies = a.Text, a.IndependentCopies
}

// EntropicFormulas puts lines into words.
func EntropicFormulas(names []string, lines ...entropic.Line) (formulas []BoundFormula) {
	for _, line := range lines {
		f := BoundFormula{
			Text:        informationsText(line.Short, line.Denominator, names),
			Constant:    new(big.Int),
			Terms:       []BoundTerm{},
			Denominator: line.Denominator,
		}
		for _, t := range line.Terms {
			f.Terms = append(f.Terms, BoundTerm{Coefficient: t.Coefficient, Nodes: t.Set.Names(names)})
		}
		formulas = append(formulas, f)
	}
	return formulas
}

// informationsText writes a sum over a denominator, positive terms first, as in "I(A;B) - 1/2 H(C)".
func informationsText(summands []entropy.Summand, denominator *big.Int, names []string) string {
	var added, subtracted []string
	for _, s := range summands {
		text := s.Text(names)
		if size := new(big.Rat).SetFrac(new(big.Int).Abs(s.Coefficient), denominator).RatString(); size != "1" {
			text = size + " " + text
		}
		if s.Coefficient.Sign() > 0 {
			added = append(added, text)
		} else {
			subtracted = append(subtracted, text)
		}
	}
	switch {
	case len(summands) == 0:
		return "0"
	case len(added) == 0:
		return "-" + strings.Join(subtracted, " - ")
	}
	return strings.Join(append([]string{strings.Join(added, " + ")}, subtracted...), " - ")
}
