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
	"github.com/causalent/causalent/internal/checkpoint"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/model"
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

	model      *model.Model
	system     *model.System // nil if the run stopped before it was built
	outcome    *cone.Outcome
	symmetries [][]int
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
	// Implied marks, in a cone that is not Complete, a line that a few nodes or an
	// e-separation give, and not the engines. These come first.
	Implied bool
	// Class numbers, from 1, the facets that the spec's symmetries exchange. It is 0
	// where a stopped run had no time to find them.
	Class int
}

// Marginal computes the marginal cone of spec. It works in the normal form,
// unless the spec asks to be taken literally or options name elimination steps.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the
// error together with a Cone that is not Complete. After any other error the
// Cone is nil.
func Marginal(ctx context.Context, spec *instances.Spec, options fm.Options) (*Cone, error) {
	source := spec
	if options.Replay != nil || options.OnStep != nil {
		source, options.Replay = model.AsWritten(spec), respell(options.Replay, spec.Variables)
	}
	m, err := model.ForCone(source)
	if err != nil {
		return nil, err
	}
	grace, cancel := outlast(ctx, gracePeriod)
	defer cancel()
	fallback := startFallback(ctx, spec, options.Threads)
	defer fallback.cancel()

	p, outcome := newPresenter(spec), new(cone.Outcome)
	s, err := p.system(ctx, m, options.Checkpoint)
	if err == nil {
		m = s.Model
		outcome, err = fm.ProjectCone(ctx, &s.Problem, options)
	}
	if outcome == nil {
		return nil, err
	}
	var d cone.Description
	if s != nil {
		d = s.Export(outcome.Description())
	}
	var c *Cone
	if outcome.Complete {
		if c, err = p.present(grace, d, nil); err != nil {
			outcome.Complete, outcome.Method, err = false, "", context.Cause(ctx)
		}
	}
	if !outcome.Complete {
		c = p.partial(grace, d, outcome.Problem != nil, fallback.result())
	}
	c.Complete, c.Method = outcome.Complete, string(outcome.Method)
	c.model, c.system, c.outcome, c.symmetries = m, s, outcome, p.generators
	return c, err
}

// system returns the system to project: that of m, unless a checkpoint was made
// from the spec as written.
func (p *presenter) system(ctx context.Context, m *model.Model, saved string) (*model.System, error) {
	s, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	s.Advise(p.Coordinates, p.basic, p.generators)
	if !m.Literal && checkpoint.Foreign(saved, &s.Problem) {
		if literal, err := model.ForCone(model.AsWritten(m.Spec)); err == nil {
			return p.system(ctx, literal, saved)
		}
	}
	return s, nil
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
