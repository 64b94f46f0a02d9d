package implied

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/structure"
)

// The budget of a form counts LPs, weighted by their size, and not seconds: so
// the list is the same on a slow machine. It is half a second at most.
const (
	budget  = 12_000_000 // LPs times the rows and the columns of each
	mostLPs = 1000       // however small they are
	// Building a larger system would use up the budget.
	maxFormNodes = 10
)

// inequalities returns the facets of a form's cone that are not Shannon's and
// need all its nodes, and whether the budget was enough to find them all.
func inequalities(ctx context.Context, f model.Form) (lines []entropy.Formula, finished bool, err error) {
	if nodesOf(f) > maxFormNodes {
		return nil, false, nil
	}
	spec := specOf(f)
	m, err := model.ForCone(spec)
	if err != nil {
		return nil, false, err
	}
	s, err := m.System(ctx)
	if err != nil {
		return nil, false, err
	}
	kept := model.NewCoordinates(spec.Keep)
	basic := kept.Basic()
	s.Advise(kept, basic, model.Symmetries(spec))
	p, err := cone.Reduce(ctx, &s.Problem, lp.Backend{})
	if err != nil {
		return nil, false, err
	}
	// The facets are valid even after a stop, so they are returned with the error.
	lps := min(mostLPs, budget/(p.Dim*len(p.Rows)+1))
	facets, finished, err := hull.Search{Problem: p}.Sample(ctx, lps)
	d := s.Export(p.Describe(facets))
	return newFacets(kept, basic, d), finished, err
}

// nodesOf counts the named nodes of a form and its roots.
func nodesOf(f model.Form) int { return len(f.Parents) + len(f.Faces) }

// specOf returns a spec that keeps all subsets of a form's named nodes.
func specOf(f model.Form) *structure.Spec {
	l := f.Lineage()
	observed := entropy.Set(1)<<len(f.Parents) - 1
	spec := &structure.Spec{Keep: structure.SubsetsOf(observed)}
	for v := range l.Parents {
		spec.Variables = append(spec.Variables, string(rune('A'+v)))
	}
	spec.Graph = l.Graph(spec.Variables, ^observed)
	return spec
}

// newFacets writes the facets that no smaller set of nodes and no Shannon inequality gives.
func newFacets(kept model.Coordinates, basic []entropy.Information, d cone.Description) (lines []entropy.Formula) {
	span := exact.Span(d.Equalities)
	var shannon exact.RowSet
	var vanishing []exact.Row
	for _, m := range basic {
		if row := span.Reduce(kept.Information(m)); len(row) > 0 {
			shannon.Add(row)
		} else {
			vanishing = append(vanishing, kept.Information(m))
		}
	}
	// A facet can be written without x if it lies in the span of the equalities and
	// the coordinates that lack x.
	var smaller []*exact.Echelon
	for x := range model.Union(kept.Sets).Members() {
		without := exact.Span(d.Equalities)
		for col, set := range kept.Sets {
			if set>>x&1 == 0 {
				without.Add(exact.Unit(col))
			}
		}
		smaller = append(smaller, without)
	}
	for _, row := range d.Inequalities {
		spans := func(e *exact.Echelon) bool { return len(e.Reduce(row)) == 0 }
		if shannon.Index(row) < 0 && !slices.ContainsFunc(smaller, spans) {
			lines = append(lines, shortest(kept, row, vanishing))
		}
	}
	return lines
}

// shortest adds independences to a row for as long as its formula gets shorter.
func shortest(kept model.Coordinates, row exact.Row, vanishing []exact.Row) entropy.Formula {
	best := kept.Relation(row, false).Short()
	// A facet that is not Shannon's has two summands at least.
	for improved := true; improved && len(best.Summands) > 2; {
		improved = false
		for _, zero := range vanishing {
			for _, sign := range []exact.Int{exact.One, exact.One.Neg()} {
				other := exact.Combine(exact.One, row, sign, zero)
				// Short is costly, and is not tried on a row with more terms.
				if len(other) > len(row) {
					continue
				}
				if f := kept.Relation(other, false).Short(); len(f.Summands) < len(best.Summands) {
					best = f
					row = other
					improved = true
				}
			}
		}
	}
	return best
}
