package derive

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
// only among those that substitution leaves.
const maxUnsubstituted = 7

// A proof in the spec's own nodes is sought in systems up to this size, where
// it takes about a second at most.
const maxOwnNodes, maxOwnColumns = 14, 800

// find decides one relation in the normal form. A proof that needs the nodes
// added there gives way to one in the spec's own, if that is within reach.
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
	own, err := decideIfSmall(ctx, m.Own(), r)
	return cmp.Or(own, a), err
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

func decideIn(ctx context.Context, s *model.System, r entropy.Relation) (*answer, error) {
	premises, err := NewPremises(ctx, s)
	if err != nil {
		return nil, err
	}
	prover := premises.NewProver()
	defer prover.Close()
	a := &answer{Model: s.Model}
	for _, claim := range Halves(s.Model.Import(r.Normal())) {
		if _, h, err := prover.Decide(ctx, claim); h != nil || err != nil {
			return &answer{Model: s.Model, Counterexample: h}, err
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
	return slices.ContainsFunc(a.Proofs, func(p Proof) bool {
		return slices.ContainsFunc(p.Steps, func(s Step) bool {
			return s.Kind == model.Function || s.Kind == model.Separation && !model.Separated(a.Model.Spec.Graph, model.Rename(s.Information, a.Model.Origin))
		})
	})
}
