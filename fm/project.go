package fm

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
)

// Projection is the shadow of a System on some of its variables.
//
// Its constraints are the unique minimal description, in coprime integers: the
// equalities in reduced form, then the facets. The whole space has none, and
// the empty set has only -1 ≥ 0.
type Projection struct {
	System
	Empty bool
	// Complete is false for a run that was stopped. Its constraints are valid,
	// but some may be missing and some redundant.
	Complete bool
	// Method names the method that finished first.
	Method string

	source  System
	keep    []int
	outcome *cone.Outcome
}

// Project eliminates all variables of s but those numbered in keep. The result
// has them in the order of keep.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the error together with a
// Projection that is not Complete. After any other error the Projection is nil.
func Project(ctx context.Context, s System, keep []int, options Options) (*Projection, error) {
	problem, err := s.homogenise(keep)
	if err != nil {
		return nil, err
	}
	outcome, err := ProjectCone(ctx, problem, options)
	if outcome == nil {
		return nil, err
	}
	p := &Projection{Complete: outcome.Complete, Method: string(outcome.Method), source: s, keep: keep, outcome: outcome}
	for _, i := range keep {
		p.Variables = append(p.Variables, s.Variables[i])
	}
	d, scale := outcome.Description(), exact.Unit(scaleColumn)
	if p.Empty = slices.ContainsFunc(d.Equalities, scale.Equal); p.Empty {
		p.Constraints = []Constraint{constraint(scale.Neg(), keep, false)}
		return p, err
	}
	for i, row := range slices.Concat(d.Equalities, d.Inequalities) {
		if !row.Equal(scale) {
			p.Constraints = append(p.Constraints, constraint(row, keep, i < len(d.Equalities)))
		}
	}
	return p, err
}
