package compare

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/derive"
)

// noLimit asks differences for all that there are.
const noLimit = -1

// differences returns the claims that the premises do not imply, up to a limit.
func differences(
	ctx context.Context, c model.Coordinates, claims, premises []entropy.Relation, limit int,
) ([]Difference, error) {
	k, err := newReducedCone(ctx, c, premises)
	if err != nil {
		return nil, err
	}
	defer k.close()
	var out []Difference
	for _, r := range claims {
		if len(out) == limit {
			break
		}
		ray, err := k.counterexample(ctx, r)
		if err != nil {
			return nil, err
		}
		if ray != nil {
			out = append(out, Difference{Relation: r, Ray: ray})
		}
	}
	return out, nil
}

// reducedCone is the cone of some relations, with its equalities substituted.
type reducedCone struct {
	coordinates  model.Coordinates
	equalities   exact.Echelon
	inequalities exact.RowSet
	prover       *lp.Prover // nil until a claim needs an LP
}

func newReducedCone(ctx context.Context, c model.Coordinates, relations []entropy.Relation) (*reducedCone, error) {
	k := &reducedCone{coordinates: c}
	for _, r := range relations {
		if r.Equality {
			k.equalities.Add(c.Row(r))
		}
	}
	for _, r := range relations {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if row := k.equalities.Reduce(c.Row(r)); len(row) > 0 {
			k.inequalities.Add(row)
		}
	}
	return k, nil
}

func (k *reducedCone) close() {
	if k.prover != nil {
		k.prover.Close()
	}
}

// counterexample returns a point of the cone that breaks r, or nil if there is none.
func (k *reducedCone) counterexample(ctx context.Context, r entropy.Relation) ([]*big.Int, error) {
	dim := len(k.coordinates.Sets)
	for _, claim := range derive.Halves(r) {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		// Lists that are compared mostly have the same lines, and those need no LP.
		target := k.equalities.Reduce(k.coordinates.Row(claim))
		if len(target) == 0 || k.inequalities.Index(target) >= 0 {
			continue
		}
		if k.prover == nil {
			rows := k.inequalities.Rows()
			k.prover = lp.Backend{}.NewProver(lp.NewMatrix(rows, dim, nil), rows)
		}
		verdict, err := k.prover.Decide(ctx, target)
		if err != nil {
			return nil, err
		}
		if verdict.Member {
			continue
		}
		// The LP saw none of the substituted coordinates, so the equalities fill them in.
		var ray []*big.Int
		for _, x := range k.equalities.Complete(verdict.Point).Sparse().Primitive().Dense(dim) {
			ray = append(ray, x.Big())
		}
		return ray, nil
	}
	return nil, nil
}

// maxShannonLP is the most coordinates, those of ten variables, in which an LP decides
// whether a difference is Shannon's. Past it, only the basic informations are marked.
const maxShannonLP = 1024

// markShannon marks the differences that hold for any distribution.
func markShannon(ctx context.Context, c model.Coordinates, onlyA, onlyB []Difference) error {
	if len(onlyA)+len(onlyB) == 0 {
		return nil
	}
	var basic exact.RowSet
	for _, m := range c.Basic() {
		basic.Add(c.Information(m))
	}
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(basic.Rows(), len(c.Sets), nil))
	defer solver.Close()
	for _, list := range [][]Difference{onlyA, onlyB} {
		for i, d := range list {
			if d.Equality { // Shannon's inequalities imply none
				continue
			}
			row := c.Row(d.Relation)
			if basic.Index(row) >= 0 {
				list[i].Shannon = true
			} else if len(c.Sets) <= maxShannonLP {
				verdict, err := solver.Decide(ctx, row, lp.NoFreeRow)
				if err != nil {
					return err
				}
				list[i].Shannon = verdict.Member
			}
		}
	}
	return nil
}
