package derive

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
)

// Verdict is an answer in the spec's own variables, as far as those reach.
type Verdict struct {
	Spec     *instances.Spec
	Relation entropy.Relation
	// Proofs has one for each half of the relation, if it follows.
	Proofs []Proof
	// Otherwise these coprime entropies, by set, obey every premise and break it.
	Counterexample []*big.Int

	// Variables names the variables of the steps and the counterexample.
	Variables []string
	// Rewritten says that some step holds only in the normal form.
	Rewritten bool
	// Sources has the children of each variable that is a root of the normal form.
	Sources map[int]entropy.Set
}

// Decide decides whether a relation follows from a spec.
func Decide(ctx context.Context, spec *instances.Spec, r entropy.Relation) (*Verdict, error) {
	a, err := find(ctx, spec, r)
	if err != nil {
		return nil, err
	}
	m, v := a.Model, &Verdict{Spec: spec, Relation: r, Variables: spec.Variables}
	switch h := a.Counterexample; {
	case h != nil && len(spec.Variables) <= entropy.MaxVariables:
		v.Counterexample = coprime(m.Restore(h))
	case h != nil:
		v.Counterexample, v.Variables, v.Sources = coprime(h), m.Names, sources(m, perm.Identity(len(m.Names)))
	case a.needsNormalForm():
		v.Variables, v.Sources, v.Rewritten = slices.Clone(spec.Variables), sources(m, m.Origin), true
		for root := range m.Roots.Members() {
			v.Variables[m.Origin[root]] = m.Names[root]
		}
	}
	for i, p := range a.Proofs {
		for k, s := range p.Steps {
			p.Steps[k].Information = model.Rename(s.Information, m.Origin)
		}
		v.Proofs = append(v.Proofs, Proof{Halves(r.Normal())[i], p.Scale, p.Steps})
	}
	return v, nil
}

// sources returns the roots of a normal form with their children, renumbered.
func sources(m *model.Model, to []int) map[int]entropy.Set {
	out := map[int]entropy.Set{}
	for root := range m.Roots.Members() {
		out[to[root]] = model.NewLineage(m.Graph).Children[root].Rename(to)
	}
	return out
}

func coprime(values exact.Vector) []*big.Int {
	out := make([]*big.Int, len(values))
	for i, v := range values.Sparse().Primitive().Dense(len(values)) {
		out[i] = v.Big()
	}
	return out
}
