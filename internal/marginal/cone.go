// Package marginal computes the cone of a spec: it projects the model's system,
// and chooses the words for the result.
package marginal

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/proof/writer"
	"github.com/causalent/causalent/internal/structure"
)

// Cone is the marginal cone of a spec. Its relations depend on the spec alone,
// not on how they were computed.
type Cone struct {
	Spec *structure.Spec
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
	// Scenario says that the joint distribution of the marginals is not taken for
	// granted, so that the lines which it alone gives count as causal.
	Scenario bool
	// Disinherited says that a checkpoint called for copies without their inherited symmetries.
	// Only a run that starts without that checkpoint uses them.
	Disinherited bool
	// Method names the method that finished first.
	Method string

	projection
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
	// Shannon says that it holds for any distribution because it follows from
	// Shannon's inequalities. The other facets come from the structure.
	Shannon bool
	// Implied marks, in a cone that is not Complete, a line that a few nodes or an
	// e-separation give, and not the engines. These come first.
	Implied bool
	// Class numbers, from 1, the facets that the spec's symmetries exchange. It is 0
	// where a stopped run had no time to find them.
	Class int
}

// Compute computes the marginal cone of spec. It works in the normal form,
// unless the spec asks to be taken literally or options name elimination steps.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the
// error together with a Cone that is not Complete. After any other error the
// Cone is nil.
func Compute(ctx context.Context, spec *structure.Spec, options project.Options) (*Cone, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	namesSteps := options.Replay != nil || options.OnStep != nil
	if len(spec.Axioms) > 0 && (namesSteps || options.Checkpoint != "") {
		return nil, errRounds
	}
	// The steps are named by the spec's own nodes, some of which the normal form lacks.
	source := spec
	if namesSteps {
		source = model.AsWritten(spec)
		options.Replay = respell(options.Replay, spec.Variables)
	}
	options.Stepwise = options.Stepwise || source.Literal
	m, err := model.ForCone(source)
	if err != nil {
		return nil, err
	}

	// A stopped run still has to put what it knows into words, so that outlasts ctx.
	grace, cancel := pace.Outlast(ctx, gracePeriod)
	defer cancel()
	fallback := startFallback(ctx, spec, options.Threads)
	defer fallback.cancel()

	p := newPresenter(spec)
	found, err := p.project(ctx, m, options)
	outcome := found.outcome
	if outcome == nil {
		return nil, err
	}
	var d cone.Description
	if found.system != nil {
		d = found.system.Export(outcome.Description())
	}
	var c *Cone
	if outcome.Complete {
		c, err = p.present(grace, d, true, nil)
		if err != nil {
			// The time ran out between the last facet and the last word.
			outcome.Complete = false
			outcome.Method = ""
			err = context.Cause(ctx)
		}
	}
	if !outcome.Complete {
		c = p.partial(grace, d, outcome.Problem != nil, fallback.result())
	}
	c.Complete = outcome.Complete
	c.Method = string(outcome.Method)
	c.projection = found
	c.Disinherited = len(found.model.Inherited) < len(m.Inherited)
	return c, err
}

// projection is what the engines were given and what they found. A Cone keeps it
// for its rays and its certificate.
type projection struct {
	model      *model.Model
	system     *model.System // nil if the run stopped before it was built
	outcome    *cone.Outcome // nil after an error that leaves nothing to report
	symmetries [][]int
	lifts      []exact.Vector // with axioms: one for each class of rays
}

// project builds the system of m and runs the engines on it.
func (p *presenter) project(ctx context.Context, m *model.Model, options project.Options) (projection, error) {
	found := projection{model: m, outcome: new(cone.Outcome), symmetries: p.symmetries}
	err := pace.Within(ctx, 1, options.Memory, func(ctx context.Context) (err error) {
		found.system, err = p.system(ctx, m, options.Checkpoint)
		return err
	})
	if err != nil {
		return found, err
	}
	found.model = found.system.Model // a checkpoint may have called for the literal one
	if len(m.Axioms) > 0 {
		found.outcome, found.lifts, err = projectInRounds(ctx, found.system, p.symmetries, options)
	} else {
		found.outcome, err = project.Run(ctx, &found.system.Problem, options)
	}
	return found, err
}

// system returns the system to project: a section of that of m, unless a checkpoint was
// made from the whole of it, from the spec as written, or from copies that inherit nothing.
func (p *presenter) system(ctx context.Context, m *model.Model, saved string) (*model.System, error) {
	advised := func(s *model.System, err error) (*model.System, error) {
		if err == nil {
			s.Advise(p.kept, p.basic, p.symmetries)
		}
		return s, err
	}
	s, err := advised(m.Projected(ctx))
	if err == nil && s.IsSection() && checkpoint.Foreign(saved, &s.Problem) {
		s, err = advised(m.System(ctx))
	}
	if err == nil && m.Normal && checkpoint.Foreign(saved, &s.Problem) {
		if literal, err := model.ForCone(model.AsWritten(m.Spec)); err == nil {
			return advised(literal.System(ctx))
		}
	}
	if err == nil && len(m.Inherited) > 0 && checkpoint.Foreign(saved, &s.Problem) {
		return p.system(ctx, m.Disinherited(), saved)
	}
	return s, err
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

// respell writes each name of a saved order as this spec would, so that the
// order survives a change in the order of the nodes.
func respell(order, variables []string) []string {
	out := slices.Clone(order)
	for i, name := range order {
		r, err := entropy.ParseRelation(name+" >= 0", variables)
		if err == nil && len(r.Terms) == 1 {
			out[i] = entropy.Information{A: r.Terms[0].Set}.Text(variables)
		}
	}
	return out
}

// Certificate returns JSON evidence that the cone is valid and, if it is
// Complete, that it is. If ctx ends, it returns the error together with the
// evidence for the lines proved so far.
func (c *Cone) Certificate(ctx context.Context) ([]byte, error) {
	job := writer.Structure{
		Model:      c.model,
		System:     c.system,
		Outcome:    c.outcome,
		Symmetries: c.symmetries,
		Lifts:      c.lifts,
		Lines:      c.List().Relations,
	}
	for k := range c.Equalities {
		job.Proved = append(job.Proved, k)
	}
	// The members of a class are images of each other, so a proof of the first serves all.
	for i, q := range c.Inequalities {
		if i == 0 || q.Class == 0 || q.Class != c.Inequalities[i-1].Class {
			job.Proved = append(job.Proved, len(c.Equalities)+i)
		}
	}
	return job.Certificate(ctx)
}
