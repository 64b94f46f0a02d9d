package marginal

import (
	"context"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// Which lines are the structure's own, when only some coordinates are kept.
//
// With all subsets kept, a facet that Shannon's inequalities imply is one of them.
// Otherwise it can be their shadow, such as H(A,B) ≤ H(A,C) + H(B,C), and only an
// LP in all the subsets tells.

// In a marginal scenario, that the marginals have one joint distribution is the
// very thing that a classical structure adds. Elsewhere it is taken for granted.
func (s *presenter) takesJointForGranted() bool {
	spec, closed := s.spec, true
	for _, set := range s.Sets {
		for v := range set.Members() {
			closed = closed && s.Has(set&^(1<<v))
		}
	}
	if closed && s.Has(model.Union(s.Sets)) {
		return false // there is nothing to tell
	}
	return !closed || spec.Graph != nil && spec.Observed().Len() == len(spec.Variables)
}

// Up to the first number of variables, one LP has them all. Past it, a line is
// tried in its own, up to the second.
const allAtOnce, mostVariables = 8, 10

// baseline is Shannon's inequalities with some equalities, and no graph.
type baseline struct {
	names   []string
	all     entropy.Set
	assumed func(nodes entropy.Set) []entropy.Relation
	provers map[entropy.Set]baselineProver
}

type baselineProver struct {
	*derive.Prover
	model *model.Model
}

// newBaseline assumes the equalities and, if a graph is given, its d-separations.
func (s *presenter) newBaseline(equalities []entropy.Relation, g *dag.Graph) *baseline {
	return &baseline{s.spec.Variables, model.Union(s.Sets), func(nodes entropy.Set) []entropy.Relation {
		within := slices.DeleteFunc(slices.Clone(equalities), func(r entropy.Relation) bool { return model.Mentioned(r)&^nodes != 0 })
		for m := range model.Elemental(nodes) {
			if model.Separated(g, m) {
				within = append(within, m.Formula(true).Relation())
			}
		}
		return within
	}, map[entropy.Set]baselineProver{}}
}

func (b *baseline) close() {
	for _, p := range b.provers {
		p.Close()
	}
}

// implies reports whether r is shown to follow.
func (b *baseline) implies(ctx context.Context, r entropy.Relation) (bool, error) {
	nodes := b.all
	if nodes.Len() > allAtOnce {
		nodes = model.Mentioned(r)
	}
	if nodes.Len() > mostVariables {
		return false, nil
	}
	p, ok := b.provers[nodes]
	if !ok {
		m, err := model.ForCone(&structure.Spec{Variables: b.names, Keep: []entropy.Set{nodes}, Constraints: b.assumed(nodes)})
		if err != nil {
			return false, err
		}
		system, err := m.System(ctx)
		if err != nil {
			return false, err
		}
		premises, err := derive.NewPremises(ctx, system)
		if err != nil {
			return false, err
		}
		p = baselineProver{premises.NewProver(), m}
		b.provers[nodes] = p
	}
	for _, claim := range derive.Halves(p.model.Import(r)) {
		if _, counterexample, err := p.Decide(ctx, claim); counterexample != nil || err != nil {
			return false, err
		}
	}
	return true, nil
}

// relabel marks the classes that are shadows of Shannon's inequalities, and
// decides again whether c is constrained.
func (s *presenter) relabel(ctx context.Context, c *Cone, classes [][]Inequality) error {
	var equalities, independences, doubtful []entropy.Relation
	for _, e := range c.Equalities {
		if equalities = append(equalities, e.Relation); len(e.Short.Summands) == 1 && e.Short.Summands[0].B != 0 {
			independences = append(independences, e.Relation)
		} else {
			doubtful = append(doubtful, e.Relation)
		}
	}
	shannon, independent := s.newBaseline(equalities, nil), s.newBaseline(independences, s.spec.Graph)
	defer shannon.close()
	defer independent.close()
	for _, class := range classes {
		if class[0].Shannon {
			continue
		}
		shadow, err := shannon.implies(ctx, class[0].Relation)
		if err != nil {
			return err
		} else if !shadow {
			doubtful = append(doubtful, class[0].Relation)
		}
		for i := range class {
			class[i].Shannon = shadow
		}
	}
	c.Constrained = false
	for i := 0; i < len(doubtful) && !c.Constrained; i++ {
		follows, err := independent.implies(ctx, doubtful[i])
		if c.Constrained = !follows; err != nil {
			return err
		}
	}
	return nil
}
