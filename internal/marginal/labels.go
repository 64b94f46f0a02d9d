package marginal

// Which lines are the structure's own, when only some coordinates are kept.
//
// With all subsets kept, a facet that Shannon's inequalities imply is one of them,
// and present.go finds it in its dictionary. Otherwise it can be a sum of several,
// in which the coordinates that are not kept cancel, such as
// H(A,B) ≤ H(A,C) + H(B,C). Only an LP in all the subsets tells.

import (
	"context"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// keepsJoint reports whether the joint entropy of all kept variables is kept.
func (p *presenter) keepsJoint() bool { return p.kept.Has(model.Union(p.kept.Sets)) }

// takesJointForGranted reports whether a line is to count as Shannon's when it
// follows from his inequalities in coordinates that are not kept.
//
// In a marginal scenario it is not: that the marginals have one joint distribution
// is the very thing that a classical structure adds. A spec is no such scenario if
// it keeps a set without its subsets, or has a graph with no latent node.
func (p *presenter) takesJointForGranted() bool {
	for _, set := range p.kept.Sets {
		for v := range set.Members() {
			if !p.kept.Has(set &^ (1 << v)) {
				return true
			}
		}
	}
	if p.keepsJoint() {
		return false // all subsets are kept, so there is nothing to tell
	}
	return p.spec.Graph != nil && p.spec.Observed() == p.spec.All()
}

// Limits on the LPs, which have 2ⁿ coordinates for n variables. They decide which
// lines are marked as Shannon's, so a change to them changes the output.
const (
	// maxShared is the most kept variables for which one LP serves all lines. Past
	// it, each line is tried among the variables that it mentions.
	maxShared = 8
	// maxTried is the most variables in a line that is tried at all.
	maxTried = 10
)

// baseline decides what follows from Shannon's inequalities and some equalities.
type baseline struct {
	names      []string
	all        entropy.Set // the kept variables
	equalities []entropy.Relation
	graph      *dag.Graph // unless it is nil, its d-separations are assumed too
	provers    map[entropy.Set]baselineProver
}

type baselineProver struct {
	*derive.Prover
	model *model.Model
}

// newBaseline assumes the equalities and, if a graph is given, its d-separations.
func (p *presenter) newBaseline(equalities []entropy.Relation, g *dag.Graph) *baseline {
	return &baseline{
		names:      p.spec.Variables,
		all:        model.Union(p.kept.Sets),
		equalities: equalities,
		graph:      g,
		provers:    map[entropy.Set]baselineProver{},
	}
}

// assumed returns the baseline's equalities among some variables.
func (b *baseline) assumed(nodes entropy.Set) (within []entropy.Relation) {
	for _, r := range b.equalities {
		if model.Mentioned(r)&^nodes == 0 {
			within = append(within, r)
		}
	}
	for m := range model.Elemental(nodes) {
		if model.Separated(b.graph, m) {
			within = append(within, m.Formula(true).Relation())
		}
	}
	return within
}

// prover returns the prover for some variables, and builds it on first use.
func (b *baseline) prover(ctx context.Context, nodes entropy.Set) (baselineProver, error) {
	if p, ok := b.provers[nodes]; ok {
		return p, nil
	}
	spec := &structure.Spec{Variables: b.names, Keep: []entropy.Set{nodes}, Constraints: b.assumed(nodes)}
	m, err := model.ForCone(spec)
	if err != nil {
		return baselineProver{}, err
	}
	system, err := m.System(ctx)
	if err != nil {
		return baselineProver{}, err
	}
	premises, err := derive.NewPremises(ctx, system)
	if err != nil {
		return baselineProver{}, err
	}
	p := baselineProver{premises.NewProver(), m}
	b.provers[nodes] = p
	return p, nil
}

func (b *baseline) close() {
	for _, p := range b.provers {
		p.Close()
	}
}

// implies reports whether r is shown to follow.
func (b *baseline) implies(ctx context.Context, r entropy.Relation) (bool, error) {
	nodes := b.all
	if nodes.Len() > maxShared {
		nodes = model.Mentioned(r)
	}
	if nodes.Len() > maxTried {
		return false, nil
	}
	p, err := b.prover(ctx, nodes)
	if err != nil {
		return false, err
	}
	for _, claim := range derive.Halves(p.model.Import(r)) {
		_, counterexample, err := p.Decide(ctx, claim)
		if err != nil || counterexample != nil {
			return false, err
		}
	}
	return true, nil
}

// correctLabels marks as Shannon's the classes that follow from his inequalities
// and the equalities. It returns the value of Cone.Constrained.
func (p *presenter) correctLabels(ctx context.Context, equalities []Equality, facets []class) (bool, error) {
	// doubtful collects the lines that are neither independences nor Shannon's.
	var all, independences, doubtful []entropy.Relation
	for _, e := range equalities {
		all = append(all, e.Relation)
		if len(e.Short.Summands) == 1 && e.Short.Summands[0].B != 0 {
			independences = append(independences, e.Relation)
		} else {
			doubtful = append(doubtful, e.Relation)
		}
	}

	shannon := p.newBaseline(all, nil)
	defer shannon.close()
	for _, members := range facets {
		if !members.causal() {
			continue
		}
		// By symmetry, one member answers for its class.
		follows, err := shannon.implies(ctx, members[0].Relation)
		if err != nil {
			return false, err
		}
		if !follows {
			doubtful = append(doubtful, members[0].Relation)
		}
		for i := range members {
			members[i].Shannon = follows
		}
	}

	// A doubtful line may still follow from independences that the kept coordinates
	// cannot express. The cone is constrained only if one does not.
	independent := p.newBaseline(independences, p.spec.Graph)
	defer independent.close()
	for _, r := range doubtful {
		follows, err := independent.implies(ctx, r)
		if err != nil {
			return false, err
		}
		if !follows {
			return true, nil
		}
	}
	return false, nil
}
