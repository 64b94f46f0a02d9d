package report

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// findingHeader returns the verdict, and then how it was reached.
func findingHeader(r *stats.Report) (out []string) {
	t, title := r.Table, Title(r.Cone.Spec)
	say := func(text string) { out = append(out, text) }
	level := ""
	if !t.Exact {
		level = fmt.Sprintf(" at the level %g", r.Level)
	}
	tested := Count(len(r.Equalities)+len(r.Inequalities), "relation", "relations")
	switch {
	case r.Violations > 0:
		say("The data rules out " + title + ": " + Count(r.Violations, "relation is", "relations are") + " violated" + level + ".")
		if !r.Cone.Complete {
			say(Incomplete + ": the run was stopped, and only the " + tested + " below were tested.")
		}
	case !r.Cone.Complete:
		say(Incomplete + ": the check of " + title + " did not finish, and gives no verdict. It tested " + tested + ", of an unknown number.")
	case r.Untested > 0:
		say(Incomplete + ": no violation of " + title + " is found" + level + ", but the data can test only " + tested + ".")
	default:
		say("No violation of " + title + " is found" + level + ". That is no evidence for the structure: entropies can only rule one out.")
	}
	out = append(out, assumed(r.Cone.Spec), "Graph: "+graphText(r.Cone.Spec), "Columns: "+strings.Join(columnsOf(r), ", "))
	switch {
	case !t.Exact:
		say(fmt.Sprintf("%.0f samples with %s, allowing for noise, bias and the number of relations (seed %d).", t.Total, Count(len(t.Cells), "distinct outcome", "distinct outcomes"), r.Seed))
	case t.Rounding != nil:
		say("A table of probabilities with " + Count(len(t.Cells), "outcome", "outcomes") + ", allowing for their rounding; " + r.Spelling.Text(option.Exact.String()) + " takes them as they stand.")
	default:
		say("A table of probabilities with " + Count(len(t.Cells), "outcome", "outcomes") + ".")
	}
	if r.Implied {
		say("Tested: the graph's implications, which are valid but not the whole cone.")
	} else if r.Cone.Complete {
		say("Tested: the whole cone.")
	}
	return append(out, findingRemarks(r)...)
}

func findingVerdict(r *stats.Report, f stats.Finding) string {
	switch exact := r.Table.Exact; {
	case f.Violated && exact:
		return "violated"
	case f.Violated:
		return fmt.Sprintf("violated (p <= %.2g)", f.P)
	case f.Sparse:
		return "not significant; too sparse"
	case f.Value < 0 || f.Value > 0 && f.Formula.Equality:
		return map[bool]string{true: "within rounding", false: "not significant"}[exact]
	}
	return ""
}

// Findings writes what the data says of a structure.
func Findings(r *stats.Report) []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(findingHeader(r), "\n"))
	if !r.Table.Exact {
		fmt.Fprintf(&b, "Each line starts with the plain estimate, and ends with a %g%% interval that is corrected for bias.\n", 100-100*r.Level)
	}
	list := func(heading string, findings []stats.Finding) {
		if len(findings) > 0 {
			fmt.Fprintf(&b, "\n%s\n", heading)
		}
		for _, f := range findings {
			value, parts := fmt.Sprintf("%.6f", f.Value), []string{f.Formula.Text(f.Names), findingVerdict(r, f)}
			if len(value) > 20 {
				value = fmt.Sprintf("%.5g", f.Value)
			}
			if !r.Table.Exact {
				parts = append(parts, fmt.Sprintf("[%.3g, %.3g]", f.Low, f.High))
			}
			fmt.Fprintf(&b, "%12s  %s\n", value, strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "    "))
		}
	}
	those := func(violated bool, findings ...stats.Finding) []stats.Finding {
		return slices.DeleteFunc(slices.Clone(findings), func(f stats.Finding) bool { return f.Violated != violated })
	}
	list("Violations, by their slack or their distance from 0 in bits:", those(true, slices.Concat(r.Equalities, r.Inequalities)...))
	list("Inequalities, by their slack in bits, worst first:", those(false, r.Inequalities...))
	list("Independences and other equalities, by their distance from 0 in bits:", those(false, r.Equalities...))
	return b.Bytes()
}

// findingRemarks says how the rows were read.
func findingRemarks(r *stats.Report) (out []string) {
	for _, setting := range r.Legend {
		out = append(out, "Setting: "+setting+".")
	}
	if r.Partial && r.Legend == nil {
		out = append(out, "Each entropy is taken over the rows that measure its variables. That assumes that which ones a row measures does not depend on their values.")
	}
	if r.Untested > 0 {
		out = append(out, "Not tested, since no row measures some of their variables together: "+Count(r.Untested, "relation", "relations")+".")
	}
	if sparse := slices.DeleteFunc(slices.Concat(r.Equalities, r.Inequalities), func(f stats.Finding) bool { return !f.Sparse }); len(sparse) > 0 {
		out = append(out, "Warning: for "+Count(len(sparse), "relation", "relations")+" the data are too sparse to detect even a large violation. Merge values, or gather more samples.")
	}
	return slices.Concat(out, r.Table.Changes, r.Spelling.Texts(r.Table.Doubts))
}

// graphText writes the edges, and names the latent nodes.
func graphText(spec *structure.Spec) string {
	if spec.Graph == nil {
		return "none is assumed"
	}
	d := spec.Drawn()
	text := cmp.Or(strings.Join(d.Arrows(), "; "), "no edges")
	if d.Latent != 0 {
		text += " (latent: " + input.QuoteAll(d.Latent.Names(d.Names), ", ") + ")"
	}
	return text
}

// columnsOf writes each node with the column that holds it.
func columnsOf(r *stats.Report) (out []string) {
	for i, node := range r.Layout.Nodes {
		out = append(out, input.Quote(node)+"="+input.OneLine(input.Quote(r.Table.Headers[i])))
	}
	return out
}

type findingJSON struct {
	Relation string    `json:"relation"`
	Bits     float64   `json:"bits"`
	Violated bool      `json:"violated"`
	P        *float64  `json:"p,omitempty"`
	Estimate *float64  `json:"estimate,omitempty"`
	Interval []float64 `json:"interval,omitempty"`
	Sparse   bool      `json:"sparse,omitempty"`
}

// FindingsJSON writes the same for programs.
func FindingsJSON(r *stats.Report) []byte {
	list := func(findings []stats.Finding) []findingJSON {
		out := make([]findingJSON, len(findings))
		for i, f := range findings {
			if out[i] = (findingJSON{Relation: f.Formula.Text(f.Names), Bits: f.Value, Violated: f.Violated, Sparse: f.Sparse}); !r.Table.Exact {
				out[i].P, out[i].Estimate, out[i].Interval = &f.P, &f.Estimate, []float64{f.Low, f.High}
			}
		}
		return out
	}
	doc := struct {
		header
		Violated     bool              `json:"violated"`
		Complete     bool              `json:"complete"`
		Samples      float64           `json:"samples,omitempty"`
		Level        float64           `json:"level,omitempty"`
		Inequalities []findingJSON     `json:"inequalities"`
		Equalities   []findingJSON     `json:"equalities"`
		Remarks      []string          `json:"remarks,omitempty"`
		Assumptions  assumptionsJSON   `json:"assumptions"`
		Graph        string            `json:"graph"`
		Columns      map[string]string `json:"columns"`
		Lines        string            `json:"lines"`
	}{header{"causalent-check", 1}, r.Violations > 0, r.Cone.Complete && r.Untested == 0, 0, 0, list(r.Inequalities), list(r.Equalities), findingRemarks(r),
		assumptions(r.Cone.Spec), graphText(r.Cone.Spec), map[string]string{}, map[bool]string{true: "implications", false: "cone"}[r.Implied]}
	for i, node := range r.Layout.Nodes {
		doc.Columns[node] = r.Table.Headers[i]
	}
	if !r.Table.Exact {
		doc.Samples, doc.Level = r.Table.Total, r.Level
	}
	return encode(doc)
}
