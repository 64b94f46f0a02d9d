package report

import (
	"bytes"
	"fmt"
	"math/big"
	"strings"
	"text/tabwriter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// Verdict is the answer to whether a relation follows from a spec.
type Verdict struct {
	// Verdict is nil if there is no best constant.
	*derive.Verdict
	// Typed is the relation as the user wrote it.
	Typed string
	// Bound and Best are set if that has a ?, and Witness if one was sought.
	Bound   entropy.Bound
	Best    *derive.Best
	Witness *Witness
}

func (v Verdict) typed() string { return input.OneLine(strings.TrimSpace(v.Typed)) }

func (v Verdict) assumptions() assumptionsJSON {
	if v.Best != nil {
		return assumptions(v.Best.Spec, entropy.Relation{Terms: v.Bound.Fixed}, entropy.Relation{Terms: v.Bound.Scaled})
	}
	return assumptions(v.Spec, v.Relation)
}

func (v Verdict) proved() bool { return len(v.Proofs) > 0 }

const notShannon = "not provable from Shannon inequalities"

func unproved(spec *structure.Spec) string {
	switch {
	case spec.Quantum != 0:
		return "not provable from the quantum premises"
	case hasFurtherPremises(spec):
		return notShannon + " and the further premises"
	}
	return notShannon
}

// meaning says what a missing proof shows. Only a witness shows that the relation is false.
func (v Verdict) meaning() string {
	text := "For " + Title(v.Spec) + " this is "
	if v.Witness.found() {
		return text + "false: a distribution of the structure breaks it. " + v.Witness.description()
	}
	text += unproved(v.Spec)
	if v.Spec.Quantum != 0 {
		text += ", which does not show that quantum theory breaks it."
	} else {
		text += ", though it may hold for other reasons."
	}
	if v.Witness != nil {
		text += " " + noWitness
	}
	return text
}

func (v Verdict) noConstant() string {
	if v.Best.Idle {
		return "The term with the ? is never of the sign that would limit its constant, so no constant is the best."
	}
	return "For " + Title(v.Best.Spec) + " this is " + unproved(v.Best.Spec) + ", whatever the constant."
}

// breach gives the two sides of the relation at the counterexample. The negative terms are those on the left.
func (v Verdict) breach() string {
	left, right := new(big.Int), new(big.Int)
	for _, t := range v.Relation.Terms {
		product := new(big.Int).Mul(t.Coefficient, v.Entropy(t.Set))
		if t.Coefficient.Sign() < 0 {
			left.Sub(left, product)
		} else {
			right.Add(right, product)
		}
	}
	return fmt.Sprintf("A vector that obeys every premise makes the left side %v and the right side %v. "+
		"The entropies that matter are:", left, right)
}

const attains = "No better constant can be proved. A vector that obeys every premise attains this one, with:"

// relevant returns the counterexample's entropies that are terms of the relation.
func relevant(v *derive.Verdict) (sets []entropy.Set, values []*big.Int) {
	for _, t := range v.Relation.Terms {
		sets = append(sets, t.Set)
	}
	sets = model.NewCoordinates(sets).Sets
	for _, set := range sets {
		values = append(values, v.Entropy(set))
	}
	return sets, values
}

// writeRelevant wraps those entropies into lines.
func writeRelevant(b *bytes.Buffer, v *derive.Verdict) {
	const width = 100
	sets, values := relevant(v)
	line := ""
	for _, entry := range assignments(sets, values, v.Spec.Variables) {
		if len(line)+len(entry) > width && line != "" {
			fmt.Fprintln(b, " "+line)
			line = ""
		}
		line += " " + entry
	}
	fmt.Fprintln(b, " "+line)
}

// dialects returns one for the relation, which is in the spec's variables, and one for
// the steps of a proof, which may be in those of the normal form.
func (v Verdict) dialects(language func(names []string) dialect) (outer, inner dialect) {
	return language(v.Spec.Variables), language(v.Variables)
}

// Text writes the proof or the counterexample.
func (v Verdict) Text() []byte {
	if v.Verdict == nil {
		return fmt.Appendf(nil, "No best constant: %s\n%s\n%s\n", v.typed(), v.noConstant(), v.assumptions().Text)
	}
	b := new(bytes.Buffer)
	if v.Best != nil {
		fmt.Fprintln(b, v.bestConstant())
	}
	if !v.proved() {
		fmt.Fprintf(b, "No: %s\n%s\n%s\n", v.typed(), v.meaning(), v.assumptions().Text)
		fmt.Fprintf(b, "In joint entropies it reads: %s\n%s\n", v.Relation.Joint().Text(v.Spec.Variables), v.breach())
		writeRelevant(b, v.Verdict)
		return b.Bytes()
	}
	v.textProofs(b)
	if v.Best != nil {
		fmt.Fprintln(b, attains)
		writeRelevant(b, v.Best.Attained)
	}
	return b.Bytes()
}

func (v Verdict) bestConstant() string {
	return "The best constant is " + v.Best.Constant.RatString() + ", in: " + v.typed()
}

// claim is the relation as it was typed, with the best constant in place of a ?.
func (v Verdict) claim() string {
	if v.Best == nil {
		return v.typed()
	}
	// The ? may stand where a number reads differently, so the text must give the proved relation back.
	names := v.Spec.Variables
	filled := strings.Replace(v.typed(), "?", v.Best.Constant.RatString(), 1)
	if read, err := entropy.ParseRelation(filled, names); err == nil && read.Text(names) == v.Relation.Text(names) {
		return filled
	}
	return v.Relation.Short().Text(names)
}

func (v Verdict) textProofs(b *bytes.Buffer) {
	outer, inner := v.dialects(textDialect)
	fmt.Fprintf(b, "Yes: %s\n%s\n", v.claim(), strings.Join(v.preamble(inner), "\n"))
	// An equality has a proof for each direction.
	for _, p := range v.Proofs {
		if len(p.Steps) == 0 {
			fmt.Fprintln(b, "Its two sides are the same.")
			return
		}
		fmt.Fprintf(b, "%s >= 0, since it is the sum of:\n", outer.sum(p.Claim.Joint().Summands, p.Scale.Big()))
		columns := tabwriter.NewWriter(b, 0, 0, 3, ' ', 0)
		for _, s := range p.Steps {
			_, _ = fmt.Fprintf(columns, "  %s\t%s\n", v.term(inner, s), v.reason(inner, s)) // a buffer takes everything
		}
		_ = columns.Flush()
	}
}

// LaTeX writes the same as a document for pdflatex.
func (v Verdict) LaTeX() []byte {
	b := bytes.NewBufferString(latexStart)
	if v.Verdict == nil {
		latexParagraph(b, "No best constant: "+v.typed())
		latexParagraph(b, v.noConstant()+" "+v.assumptions().Text)
		return append(b.Bytes(), latexEnd...)
	}
	fmt.Fprintf(b, "\\section*{%s}\n", latex.Text(Title(v.Spec)))
	if v.Best != nil {
		latexParagraph(b, v.bestConstant())
	}
	answer := "No: "
	if v.proved() {
		answer = "Yes: "
	}
	latexParagraph(b, answer+v.claim())
	names := v.Spec.Variables
	latexLine(b, v.Relation.Short().LaTeX(names), "")
	if v.proved() {
		v.latexProofs(b)
	} else {
		latexParagraph(b, v.assumptions().Text+" "+v.meaning()+" In joint entropies it reads")
		latexLine(b, v.Relation.Joint().LaTeX(names), "")
		latexParagraph(b, v.breach())
		latexRelevant(b, v.Verdict, names)
	}
	if v.Best != nil {
		latexParagraph(b, attains)
		latexRelevant(b, v.Best.Attained, names)
	}
	return append(b.Bytes(), latexEnd...)
}

func (v Verdict) latexProofs(b *bytes.Buffer) {
	outer, inner := v.dialects(latexDialect)
	fmt.Fprintf(b, "%s\\par\n", strings.Join(v.preamble(inner), "\\par\n"))
	for _, p := range v.Proofs {
		claim := outer.sum(p.Claim.Joint().Summands, p.Scale.Big())
		fmt.Fprintf(b, "\\paragraph{Proof.} $%s \\ge 0$, since it is the sum of:\\par\\smallskip\n", claim)
		for _, s := range p.Steps {
			latexLine(b, `\quad{}`+v.term(inner, s), "("+v.reason(inner, s)+")")
		}
	}
}

func latexRelevant(b *bytes.Buffer, v *derive.Verdict, names []string) {
	sets, values := relevant(v)
	for i, set := range sets {
		latexEntropy(b, set, names, values[i])
	}
}

// latexEntropy writes one entry of a vector, which a line never breaks.
func latexEntropy(b *bytes.Buffer, set entropy.Set, names []string, value *big.Int) {
	fmt.Fprintf(b, "\\mbox{$%s = %v$}\\quad\n", entropy.Information{A: set}.LaTeX(names), value)
}
