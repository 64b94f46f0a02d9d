package compare

import (
	"context"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/derive"
)

// differences returns the claims that the premises do not imply: all of them,
// or only the first limit.
func differences(ctx context.Context, c model.Coordinates, claims, premises []entropy.Relation, limit int) ([]Difference, error) {
	var span exact.Echelon
	for _, r := range premises {
		if r.Equality {
			span.Add(c.Row(r))
		}
	}
	var rows, shannon exact.RowSet
	for _, r := range premises {
		if row := span.Reduce(c.Row(r)); len(row) > 0 {
			rows.Add(row)
		}
	}
	var prover *lp.Prover
	var out []Difference
	for _, r := range claims {
		for _, claim := range derive.Halves(r) {
			target := span.Reduce(c.Row(claim))
			if err := pace.Check(ctx); err != nil || len(out) == limit {
				return out, err
			}
			if len(target) == 0 || rows.Index(target) >= 0 {
				continue
			}
			if prover == nil {
				prover = lp.Backend{}.NewProver(lp.NewMatrix(rows.Rows(), len(c.Sets), nil), rows.Rows())
				defer prover.Close()
				for _, m := range c.Basic() {
					shannon.Add(c.Information(m))
				}
			}
			v, err := prover.Decide(ctx, target)
			if err != nil {
				return nil, err
			}
			if v.Member {
				continue
			}
			d := Difference{Relation: r, Shannon: !r.Equality && shannon.Index(c.Row(r)) >= 0}
			for _, x := range span.Complete(v.Point).Sparse().Primitive().Dense(len(c.Sets)) {
				d.Ray = append(d.Ray, x.Big())
			}
			out = append(out, d)
			break
		}
	}
	return out, nil
}
