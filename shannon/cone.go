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
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
)

// Cone is the marginal cone of a spec. Its relations depend on the spec alone,
// not on how they were computed.
type Cone struct {
	Spec *instances.Spec
	// Equalities are a basis of those that hold on the cone.
	Equalities []Equality
	// Inequalities are the facets: Shannon ones first, then class by class.
	Inequalities []Inequality
	// Complete is false for a run that was stopped. Its relations are valid,
	// but some may be missing and some redundant.
	Complete bool
	// Constrained says that the cone is smaller than the one that Shannon's
	// inequalities and its own conditional independences bound.
	Constrained bool
	// Method names the method that finished first.
	Method string

	system  *system
	outcome *cone.Outcome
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

const gracePeriod = 600 * time.Millisecond

// Marginal computes the marginal cone of spec.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the error together with a
// Cone that is not Complete. After any other error the Cone is nil.
func Marginal(ctx context.Context, spec *instances.Spec, options fm.Options) (*Cone, error) {
	s, err := newSystem(ctx, spec)
	if err != nil {
		if fm.Stopped(err) {
			return &Cone{Spec: spec}, err
		}
		return nil, err
	}
	s.prepareProjection()
	options.Replay = respell(options.Replay, spec.Variables)
	outcome, err := fm.ProjectCone(ctx, &s.Problem, options)
	if outcome == nil {
		return nil, err
	}
	d := outcome.Description()
	if outcome.Problem == nil {
		d.Inequalities = exact.Distinct(s.Known)
	}
	// Choosing the words may outlast ctx, but only briefly.
	grace, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(gracePeriod, cancel) })()
	c, late := s.present(grace, d)
	if late != nil {
		c, outcome.Complete, outcome.Method = s.plain(d), false, ""
		err = context.Cause(ctx)
	}
	c.Complete, c.Method = outcome.Complete, string(outcome.Method)
	c.system, c.outcome = s, outcome
	return c, err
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
