package derive

// The choice of a model.
//
// Only the nodes that the relation and the constraints name add to the cost, as the
// normal form replaces the others. With axioms or copies the graph is used as written.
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
	o, err := outlineOf(ctx, m)
	if err != nil {
		return nil, err
	}
	a, err := decideIn(ctx, o, r)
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
	o, err := outlineOf(ctx, own)
	if err != nil || o.Columns() > maxOwnColumns {
		return nil, err
	}
	return decideIn(ctx, o, r)
}

func outlineOf(ctx context.Context, m *model.Model) (*model.Outline, error) {
	if len(m.Names) <= maxUnsubstituted {
		return m.Unsubstituted(ctx)
	}
	return m.Outline(ctx)
}

// decideIn decides a relation, which is in the spec's variables, in one model.
func decideIn(ctx context.Context, o *model.Outline, r entropy.Relation) (*answer, error) {
	r = o.Model().Import(r.Normal())
	return inWholeOrSection(ctx, o, []entropy.Relation{r}, func(p *Prover) (*answer, error) { return p.answer(ctx, r) })
}

// answer decides a relation in the model's nodes.
func (p *Prover) answer(ctx context.Context, r entropy.Relation) (*answer, error) {
	a := &answer{Model: p.system.Model}
	for _, claim := range Halves(r) {
		// This gathers the rows that Brief needs.
		_, counterexample, err := p.solve(ctx, p.system.Substitute(claim.Terms))
		if counterexample != nil || err != nil {
			return &answer{Model: a.Model, Counterexample: counterexample}, err
		}
		proof, err := p.Brief(ctx, claim)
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
