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
	times, ge   string
}

func textDialect(names []string) dialect {
	return dialect{
		func(f entropy.Formula) string { return f.Text(names) },
		func(m entropy.Information) string { return m.Text(names) },
		func(s entropy.Set) string { return input.QuoteAll(s.Names(names), ",") },
		input.OneLine, " ", ">=",
	}
}

func latexDialect(names []string) dialect {
	return dialect{
		func(f entropy.Formula) string { return f.LaTeX(names) },
		func(m entropy.Information) string { return m.LaTeX(names) },
		func(s entropy.Set) string { return "$" + strings.Join(s.Names(latex.Names(names)), ",") + "$" },
		latex.Text, `\,`, `\ge`,
	}
}

// signed writes "+ 2 x" or "- x".
func (d dialect) signed(weight *big.Int, quantity string) string {
	if weight.BitLen() != 1 {
		quantity = new(big.Int).Abs(weight).String() + d.times + quantity
	}
	if weight.Sign() < 0 {
		return "- " + quantity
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

// step returns a term of a proof with its sign, as in "+ I(A;B) >= 0", and why.
func (v Verdict) step(d dialect, s derive.Step) (term, reason string) {
	sum := v.Sum(s)
	if s.Kind == model.Axiom {
		sum = entropy.Formula{Summands: sum}.Relation().Short().Summands
	}
	if term = d.sum(sum, big.NewInt(1)); s.Kind >= model.Constraint {
		term = "(" + term + ")"
	}
	if term = d.signed(s.Weight.Big(), term); v.Model.Vanishes(s.Premise) {
		term += " = 0"
	} else {
		term += " " + d.ge + " 0"
	}
	switch s.Kind {
	case model.Constraint:
		return term, fmt.Sprintf("constraint %d", s.Number)
	case model.Function:
		return term, "normal form"
	case model.Separation:
		if reason = d.set(sum[0].A) + " is d-separated from " + d.set(sum[0].B); sum[0].Given != 0 {
			reason += " by " + d.set(sum[0].Given)
		}
		return term, reason
	case model.Exchange:
		return term, fmt.Sprintf("exchange in copy %d", v.Model.Exchanges[s.Number-1].Step+1)
	case model.Axiom:
		a := v.Model.Axioms[s.Number-1]
		var choices []string
		for i, letter := range a.Letters {
			choices = append(choices, d.text(input.Quote(letter))+" as "+d.set(entropy.Set(s.Letters[i])))
		}
		return term, "axiom " + d.text(a.Name) + ", with " + strings.Join(choices, "; ")
	case model.WeakMonotonicity:
		return term, "weak monotonicity"
	case model.Processing:
		return term, "data processing at " + d.text(input.Quote(v.Spec.Variables[s.Number-1]))
	}
	switch quantum := v.Model.Quantum; {
	case (s.A|s.B|s.Given)&quantum == 0:
		return term, "Shannon"
	case s.B != 0:
		return term, "strong subadditivity"
	case s.A&quantum == 0:
		return term, "monotonicity of a classical system"
	}
	return term, "weak monotonicity"
}

// definitions returns what is assumed, and then the sentences that introduce the
// normal form, if it is used.
func (v Verdict) definitions(d dialect) (out []string) {
	set := d.set
	switch out = []string{d.text(assumed(v.Spec, v.Relation))}; {
	case v.Rewritten:
		out = append(out, "The proof uses the normal form, which leaves the entropies of the nodes named as they are.")
	case len(v.Variables) < len(v.Spec.Variables):
		out = append(out, "The vector is given on the normal form, and extends to the nodes left out.")
	}
	if len(v.Model.Copies) > 0 {
		out = append(out, "In a d-separation, a copy is a child of what it is over, and of the copies before it in its step.")
	}
	for node := range v.Spec.Quantum.Members() {
		if parts, name := v.Model.Nodes(1<<node), v.Spec.Variables[node]; parts.Names(v.Variables)[0] != name {
			out = append(out, d.text(input.Quote(name))+" consists of "+set(parts)+", a part for each child.")
		}
	}
	for _, root := range slices.Sorted(maps.Keys(v.Sources)) {
		out = append(out, fmt.Sprintf("%s is a latent root with the children %s: their hidden common cause, with their own randomness, less any entropy that no other node shares.", set(1<<root), set(v.Sources[root])))
	}
	return out
}
