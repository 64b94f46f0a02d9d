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
	budget  = 12_000_000
	mostLPs = 1000
	// Building a larger system would use up the budget.
	maxFormNodes = 10
)

// inequalities returns the facets of a form's cone that are not Shannon's and
// need all its nodes, and whether the budget was enough to find them all.
func inequalities(ctx context.Context, f model.Form) (lines []entropy.Formula, finished bool, err error) {
	if len(f.Parents)+len(f.Faces) > maxFormNodes {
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
	facets, finished, err := hull.Search{Problem: p}.Sample(ctx, min(mostLPs, budget/(p.Dim*len(p.Rows)+1)))
	d := s.Export(p.Describe(facets))
	return news(kept, basic, d), finished, err
}

func specOf(f model.Form) *structure.Spec {
	l, observed := f.Lineage(), entropy.Set(1)<<len(f.Parents)-1
	spec := &structure.Spec{Keep: subsets(observed)}
	for v := range l.Parents {
		spec.Variables = append(spec.Variables, string(rune('A'+v)))
	}
	spec.Graph = l.Graph(spec.Variables, ^observed)
	return spec
}

// subsets returns the non-empty subsets of the first few nodes, sorted.
func subsets(all entropy.Set) (sets []entropy.Set) {
	for set := range all {
		sets = append(sets, set+1)
	}
	slices.SortFunc(sets, entropy.Set.Compare)
	return sets
}

// news writes the facets that no smaller set of nodes and no Shannon inequality gives.
func news(kept model.Coordinates, basic []entropy.Information, d cone.Description) (lines []entropy.Formula) {
	span, all := exact.Span(d.Equalities), model.Union(kept.Sets)
	var shannon exact.RowSet
	var vanishing []exact.Row
	for _, m := range basic {
		if row := span.Reduce(kept.Information(m)); len(row) > 0 {
			shannon.Add(row)
		} else {
			vanishing = append(vanishing, kept.Information(m))
		}
	}
	var smaller []*exact.Echelon
	for x := range all.Members() {
		without := exact.Span(d.Equalities)
		for col, set := range kept.Sets {
			if set>>x&1 == 0 {
				without.Add(exact.Unit(col))
			}
		}
		smaller = append(smaller, without)
	}
	for _, row := range d.Inequalities {
		if shannon.Index(row) < 0 && !slices.ContainsFunc(smaller, func(e *exact.Echelon) bool { return len(e.Reduce(row)) == 0 }) {
			lines = append(lines, shortest(kept, row, vanishing))
		}
	}
	return lines
}

// shortest adds independences to a row for as long as its formula gets shorter.
func shortest(kept model.Coordinates, row exact.Row, vanishing []exact.Row) entropy.Formula {
	best := kept.Relation(row, false).Short()
	for improved := true; improved && len(best.Summands) > 2; {
		improved = false
		for _, zero := range vanishing {
			for _, sign := range []exact.Int{exact.One, exact.One.Neg()} {
				other := exact.Combine(exact.One, row, sign, zero)
				if len(other) > len(row) {
					continue
				}
				if f := kept.Relation(other, false).Short(); len(f.Summands) < len(best.Summands) {
					best, row, improved = f, other, true
				}
			}
		}
	}
	return best
}
