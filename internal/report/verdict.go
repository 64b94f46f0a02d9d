package report

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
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
	// Best is set if that has a ?, and Witness if one was sought.
	Best    *derive.Best
	Witness *Witness
}

func (v Verdict) typed() string { return input.OneLine(strings.TrimSpace(v.Typed)) }

func unproved(spec *structure.Spec) string {
	switch {
	case spec.Quantum != 0:
		return "not provable from the quantum premises"
	case len(spec.Axioms)+len(spec.Copies) > 0:
		return "not provable from Shannon inequalities and the further premises"
	}
	return "not provable from Shannon inequalities"
}

// meaning says what a missing proof shows.
func (v Verdict) meaning() string {
	text := "For " + Title(v.Spec) + " this is " + unproved(v.Spec)
	switch {
	case v.Witness.found():
		return "For " + Title(v.Spec) + " this is false: a distribution of the structure breaks it. " + v.Witness.description()
	case v.Spec.Quantum != 0:
		text += ", which does not show that quantum theory breaks it."
	default:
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

func (v Verdict) breach() string {
	left, right := new(big.Int), new(big.Int)
	for _, t := range v.Relation.Terms {
		if product := new(big.Int).Mul(t.Coefficient, v.Entropy(t.Set)); t.Coefficient.Sign() < 0 {
			left.Sub(left, product)
		} else {
			right.Add(right, product)
		}
	}
	return fmt.Sprintf("A vector that obeys every premise makes the left side %v and the right side %v. The entropies that matter are:", left, right)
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

func writeRelevant(b *bytes.Buffer, v *derive.Verdict) {
	sets, values := relevant(v)
	line := ""
	for _, entry := range assignments(sets, values, v.Spec.Variables) {
		if len(line)+len(entry) > 100 && line != "" {
			fmt.Fprintln(b, " "+line)
			line = ""
		}
		line += " " + entry
	}
	fmt.Fprintln(b, " "+line)
}

// Text writes the proof or the counterexample.
func (v Verdict) Text() []byte {
	b := new(bytes.Buffer)
	if v.Verdict == nil {
		return fmt.Appendf(nil, "No best constant: %s\n%s\n%s\n", v.typed(), v.noConstant(), assumed(v.Best.Spec))
	} else if v.Best != nil {
		fmt.Fprintf(b, "The best constant is %s, in: %s\n", v.Best.Constant.RatString(), v.typed())
	}
	d, used := textDialect(v.Spec.Variables), textDialect(v.Variables)
	joint := d.formula(v.Relation.Joint())
	if len(v.Proofs) == 0 {
		fmt.Fprintf(b, "No: %s\n%s\n%s\nIn joint entropies it reads: %s\n%s\n", v.typed(), v.meaning(), assumed(v.Spec, v.Relation), joint, v.breach())
		writeRelevant(b, v.Verdict)
		return b.Bytes()
	}
	if short := d.formula(v.Relation.Short()); short != joint {
		joint += "    # " + short
	}
	fmt.Fprintf(b, "Yes: %s\n%s\n", joint, strings.Join(v.definitions(used), "\n"))
	for _, p := range v.Proofs {
		if len(p.Steps) == 0 {
			fmt.Fprintln(b, "Its two sides are the same.")
			break
		}
		fmt.Fprintf(b, "%s >= 0, since it is the sum of:\n", d.sum(p.Claim.Joint().Summands, p.Scale.Big()))
		columns := tabwriter.NewWriter(b, 0, 0, 3, ' ', 0)
		for _, s := range p.Steps {
			term, reason := v.step(used, s)
			_, _ = fmt.Fprintf(columns, "  %s\t%s\n", term, reason) // a buffer takes everything
		}
		_ = columns.Flush()
	}
	if v.Best != nil {
		fmt.Fprintln(b, attains)
		writeRelevant(b, v.Best.Attained)
	}
	return b.Bytes()
}

// LaTeX writes the same as a document for pdflatex.
func (v Verdict) LaTeX() []byte {
	b := bytes.NewBufferString(latexStart)
	say := func(sentence string) { fmt.Fprintf(b, "%s\\par\\smallskip\n", latex.Text(sentence)) }
	if v.Verdict == nil {
		say("No best constant: " + v.typed())
		say(v.noConstant() + " " + assumed(v.Best.Spec))
		return append(b.Bytes(), latexEnd...)
	}
	d, used := latexDialect(v.Spec.Variables), latexDialect(v.Variables)
	vector := func(of *derive.Verdict) {
		sets, values := relevant(of)
		for i, set := range sets {
			fmt.Fprintf(b, "\\mbox{$%s = %v$}\\quad\n", d.information(entropy.Information{A: set}), values[i])
		}
	}
	if fmt.Fprintf(b, "\\section*{%s}\n", latex.Text(Title(v.Spec))); v.Best != nil {
		say("The best constant is " + v.Best.Constant.RatString() + ", in: " + v.typed())
	}
	latexLine(b, d.formula(v.Relation.Short()), "")
	if len(v.Proofs) == 0 {
		say(assumed(v.Spec, v.Relation) + " " + v.meaning() + " In joint entropies it reads")
		latexLine(b, d.formula(v.Relation.Joint()), "")
		say(v.breach())
		vector(v.Verdict)
	} else {
		fmt.Fprintf(b, "%s\\par\n", strings.Join(v.definitions(used), "\\par\n"))
	}
	for _, p := range v.Proofs {
		fmt.Fprintf(b, "\\paragraph{Proof.} $%s \\ge 0$, since it is the sum of:\\par\\smallskip\n", d.sum(p.Claim.Joint().Summands, p.Scale.Big()))
		for _, s := range p.Steps {
			term, reason := v.step(used, s)
			latexLine(b, `\quad{}`+term, "("+reason+")")
		}
	}
	if v.Best != nil {
		say(attains)
		vector(v.Best.Attained)
	}
	return append(b.Bytes(), latexEnd...)
}

type verdictJSON struct {
	header
	Relation       *relationJSON   `json:"relation"`
	Typed          string          `json:"typed"`
	Proved         bool            `json:"proved"`
	Meaning        string          `json:"meaning,omitempty"`
	Assumptions    assumptionsJSON `json:"assumptions"`
	Definitions    []string        `json:"definitions,omitempty"`
	Proofs         []proofJSON     `json:"proofs,omitempty"`
	Counterexample []entryJSON     `json:"counterexample,omitempty"`
	*bestJSON
	*witnessJSON
}

type bestJSON struct {
	Constant *string     `json:"constant"`
	Attained []entryJSON `json:"attained,omitempty"`
}

type proofJSON struct {
	Claim relationJSON `json:"claim"`
	Scale *big.Int     `json:"scale"`
	Steps []stepJSON   `json:"steps"`
}

type stepJSON struct {
	Kind       string   `json:"kind"`
	Weight     *big.Int `json:"weight"`
	Quantity   string   `json:"quantity"`
	Constraint int      `json:"constraint,omitempty"`
	Reason     string   `json:"reason"`
}

type entryJSON struct {
	Variables []string `json:"variables"`
	Entropy   *big.Int `json:"entropy"`
}

// entries returns the whole counterexample, small sets first.
func entries(v *derive.Verdict) (out []entryJSON) {
	var sets []entropy.Set
	for set, value := range v.Counterexample {
		if set > 0 && value != nil {
			sets = append(sets, entropy.Set(set))
		}
	}
	for _, set := range slices.SortedFunc(slices.Values(sets), entropy.Set.Compare) {
		out = append(out, entryJSON{set.Names(v.Variables), v.Counterexample[set]})
	}
	return out
}

// JSON writes the same for programs, with whole vectors.
func (v Verdict) JSON() []byte {
	doc := verdictJSON{header: header{"causalent-proof", 1}, Typed: v.typed(), witnessJSON: v.Witness.json()}
	if v.Verdict == nil {
		doc.Meaning, doc.Assumptions, doc.bestJSON = v.noConstant(), assumptions(v.Best.Spec), &bestJSON{}
		return encode(doc)
	} else if v.Best != nil {
		doc.bestJSON = &bestJSON{new(v.Best.Constant.RatString()), entries(v.Best.Attained)}
	}
	names, d := v.Spec.Variables, textDialect(v.Variables)
	doc.Relation, doc.Assumptions, doc.Definitions = new(newRelationJSON(v.Relation, v.Relation.Short(), names)), assumptions(v.Spec), v.definitions(d)[1:]
	if doc.Proved, doc.Counterexample = len(v.Proofs) > 0, entries(v.Verdict); v.Witness.found() {
		doc.Meaning = "false"
	} else if doc.Meaning = unproved(v.Spec); doc.Proved {
		doc.Meaning = ""
	} else if doc.Meaning == unproved(&structure.Spec{}) {
		doc.Meaning = "false, or " + doc.Meaning // programs may rely on these words
	}
	for _, p := range v.Proofs {
		out := proofJSON{newRelationJSON(p.Claim, p.Claim.Short(), names), p.Scale.Big(), []stepJSON{}}
		for _, s := range p.Steps {
			step := stepJSON{Kind: s.Kind.String(), Weight: s.Weight.Big(), Quantity: d.sum(v.Sum(s), big.NewInt(1))}
			if _, step.Reason = v.step(d, s); s.Kind == model.Constraint {
				step.Constraint = s.Number
			}
			out.Steps = append(out.Steps, step)
		}
		doc.Proofs = append(doc.Proofs, out)
	}
	return encode(doc)
}
