package task

import (
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

// Drawn returns the specs that a result is about, as the task took them, each in a text that Show reads and draws.
// A side of a comparison that is a list has the empty text.
func Drawn(result Result) (texts []string) {
	for _, spec := range specsOf(result) {
		switch {
		case spec == nil:
			texts = append(texts, "")
		case len(spec.Positions) > 0:
			// TOML has no room for the places of the nodes.
			texts = append(texts, graph.PlacedDagitty(spec))
		default:
			texts = append(texts, graph.TOML(spec))
		}
	}
	return texts
}

func specsOf(result Result) (specs []*structure.Spec) {
	switch r := result.(type) {
	case *RunResult:
		specs = append(specs, r.Cone.Spec)
	case *ImplicationsResult:
		specs = append(specs, r.List.Spec)
	case *PolytopeResult:
		specs = append(specs, r.Polytope.Spec)
	case *BoundResult:
		specs = append(specs, r.Bound.Spec)
	case *CompareResult:
		specs = append(specs, r.Comparison.Sides[0].Spec, r.Comparison.Sides[1].Spec)
	case *ProveResult:
		if r.Answer.Verdict != nil && r.Answer.Spec.Graph != nil {
			specs = append(specs, r.Answer.Spec)
		}
	case *CheckResult:
		for _, c := range r.Checks {
			specs = append(specs, c.Spec)
		}
	}
	return specs
}
