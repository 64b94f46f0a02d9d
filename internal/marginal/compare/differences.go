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
	var rows exact.RowSet
	for _, r := range premises {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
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
			}
			v, err := prover.Decide(ctx, target)
			if err != nil {
				return nil, err
			}
			if v.Member {
				continue
			}
			d := Difference{Relation: r}
			for _, x := range span.Complete(v.Point).Sparse().Primitive().Dense(len(c.Sets)) {
				d.Ray = append(d.Ray, x.Big())
			}
			out = append(out, d)
			break
		}
	}
	return out, nil
}

// markShannon finds the differences that hold for any distribution.
func markShannon(ctx context.Context, c model.Coordinates, lists ...[]Difference) error {
	const mostForLP = 1024 // coordinates; past this, only the basic ones are found
	var basic exact.RowSet
	var solver *lp.Solver
	for _, list := range lists {
		for i, d := range list {
			if solver == nil {
				for _, m := range c.Basic() {
					basic.Add(c.Information(m))
				}
				solver = lp.Backend{}.NewSolver(lp.NewMatrix(basic.Rows(), len(c.Sets), nil))
				defer solver.Close()
			}
			row := c.Row(d.Relation)
			if list[i].Shannon = !d.Equality && basic.Index(row) >= 0; list[i].Shannon || d.Equality || len(c.Sets) > mostForLP {
				continue
			}
			v, err := solver.Decide(ctx, row, lp.NoFreeRow)
			if list[i].Shannon = v.Member; err != nil {
				return err
			}
		}
	}
	return nil
}
