package derive

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Verdict is an answer in the spec's own variables, as far as those reach.
type Verdict struct {
	Spec     *structure.Spec
	Relation entropy.Relation
	// Proofs has one for each half of the relation, if it follows. The claims are
	// in the spec's variables, and the steps in the nodes of the Model.
	Proofs []Proof
	// Otherwise these coprime entropies, by set, obey every premise and break it.
	// A set whose systems never coexist has none.
	Counterexample []*big.Int

	// Variables names the variables of the steps and the counterexample.
	Variables []string
	// Rewritten says that some step holds only in the normal form.
	Rewritten bool
	// Sources has the children of each variable that is a root of the normal form.
	Sources map[int]entropy.Set
	// Model is where the relation was decided.
	Model *model.Model

	to []int // by node of the model: its place among the Variables
}

// Sum returns the informations, in the Variables, that add up to a step's premise.
func (v *Verdict) Sum(s Step) []entropy.Summand {
	sum := slices.Clone(v.Model.Sum(s.Premise))
	for i := range sum {
		sum[i].Information = model.Rename(sum[i].Information, v.to)
	}
	return sum
}

// Entropy returns the counterexample's value at a set of the spec's named variables.
func (v *Verdict) Entropy(set entropy.Set) *big.Int {
	return v.Counterexample[v.Model.Nodes(set).Rename(v.to)]
}

// Decide decides whether a relation follows from a spec.
func Decide(ctx context.Context, spec *structure.Spec, r entropy.Relation) (*Verdict, error) {
	a, err := find(ctx, spec, r)
	if err != nil {
		return nil, err
	}
	return verdictOf(spec, r, a), nil
}

// verdictOf chooses the variables in which an answer is shown.
func verdictOf(spec *structure.Spec, r entropy.Relation, a *answer) *Verdict {
	m, h := a.Model, a.Counterexample
	v := &Verdict{Spec: spec, Relation: r, Variables: spec.Variables, Model: m, to: m.Origin}
	switch {
	case m.Quantum != 0 || len(m.Copies) > 0:
		// The spec has no names for the parts of a quantum variable, or for copies.
		v.useModelNodes(h)
		for set := range h {
			if !m.Exists(entropy.Set(set)) {
				v.Counterexample[set] = nil
			}
		}
	case h != nil && len(spec.Variables) <= entropy.MaxVariables:
		v.Counterexample = coprime(m.Restore(h))
	case h != nil:
		// The spec has too many variables to list an entropy for each set.
		v.useModelNodes(h)
		v.Sources = sources(m, v.to)
	case a.needsNormalForm():
		// Each root takes the place, but not the name, of the latent node that it stands in for.
		v.Rewritten = true
		v.Sources = sources(m, m.Origin)
		v.Variables = slices.Clone(spec.Variables)
		for root := range m.Roots.Members() {
			v.Variables[m.Origin[root]] = m.Names[root]
		}
	}
	for half, proof := range a.Proofs {
		proof.Claim = Halves(r.Normal())[half]
		v.Proofs = append(v.Proofs, proof)
	}
	return v
}

// useModelNodes makes the model's nodes the Variables, with the counterexample h if there is one.
func (v *Verdict) useModelNodes(h exact.Vector) {
	v.Variables = v.Model.Names
	v.to = perm.Identity(len(v.Model.Names))
	v.Counterexample = coprime(h)
}

// sources returns the roots of a normal form with their children, renumbered.
func sources(m *model.Model, to []int) map[int]entropy.Set {
	out := map[int]entropy.Set{}
	for root := range m.Roots.Members() {
		out[to[root]] = model.NewLineage(m.Graph).Children[root].Rename(to)
	}
	return out
}

// coprime returns the positive multiple of values whose entries are coprime.
func coprime(values exact.Vector) []*big.Int {
	var out []*big.Int
	for _, v := range values.Sparse().Primitive().Dense(len(values)) {
		out = append(out, v.Big())
	}
	return out
}
