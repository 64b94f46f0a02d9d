package report

import (
	"bytes"
	"fmt"

	"github.com/causalent/causalent/internal/data/stats"
)

// Findings writes what the data says of a structure.
func Findings(r *stats.Report) []byte {
	var b bytes.Buffer
	t, title := r.Table, Title(r.Cone.Spec)
	level := ""
	if !t.Exact {
		level = fmt.Sprintf(" at the level %g", r.Level)
	}
	if r.Violations > 0 {
		fmt.Fprintf(&b, "The data rules out %s: %s violated%s.\n", title, Count(r.Violations, "relation is", "relations are"), level)
	} else {
		fmt.Fprintf(&b, "No violation of %s is found%s. That is no evidence for the structure: entropies can only rule one out.\n", title, level)
	}
	if !r.Cone.Complete {
		fmt.Fprintln(&b, Incomplete+": the run was stopped, so only some of the structure's relations were checked.")
	}
	switch {
	case !t.Exact:
		fmt.Fprintf(&b, "%.0f samples with %s, allowing for noise, bias and the number of relations (seed %d).\n",
			t.Total, Count(len(t.Cells), "distinct outcome", "distinct outcomes"), r.Seed)
	case t.Rounding > 1e-9:
		fmt.Fprintf(&b, "A table of probabilities with %s, allowing for their rounding.\n", Count(len(t.Cells), "outcome", "outcomes"))
	default:
		fmt.Fprintf(&b, "A table of probabilities with %s.\n", Count(len(t.Cells), "outcome", "outcomes"))
	}
	for _, doubt := range t.Doubts {
		fmt.Fprintln(&b, doubt)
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
			fmt.Fprintf(&b, "%12s  %s%s\n", value, f.Formula.Text(r.Cone.Spec.Variables), verdict)
		}
	}
	list("Inequalities, by their slack in bits, worst first:", r.Inequalities)
	list("Independences and other equalities, by their distance from 0 in bits:", r.Equalities)
	return b.Bytes()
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
			if out[i] = (findingJSON{f.Formula.Text(r.Cone.Spec.Variables), f.Value, f.Violated, nil}); !r.Table.Exact {
				out[i].P = &f.P
			}
		}
		return out
	}
	doc := struct {
		header
		Violated     bool          `json:"violated"`
		Complete     bool          `json:"complete"`
		Samples      float64       `json:"samples,omitempty"`
		Level        float64       `json:"level,omitempty"`
		Inequalities []findingJSON `json:"inequalities"`
		Equalities   []findingJSON `json:"equalities"`
		Remarks      []string      `json:"remarks,omitempty"`
	}{header{"causalent-check", 1}, r.Violations > 0, r.Cone.Complete, 0, 0, list(r.Inequalities), list(r.Equalities), r.Table.Doubts}
	if !r.Table.Exact {
		doc.Samples, doc.Level = r.Table.Total, r.Level
	}
	return encode(doc)
}
