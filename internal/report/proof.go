package report

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
)

// dialect is how one output language writes mathematics.
type dialect struct {
	formula     func(entropy.Formula) string
	information func(entropy.Information) string
	set         func(entropy.Set) string // in running text
	text        func(string) string
	times       string
	minus, ge   string
}

func textDialect(names []string) dialect {
	return dialect{
		formula:     func(f entropy.Formula) string { return f.Text(names) },
		information: func(m entropy.Information) string { return m.Text(names) },
		set:         func(s entropy.Set) string { return input.QuoteAll(s.Names(names), ",") },
		text:        input.OneLine,
		times:       " ",
		minus:       "-",
		ge:          ">=",
	}
}

func latexDialect(names []string) dialect {
	return dialect{
		formula:     func(f entropy.Formula) string { return f.LaTeX(names) },
		information: func(m entropy.Information) string { return m.LaTeX(names) },
		set:         func(s entropy.Set) string { return "$" + strings.Join(s.Names(latex.Names(names)), ",") + "$" },
		text:        latex.Text,
		times:       `\,`,
		minus:       "-",
		ge:          `\ge`,
	}
}

// name writes one name in running text.
func (d dialect) name(name string) string { return d.text(input.Quote(name)) }

// signed writes "+ 2 x" or "- x".
func (d dialect) signed(weight *big.Int, quantity string) string {
	if weight.BitLen() != 1 { // it is not ±1
		quantity = new(big.Int).Abs(weight).String() + d.times + quantity
	}
	if weight.Sign() < 0 {
		return d.minus + " " + quantity
	}
	return "+ " + quantity
}

// sum writes a multiple of a sum, positive summands first.
func (d dialect) sum(summands []entropy.Summand, scale *big.Int) string {
	var parts []string
	for _, sign := range []int{1, -1} {
		for _, s := range summands {
			if s.Coefficient.Sign() == sign {
				parts = append(parts, d.signed(new(big.Int).Mul(s.Coefficient, scale), d.information(s.Information)))
			}
		}
	}
	if len(parts) == 0 {
		return "0"
	}
	return strings.TrimPrefix(strings.Join(parts, " "), "+ ")
}

// term writes a step of a proof with its sign, as in "+ I(A;B) >= 0".
func (v Verdict) term(d dialect, s derive.Step) string {
	summands := v.Sum(s)
	if s.Kind == model.Axiom {
		summands = entropy.Formula{Summands: summands}.Relation().Short().Summands
	}
	quantity := d.sum(summands, big.NewInt(1))
	// The kinds from Constraint on can have several summands.
	if s.Kind >= model.Constraint {
		quantity = "(" + quantity + ")"
	}
	relation := d.ge
	if v.Model.Vanishes(s.Premise) {
		relation = "="
	}
	return d.signed(s.Weight.Big(), quantity) + " " + relation + " 0"
}

// reason says why a step of a proof holds.
func (v Verdict) reason(d dialect, s derive.Step) string {
	switch s.Kind {
	case model.Constraint:
		return fmt.Sprintf("constraint %d", s.Number)
	case model.Function:
		return "normal form"
	case model.Separation:
		m := v.Sum(s)[0]
		text := d.set(m.A) + " is d-separated from " + d.set(m.B)
		if m.Given != 0 {
			text += " by " + d.set(m.Given)
		}
		return text
	case model.Exchange:
		swap := v.Model.Exchanges[s.Number-1]
		if swap.Inherited {
			return "symmetry of the copies"
		}
		return fmt.Sprintf("exchange in copy %d", swap.Step+1)
	case model.Axiom:
		a := v.Model.Axioms[s.Number-1]
		var choices []string
		for i, letter := range a.Letters {
			choices = append(choices, d.name(letter)+" as "+d.set(entropy.Set(s.Letters[i])))
		}
		return "axiom " + d.text(a.Name) + ", with " + strings.Join(choices, "; ")
	case model.WeakMonotonicity:
		return "weak monotonicity"
	case model.Processing:
		return "data processing at " + d.name(v.Spec.Variables[s.Number-1])
	}
	// What is left is one information. If it has a quantum system, the theorem behind it is not Shannon's.
	switch quantum := v.Model.Quantum; {
	case (s.A|s.B|s.Given)&quantum == 0:
		return "Shannon"
	case s.B != 0:
		return "strong subadditivity"
	case s.A&quantum == 0:
		return "monotonicity of a classical system"
	}
	return "weak monotonicity"
}

// preamble returns what is assumed, and then the definitions.
func (v Verdict) preamble(d dialect) []string {
	return append([]string{d.text(v.assumptions().Text)}, v.definitions(d)...)
}

// definitions introduces the variables of the answer that are not the spec's own.
func (v Verdict) definitions(d dialect) (out []string) {
	switch {
	case v.Rewritten:
		out = append(out, "The proof uses the normal form, which leaves the entropies of the nodes named as they are.")
	case len(v.Variables) < len(v.Spec.Variables):
		out = append(out, "The vector is given on the normal form, and extends to the nodes left out.")
	}
	if len(v.Model.Copies) > 0 {
		out = append(out, "In a d-separation, a copy is a child of what it is over, "+
			"and of the copies before it in its step.")
	}
	for _, l := range v.Model.Inherited {
		out = append(out, likenessText(d, l))
	}
	// A quantum node that was not split keeps its name.
	for node := range v.Spec.Quantum.Members() {
		name := v.Spec.Variables[node]
		if parts := v.Model.Nodes(1 << node); parts.Names(v.Variables)[0] != name {
			out = append(out, d.name(name)+" consists of "+d.set(parts)+", a part for each child.")
		}
	}
	for _, root := range slices.Sorted(maps.Keys(v.Sources)) {
		const definition = "%s is a latent root with the children %s: their hidden common cause, " +
			"with their own randomness, less any entropy that no other node shares."
		out = append(out, fmt.Sprintf(definition, d.set(1<<root), d.set(v.Sources[root])))
	}
	return out
}

// likenessText states a symmetry that the copies inherit.
func likenessText(d dialect, l model.Likeness) string {
	var moves []string
	for _, move := range l.Moves {
		// Each move comes with its inverse.
		if move.From < move.To {
			moves = append(moves, d.set(move.From)+" with "+d.set(move.To))
		} else if move.From == move.To {
			moves = append(moves, "the parts of "+d.set(move.From))
		}
	}
	text := "The copies have a symmetry that exchanges " + strings.Join(moves, "; ")
	if l.Fixed != 0 {
		text += "; and fixes " + d.set(l.Fixed)
	}
	return text + "."
}
