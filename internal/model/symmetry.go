package model

import (
	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/structure"
)

// Symmetries returns generators of the relabellings that keep the graph, the
// latent nodes, the kept coordinates and the set of constraints.
func Symmetries(spec *structure.Spec) [][]int {
	if len(spec.Copies) > 0 { // a step treats its variables unalike
		return nil
	}
	g := spec.Graph
	if g == nil {
		g, _ = dag.New(make([]dag.Node, len(spec.Variables)), nil) // few nodes and no edges: no error
	}
	keep := spec.Keep
	// Every symmetry of the graph keeps the subsets of the observed nodes, so those need no test.
	if AreAllSubsets(keep, spec.Observed()) {
		keep = nil
	}
	matches := NewPattern(keep, spec.Constraints).matcher(len(spec.Variables))
	return g.Symmetries(func(images []int) bool { return keepsQuantum(spec, images) && matches(images) })
}

// keepsQuantum reports whether a partial relabelling keeps the quantum nodes, and
// which copies compete for their parts.
func keepsQuantum(spec *structure.Spec, images []int) bool {
	if spec.Quantum == 0 {
		return true
	}
	for v, image := range images {
		if spec.Quantum>>v&1 != spec.Quantum>>image&1 {
			return false
		}
		// Copies of one node as written must go to copies of one node, and no others may.
		for w := range v {
			if (spec.Origin(v) == spec.Origin(w)) != (spec.Origin(image) == spec.Origin(images[w])) {
				return false
			}
		}
	}
	return true
}
