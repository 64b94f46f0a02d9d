package hull

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// prover is the inner method's oracle: it proves an inequality, or finds a ray
// of the projection that violates it. The LP's slice is a random combination of
// inequalities in the kept columns, so just one extreme ray is optimal.
type prover struct {
	*lp.Prover
	kept int
}

// newProver needs valid inequalities that span all the others.
func (s Search) newProver(valid []exact.Row) prover {
	return prover{s.Backend.NewProver(s.Problem.Matrix(), valid), s.Problem.Kept}
}

func (o prover) ask(ctx context.Context, f exact.Row) (exact.Row, error) {
	v, err := o.Decide(ctx, f)
	if err != nil || v.Member {
		return nil, err
	}
	return v.Point[:o.kept].Sparse().Primitive(), nil
}
