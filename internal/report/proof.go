package report

import (
	"bytes"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/format/latex"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
)

// Verdict is the answer to whether a relation follows from a spec.
type Verdict struct{ *derive.Verdict }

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

// counterexample returns every coordinate, small sets first, with its value.
func (v Verdict) counterexample() (sets []entropy.Set, values []*big.Int) {
	for set := 1; set < len(v.Counterexample); set++ {
		if v.Counterexample[set] != nil {
			sets = append(sets, entropy.Set(set))
		}
	}
	slices.SortFunc(sets, entropy.Set.Compare)
	for _, set := range sets {
		values = append(values, v.Counterexample[set])
	}
	return sets, values
}

// sides returns the values of the two sides of the relation's H form.
func (v Verdict) sides() (left, right *big.Int) {
	left, right = new(big.Int), new(big.Int)
	for _, t := range v.Relation.Terms {
		if product := new(big.Int).Mul(t.Coefficient, v.Entropy(t.Set)); t.Coefficient.Sign() < 0 {
			left.Sub(left, product)
		} else {
			right.Add(right, product)
		}
	}
	return left, right
}

// definitions returns what is assumed, and then the sentences that introduce the
// normal form, if it is used.
func (v Verdict) definitions(d dialect) (out []string) {
	set := d.set
	switch out = []string{d.text(assumed(v.Spec))}; {
	case v.Rewritten:
		out = append(out, "The proof uses the normal form, which leaves the entropies of the nodes named as they are.")
	case len(v.Variables) < len(v.Spec.Variables):
		out = append(out, "The vector is given on the normal form, and extends to the nodes left out.")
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

func (v Verdict) breach() string {
	left, right := v.sides()
	premises := "all Shannon inequalities, d-separations and constraints"
	if v.Spec.Quantum != 0 {
		premises = "all those premises and the constraints"
	}
	return fmt.Sprintf("This vector obeys %s, but makes the left side %v and the right side %v:", premises, left, right)
}

func (v Verdict) unproved() string {
	if v.Spec.Quantum != 0 {
		return "not provable from the quantum premises, which does not show that quantum theory breaks it"
	}
	return "false, or not provable from Shannon inequalities"
}

// Text writes the proof or the counterexample.
func (v Verdict) Text() []byte {
	var b bytes.Buffer
	d, used := textDialect(v.Spec.Variables), textDialect(v.Variables)
	defined := strings.Join(append(v.definitions(used), ""), "\n")
	joint := d.formula(v.Relation.Joint())
	if short := d.formula(v.Relation.Short()); short != joint {
		joint += "    # " + short
	}
	if len(v.Proofs) == 0 {
		fmt.Fprintf(&b, "No: %s\nFor %s this is %s.\n%s%s\n", joint, Title(v.Spec), v.unproved(), defined, v.breach())
		sets, values := v.counterexample()
		line := ""
		for _, entry := range assignments(sets, values, v.Variables) {
			if len(line)+len(entry) > 100 && line != "" {
				fmt.Fprintln(&b, " "+line)
				line = ""
			}
			line += " " + entry
		}
		fmt.Fprintln(&b, " "+line)
		return b.Bytes()
	}
	fmt.Fprintf(&b, "Yes: %s\n%s", joint, defined)
	for _, p := range v.Proofs {
		if len(p.Steps) == 0 {
			fmt.Fprintln(&b, "Its two sides are the same.")
			break
		}
		fmt.Fprintf(&b, "%s >= 0, since it is the sum of:\n", d.sum(p.Claim.Joint().Summands, p.Scale.Big()))
		columns := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
		for _, s := range p.Steps {
			term, reason := v.step(used, s)
			_, _ = fmt.Fprintf(columns, "  %s\t%s\n", term, reason) // a buffer takes everything
		}
		_ = columns.Flush()
	}
	return b.Bytes()
}

// LaTeX writes the same as a document for pdflatex.
func (v Verdict) LaTeX() []byte {
	b, d := bytes.NewBufferString(latexStart), latexDialect(v.Spec.Variables)
	fmt.Fprintf(b, "\\section*{%s}\n", latex.Text(Title(v.Spec)))
	latexLine(b, d.formula(v.Relation.Short()), "")
	used := latexDialect(v.Variables)
	for _, sentence := range v.definitions(used) {
		fmt.Fprintf(b, "%s\\par\n", sentence)
	}
	if len(v.Proofs) == 0 {
		fmt.Fprintf(b, "This is %s. In joint entropies it reads\\par\n", v.unproved())
		latexLine(b, d.formula(v.Relation.Joint()), "")
		fmt.Fprintf(b, "%s\\par\\smallskip\n", v.breach())
		sets, values := v.counterexample()
		for i, set := range sets {
			fmt.Fprintf(b, "\\mbox{$%s = %v$}\\quad\n", used.information(entropy.Information{A: set}), values[i])
		}
	}
	for _, p := range v.Proofs {
		fmt.Fprintf(b, "\\paragraph{Proof.} $%s \\ge 0$, since it is the sum of:\\par\\smallskip\n", d.sum(p.Claim.Joint().Summands, p.Scale.Big()))
		for _, s := range p.Steps {
			term, reason := v.step(used, s)
			latexLine(b, `\quad{}`+term, "("+reason+")")
		}
	}
	b.WriteString(latexEnd)
	return b.Bytes()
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

// JSON writes the same for programs.
func (v Verdict) JSON() []byte {
	names, d := v.Spec.Variables, textDialect(v.Variables)
	doc := struct {
		header
		Relation       relationJSON    `json:"relation"`
		Proved         bool            `json:"proved"`
		Meaning        string          `json:"meaning,omitempty"`
		Assumptions    assumptionsJSON `json:"assumptions"`
		Definitions    []string        `json:"definitions,omitempty"`
		Proofs         []proofJSON     `json:"proofs,omitempty"`
		Counterexample []entryJSON     `json:"counterexample,omitempty"`
	}{header: header{"causalent-proof", 1}, Relation: newRelationJSON(v.Relation, v.Relation.Short(), names), Proved: len(v.Proofs) > 0, Assumptions: assumptions(v.Spec), Definitions: v.definitions(d)[1:]}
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
	sets, values := v.counterexample()
	for i, set := range sets {
		doc.Meaning, doc.Counterexample = v.unproved(), append(doc.Counterexample, entryJSON{set.Names(v.Variables), values[i]})
	}
	return encode(doc)
}
