package report

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/format/input"
)

// Findings writes what the data says of a structure.
func Findings(r *stats.Report) []byte {
	var b bytes.Buffer
	t, title := r.Table, Title(r.Cone.Spec)
	level := ""
	if !t.Exact {
		level = fmt.Sprintf(" at the level %g", r.Level)
	}
	tested := Count(len(r.Equalities)+len(r.Inequalities), "relation", "relations")
	switch {
	case r.Violations > 0:
		fmt.Fprintf(&b, "The data rules out %s: %s violated%s.\n", title, Count(r.Violations, "relation is", "relations are"), level)
		if !r.Cone.Complete {
			fmt.Fprintf(&b, "%s: the run was stopped, and only the %s below were tested.\n", Incomplete, tested)
		}
	case r.Untested > 0 && r.Cone.Complete:
		fmt.Fprintf(&b, "%s: no violation of %s is found%s, but the data can test only %s.\n", Incomplete, title, level, tested)
	case !r.Cone.Complete:
		fmt.Fprintf(&b, "%s: the check of %s did not finish, and gives no verdict. It tested %s, of an unknown number.\n", Incomplete, title, tested)
	default:
		fmt.Fprintf(&b, "No violation of %s is found%s. That is no evidence for the structure: entropies can only rule one out.\n", title, level)
	}
	fmt.Fprintf(&b, "%s\nGraph: %s\nColumns: %s\n", assumed(r.Cone.Spec), graphText(r.Cone.Spec), strings.Join(columnsOf(r), ", "))
	switch {
	case !t.Exact:
		fmt.Fprintf(&b, "%.0f samples with %s, allowing for noise, bias and the number of relations (seed %d).\n",
			t.Total, Count(len(t.Cells), "distinct outcome", "distinct outcomes"), r.Seed)
	case t.Rounding != nil:
		fmt.Fprintf(&b, "A table of probabilities with %s, allowing for their rounding; --exact takes them as they stand.\n", Count(len(t.Cells), "outcome", "outcomes"))
	default:
		fmt.Fprintf(&b, "A table of probabilities with %s.\n", Count(len(t.Cells), "outcome", "outcomes"))
	}
	for _, remark := range findingRemarks(r) {
		fmt.Fprintln(&b, remark)
	}
	list := func(heading string, findings []stats.Finding) {
		if len(findings) > 0 {
			fmt.Fprintf(&b, "\n%s\n", heading)
		}
		for _, f := range findings {
			verdict := ""
			switch {
			case f.Violated && t.Exact:
				verdict = "    violated"
			case f.Violated:
				verdict = fmt.Sprintf("    violated (p <= %.2g)", f.P)
			case f.Value < 0 || f.Value > 0 && f.Formula.Equality:
				verdict = map[bool]string{true: "    within rounding", false: "    not significant"}[t.Exact]
			}
			value := fmt.Sprintf("%.6f", f.Value)
			if len(value) > 20 {
				value = fmt.Sprintf("%.5g", f.Value)
			}
			fmt.Fprintf(&b, "%12s  %s%s\n", value, f.Formula.Text(f.Names), verdict)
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
	return append(out, r.Table.Doubts...)
}

// graphText writes the edges, and names the latent nodes.
func graphText(spec *instances.Spec) string {
	if spec.Graph == nil {
		return "none is assumed"
	}
	d := (*graph.Spec)(spec).Drawn()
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
	Relation string   `json:"relation"`
	Bits     float64  `json:"bits"`
	Violated bool     `json:"violated"`
	P        *float64 `json:"p,omitempty"`
}

// FindingsJSON writes the same for programs.
func FindingsJSON(r *stats.Report) []byte {
	list := func(findings []stats.Finding) []findingJSON {
		out := make([]findingJSON, len(findings))
		for i, f := range findings {
			if out[i] = (findingJSON{f.Formula.Text(f.Names), f.Value, f.Violated, nil}); !r.Table.Exact {
				out[i].P = &f.P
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
	}{header{"causalent-check", 1}, r.Violations > 0, r.Cone.Complete && r.Untested == 0, 0, 0, list(r.Inequalities), list(r.Equalities), findingRemarks(r),
		assumptions(r.Cone.Spec), graphText(r.Cone.Spec), map[string]string{}}
	for i, node := range r.Layout.Nodes {
		doc.Columns[node] = r.Table.Headers[i]
	}
	if !r.Table.Exact {
		doc.Samples, doc.Level = r.Table.Total, r.Level
	}
	return encode(doc)
}
