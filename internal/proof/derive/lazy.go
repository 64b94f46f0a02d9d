package derive

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// settle returns weights that make the target from the prover's rows or else, by
// set, entropies that obey every premise and make it negative. Instances of
// axioms join the rows as the LP's points break them.
func (p *Prover) settle(ctx context.Context, target exact.Row) (lp.Verdict, exact.Vector, error) {
	s := p.system
	for {
		v, err := p.lp.Decide(ctx, target)
		if err != nil || v.Member {
			return v, nil, err
		}
		var more ledger
		// Where the cone is flat, rows that were left out can be sums of each other.
		for k, row := range s.Problem.Inequalities {
			if row.SignAt(v.Point) < 0 {
				more.add(row, s.Inequalities[k], false)
			}
		}
		if h := s.Entropies(v.Point); more.rows == nil {
			instances, err := s.Model.Violated(ctx, h, 4*len(s.Sets))
			if err != nil || len(instances) == 0 {
				return v, h, err
			}
			var seen exact.RowSet
			for _, instance := range instances {
				row := s.Substitute(s.Model.Terms(instance))
				if _, fresh := seen.Add(row); fresh && len(more.rows) <= len(s.Sets) {
					more.add(row, instance, false)
				}
			}
		}
		p.Close()
		*p = *p.with(more).NewProver()
	}
}

// with returns the premises with some more rows. Other provers may share p.
func (p *Premises) with(more ledger) *Premises {
	all := ledger{slices.Concat(p.rows, more.rows), slices.Concat(p.entries, more.entries)}
	return &Premises{p.system, all, lp.NewMatrix(all.rows, len(p.system.Sets), nil)}
}

// Lift returns, by set, entropies that obey every premise and are a positive
// multiple of some values on some sets. If there are none, it returns the
// instances of axioms that help to show so. The values must not all be 0.
func (p *Premises) Lift(ctx context.Context, sets []entropy.Set, values exact.Vector) (exact.Vector, []model.Premise, error) {
	forms, anchor := p.system.Forms, slices.IndexFunc(values, func(v exact.Int) bool { return v.Sign() > 0 })
	var pins ledger
	for i, set := range sets {
		pins.add(exact.Combine(values[anchor], forms[set], values[i].Neg(), forms[sets[anchor]]), model.Premise{}, true)
	}
	prover := p.with(pins).NewProver()
	defer prover.Close()
	v, h, err := prover.settle(ctx, forms[sets[anchor]].Neg())
	var used []model.Premise
	for _, w := range v.Weights {
		if e := prover.entries[w.Col]; v.Member && e.Kind == model.Axiom {
			used = append(used, e.Premise)
		}
	}
	return h, used, err
}
