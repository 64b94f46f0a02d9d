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
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/format/latex"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
)

// Verdict is the answer to whether a relation follows from a spec.
type Verdict struct{ *derive.Verdict }

const unproved = "false, or not provable from Shannon inequalities"

// dialect is how one output language writes mathematics.
type dialect struct {
	formula     func(entropy.Formula) string
	information func(entropy.Information) string
	set         func(entropy.Set) string // in running text
	times, ge   string
}

func textDialect(names []string) dialect {
	return dialect{
		func(f entropy.Formula) string { return f.Text(names) },
		func(m entropy.Information) string { return m.Text(names) },
		func(s entropy.Set) string { return input.QuoteAll(s.Names(names), ",") },
		" ", ">=",
	}
}

func latexDialect(names []string) dialect {
	return dialect{
		func(f entropy.Formula) string { return f.LaTeX(names) },
		func(m entropy.Information) string { return m.LaTeX(names) },
		func(s entropy.Set) string { return "$" + strings.Join(s.Names(latex.Names(names)), ",") + "$" },
		`\,`, `\ge`,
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

// sum writes a multiple of the sum of a relation's terms, positive ones first.
func (d dialect) sum(r entropy.Relation, scale *big.Int) string {
	var parts []string
	for _, sign := range []int{1, -1} {
		for _, s := range r.Joint().Summands {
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
func (d dialect) step(s derive.Step, spec *instances.Spec) (term, reason string) {
	switch {
	case s.Kind == model.Constraint:
		c := spec.Constraints[s.Number-1]
		term, reason = d.signed(s.Weight.Big(), "("+d.sum(c, big.NewInt(1))+")"), fmt.Sprintf("constraint %d", s.Number)
		if c.Equality {
			return term + " = 0", reason
		}
	case s.Kind == model.Function:
		return d.signed(s.Weight.Big(), d.information(s.Information)) + " = 0", "normal form"
	case s.Kind == model.Separation && s.Given == 0:
		return d.signed(s.Weight.Big(), d.information(s.Information)) + " = 0", d.set(s.A) + " is d-separated from " + d.set(s.B)
	case s.Kind == model.Separation:
		return d.signed(s.Weight.Big(), d.information(s.Information)) + " = 0", d.set(s.A) + " is d-separated from " + d.set(s.B) + " by " + d.set(s.Given)
	default:
		term, reason = d.signed(s.Weight.Big(), d.information(s.Information)), "Shannon"
	}
	return term + " " + d.ge + " 0", reason
}

// counterexample returns every coordinate, small sets first, with its value.
func (v Verdict) counterexample() (sets []entropy.Set, values []*big.Int) {
	for set := 1; set < len(v.Counterexample); set++ {
		sets = append(sets, entropy.Set(set))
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
	to := make([]int, len(v.Spec.Variables))
	for i, name := range v.Spec.Variables {
		to[i] = slices.Index(v.Variables, name)
	}
	for _, t := range v.Relation.Terms {
		if product := new(big.Int).Mul(t.Coefficient, v.Counterexample[t.Set.Rename(to)]); t.Coefficient.Sign() < 0 {
			left.Sub(left, product)
		} else {
			right.Add(right, product)
		}
	}
	return left, right
}

// definitions returns what is assumed, and then the sentences that introduce the
// normal form, if it is used.
func (v Verdict) definitions(set func(entropy.Set) string) (out []string) {
	switch out = []string{assumed(v.Spec)}; {
	case v.Rewritten:
		out = append(out, "The proof uses the normal form, which leaves the entropies of the nodes named as they are.")
	case len(v.Variables) < len(v.Spec.Variables):
		out = append(out, "The vector is given on the normal form, and extends to the nodes left out.")
	}
	for _, root := range slices.Sorted(maps.Keys(v.Sources)) {
		out = append(out, fmt.Sprintf("%s is a latent root with the children %s: their hidden common cause, with their own randomness, less any entropy that no other node shares.", set(1<<root), set(v.Sources[root])))
	}
	return out
}

func (v Verdict) breach() string {
	left, right := v.sides()
	return fmt.Sprintf("This vector obeys all Shannon inequalities, d-separations and constraints, but makes the left side %v and the right side %v:", left, right)
}

// Text writes the proof or the counterexample.
func (v Verdict) Text() []byte {
	var b bytes.Buffer
	d, used := textDialect(v.Spec.Variables), textDialect(v.Variables)
	defined := strings.Join(append(v.definitions(used.set), ""), "\n")
	joint := d.formula(v.Relation.Joint())
	if short := d.formula(v.Relation.Short()); short != joint {
		joint += "    # " + short
	}
	if len(v.Proofs) == 0 {
		fmt.Fprintf(&b, "No: %s\nFor %s this is %s.\n%s%s\n", joint, Title(v.Spec), unproved, defined, v.breach())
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
		fmt.Fprintf(&b, "%s >= 0, since it is the sum of:\n", d.sum(p.Claim, p.Scale.Big()))
		columns := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
		for _, s := range p.Steps {
			term, reason := used.step(s, v.Spec)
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
	for _, sentence := range v.definitions(used.set) {
		fmt.Fprintf(b, "%s\\par\n", sentence)
	}
	if len(v.Proofs) == 0 {
		fmt.Fprintf(b, "This is %s. In joint entropies it reads\\par\n", unproved)
		latexLine(b, d.formula(v.Relation.Joint()), "")
		fmt.Fprintf(b, "%s\\par\\smallskip\n", v.breach())
		sets, values := v.counterexample()
		for i, set := range sets {
			fmt.Fprintf(b, "\\mbox{$%s = %v$}\\quad\n", used.information(entropy.Information{A: set}), values[i])
		}
	}
	for _, p := range v.Proofs {
		fmt.Fprintf(b, "\\paragraph{Proof.} $%s \\ge 0$, since it is the sum of:\\par\\smallskip\n", d.sum(p.Claim, p.Scale.Big()))
		for _, s := range p.Steps {
			term, reason := used.step(s, v.Spec)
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
	}{header: header{"causalent-proof", 1}, Relation: newRelationJSON(v.Relation, v.Relation.Short(), names), Proved: len(v.Proofs) > 0, Assumptions: assumptions(v.Spec), Definitions: v.definitions(d.set)[1:]}
	for _, p := range v.Proofs {
		out := proofJSON{newRelationJSON(p.Claim, p.Claim.Short(), names), p.Scale.Big(), []stepJSON{}}
		for _, s := range p.Steps {
			step := stepJSON{"shannon", s.Weight.Big(), d.information(s.Information), 0}
			if s.Kind == model.Function {
				step.Kind = "function"
			} else if s.Kind == model.Separation {
				step.Kind = "separation"
			} else if s.Kind == model.Constraint {
				step.Kind, step.Constraint, step.Quantity = "constraint", s.Number, d.sum(v.Spec.Constraints[s.Number-1], big.NewInt(1))
			}
			out.Steps = append(out.Steps, step)
		}
		doc.Proofs = append(doc.Proofs, out)
	}
	sets, values := v.counterexample()
	for i, set := range sets {
		doc.Meaning, doc.Counterexample = unproved, append(doc.Counterexample, entryJSON{set.Names(v.Variables), values[i]})
	}
	return encode(doc)
}
