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
	// Method names the method that finished first.
	Method string

	model      *model.Model
	system     *model.System // nil if the run stopped before it was built
	outcome    *cone.Outcome
	symmetries [][]int
	lifts      []exact.Vector // with axioms: one for each class of rays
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
	if len(spec.Axioms) > 0 && (options.Replay != nil || options.OnStep != nil || options.Checkpoint != "") {
		return nil, errRounds
	}
	source := spec
	if options.Replay != nil || options.OnStep != nil {
		source, options.Replay = model.AsWritten(spec), respell(options.Replay, spec.Variables)
	}
	m, err := model.ForCone(source)
	if err != nil {
		return nil, err
	}
	grace, cancel := pace.Outlast(ctx, gracePeriod)
	defer cancel()
	fallback := startFallback(ctx, spec, options.Threads)
	defer fallback.cancel()

	p, outcome := newPresenter(spec), new(cone.Outcome)
	var s *model.System
	err = pace.Within(ctx, 1, options.Memory, func(ctx context.Context) (err error) {
		s, err = p.system(ctx, m, options.Checkpoint)
		return err
	})
	var lifts []exact.Vector
	if err == nil && len(m.Axioms) > 0 {
		outcome, lifts, err = p.projectInRounds(ctx, s, options)
	} else if err == nil {
		m = s.Model
		outcome, err = project.Run(ctx, &s.Problem, options)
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
		if c, err = p.present(grace, d, true, nil); err != nil {
			outcome.Complete, outcome.Method, err = false, "", context.Cause(ctx)
		}
	}
	if !outcome.Complete {
		c = p.partial(grace, d, outcome.Problem != nil, fallback.result())
	}
	c.Complete, c.Method = outcome.Complete, string(outcome.Method)
	c.model, c.system, c.outcome, c.symmetries, c.lifts = m, s, outcome, p.generators, lifts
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
	if m.Normal && checkpoint.Foreign(saved, &s.Problem) {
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

// respell writes each name of a saved order as this spec would, so that the
// order survives a change in the order of the nodes.
func respell(order, variables []string) []string {
	out := slices.Clone(order)
	for i, name := range order {
		if r, err := entropy.ParseRelation(name+" >= 0", variables); err == nil && len(r.Terms) == 1 {
			out[i] = entropy.Information{A: r.Terms[0].Set}.Text(variables)
		}
	}
	return out
}

// Certificate returns JSON evidence that the cone is valid and, if it is
// Complete, that it is. If ctx ends, it returns the error together with the
// evidence for the lines proved so far.
func (c *Cone) Certificate(ctx context.Context) ([]byte, error) {
	job := writer.Structure{Model: c.model, System: c.system, Outcome: c.outcome, Symmetries: c.symmetries, Lifts: c.lifts, Lines: c.List().Relations}
	// The members of a class are images of each other, so one proof serves all.
	for k := range job.Lines {
		if i := k - len(c.Equalities); i <= 0 || c.Inequalities[i].Class == 0 || c.Inequalities[i].Class != c.Inequalities[i-1].Class {
			job.Proved = append(job.Proved, k)
		}
	}
	return job.Certificate(ctx)
}
