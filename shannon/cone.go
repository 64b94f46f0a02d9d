// Package shannon computes the entropic constraints of a causal structure: it
// takes the elemental Shannon inequalities on all variables, adds the
// d-separations and the spec's constraints, and projects onto the kept
// coordinates.
//
// The result is the Shannon outer bound for classical latent variables. Every
// distribution from the structure obeys it, but a vector that obeys it need
// not come from any distribution.
package shannon

import (
	"context"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
)

// Cone is the marginal cone of a spec. It depends on the spec alone, not on how
// it was computed.
type Cone struct {
	Spec *instances.Spec
	// Equalities are a basis of those that hold on the cone.
	Equalities []Equality
	// Inequalities are the facets: Shannon ones first, then class by class.
	Inequalities []Inequality
}

// Equality is one equality of a Cone.
type Equality struct {
	entropy.Relation
	// Short is the same relation in (conditional) informations.
	Short entropy.Formula
}

// Inequality is one facet of a Cone.
type Inequality struct {
	entropy.Relation
	// Short is the same relation in (conditional) informations.
	Short entropy.Formula
	// Shannon says that it holds for any distribution because it is elemental
	// in the kept coordinates. The other facets come from the structure.
	Shannon bool
	// Class numbers, from 1, the facets that the spec's symmetries exchange.
	Class int
}

// Marginal computes the marginal cone of spec.
func Marginal(ctx context.Context, spec *instances.Spec, options fm.Options) (*Cone, error) {
	s, err := newSystem(ctx, spec)
	if err != nil {
		return nil, err
	}
	d, err := fm.ProjectCone(ctx, &s.Problem, options)
	if err != nil {
		return nil, err
	}
	return s.present(d, symmetries(spec)), nil
}

// List returns the cone's relations, equalities first.
func (c *Cone) List() entropy.List {
	list := entropy.List{Variables: c.Spec.Variables}
	for _, e := range c.Equalities {
		list.Relations = append(list.Relations, e.Relation)
	}
	for _, q := range c.Inequalities {
		list.Relations = append(list.Relations, q.Relation)
	}
	return list
}
