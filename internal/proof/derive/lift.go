package derive

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
)

// Lift returns, by set, entropies that obey every premise and are a positive
// multiple of some values on some sets. If there are none, it returns the
// instances of axioms that help to show so. Some value must be positive.
func (p *Premises) Lift(
	ctx context.Context, sets []entropy.Set, values exact.Vector,
) (exact.Vector, []model.Premise, error) {
	// Take a set R with a positive value. The entropies are a multiple of the values
	// exactly when value(R)·H(S) = value(S)·H(R) for each S, so assume that.
	reference := slices.IndexFunc(values, func(v exact.Int) bool { return v.Sign() > 0 })
	referenceEntropy := p.system.Forms[sets[reference]]
	var proportional namedRows
	for i, set := range sets {
		row := exact.Combine(values[reference], p.system.Forms[set], values[i].Neg(), referenceEntropy)
		proportional.addEquality(row, model.Premise{})
	}
	prover := p.with(proportional).NewProver()
	defer prover.Close()

	// The multiple is positive if H(R) is, so a lift is a counterexample to -H(R) ≥ 0.
	verdict, lift, err := prover.solve(ctx, referenceEntropy.Neg())
	if !verdict.Member {
		return lift, nil, err
	}
	var used []model.Premise
	for _, w := range verdict.Weights {
		if name := prover.names[w.Col]; name.Kind == model.Axiom {
			used = append(used, name.Premise)
		}
	}
	return nil, used, err
}
