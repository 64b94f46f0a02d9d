package derive

// The choice of a model.
//
// The normal form of a spec is the cheapest model in which to decide a relation,
// but a proof there may speak of roots and functions that the user never wrote. The
// model in the spec's own nodes (Model.Own) gives the same answer and a proof in
// familiar terms, and may be far larger. So the normal form decides, and the other
// model is asked only for a better proof, and only if it is small.

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// answer is the outcome of find, in the nodes of its Model.
type answer struct {
	Model *model.Model
	// Proofs has one for each half of the relation, if it follows.
	Proofs []Proof
	// Otherwise these entropies, by set, obey every premise and break it.
	Counterexample exact.Vector
}

// Up to this many nodes, a proof is sought among all elemental terms, and not
// only among those that substitution leaves. It is then usually shorter.
// For the last facet of `triangle` (6 nodes) that gives 26 steps, not 31, and of `hub` (7) 53,
// not 56, both in under 0.1 s. For that of `pairs` (10) it takes 5.8 s in place of 0.09 s.
const maxUnsubstituted = 7

// These limit the wait for a proof in the spec's own nodes, which is only a
// courtesy: the normal form gives the same answer.
const (
	maxOwnNodes   = 14
	maxOwnColumns = 800
)

// find decides one relation, in the model that the top of this file chooses.
func find(ctx context.Context, spec *structure.Spec, r entropy.Relation) (*answer, error) {
	m, err := model.ForRelation(spec, r)
	if err != nil {
		return nil, err
	}
	// Where the normal form leaves out no node, it would only be a detour.
	if n := len(m.Names); m.Normal && spec.Graph != nil && n > maxUnsubstituted && n == len(spec.Variables) {
		if own := m.Own(); own != nil && len(own.Names) == n {
			if a, err := decideIfSmall(ctx, own, r); a != nil || err != nil {
				return a, err
			}
		}
	}
	s, err := systemOf(ctx, m)
	if err != nil {
		return nil, err
	}
	a, err := decideIn(ctx, s, r)
	if err != nil || !m.Normal || !a.needsNormalForm() {
		return a, err
	}
	inOwnNodes, err := decideIfSmall(ctx, m.Own(), r)
	return cmp.Or(inOwnNodes, a), err
}

// decideIfSmall returns nil if there is no model, or it is out of reach.
func decideIfSmall(ctx context.Context, own *model.Model, r entropy.Relation) (*answer, error) {
	if own == nil || len(own.Names) > maxOwnNodes {
		return nil, nil
	}
	s, err := systemOf(ctx, own)
	if err != nil || len(s.Sets) > maxOwnColumns {
		return nil, err
	}
	return decideIn(ctx, s, r)
}

func systemOf(ctx context.Context, m *model.Model) (*model.System, error) {
	if len(m.Names) <= maxUnsubstituted {
		return m.Unsubstituted(ctx)
	}
	return m.System(ctx)
}

// decideIn decides a relation, which is in the spec's variables, in one system.
func decideIn(ctx context.Context, s *model.System, r entropy.Relation) (*answer, error) {
	premises, err := NewPremises(ctx, s)
	if err != nil {
		return nil, err
	}
	prover := premises.NewProver()
	defer prover.Close()
	a := &answer{Model: s.Model}
	for _, claim := range Halves(s.Model.Import(r.Normal())) {
		// Decide gathers the rows that Brief needs. Its own proof is the long one.
		_, counterexample, err := prover.Decide(ctx, claim)
		if counterexample != nil || err != nil {
			return &answer{Model: s.Model, Counterexample: counterexample}, err
		}
		proof, err := prover.Brief(ctx, claim)
		if err != nil {
			return nil, err
		}
		a.Proofs = append(a.Proofs, proof)
	}
	return a, nil
}

// needsNormalForm reports whether some step fails in the graph as written, with
// each root read as the node that it stands in for.
func (a *answer) needsNormalForm() bool {
	failsAsWritten := func(s Step) bool {
		if s.Kind == model.Separation {
			return !model.Separated(a.Model.Spec.Graph, model.Rename(s.Information, a.Model.Origin))
		}
		return s.Kind == model.Function
	}
	return slices.ContainsFunc(a.Proofs, func(p Proof) bool { return slices.ContainsFunc(p.Steps, failsAsWritten) })
}
