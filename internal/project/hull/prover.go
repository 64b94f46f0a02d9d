package hull

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// prover is the inner method's oracle: it proves an inequality, or finds a ray
// of the projection that violates it. The LP minimises it over a cross-section of the
// cone, where a random combination of valid rows is 1, so just one extreme ray is optimal.
type prover struct {
	Search
	valid []exact.Row // inequalities that span all the others
	lp    *lp.Prover  // built for the first question, which may never come
}

func (o *prover) ask(ctx context.Context, f exact.Row) (exact.Row, error) {
	if o.lp == nil {
		o.lp = o.Backend.NewProver(o.Problem.Matrix(), o.valid)
	}
	v, err := o.lp.Decide(ctx, f)
	if err != nil || v.Member {
		return nil, err
	}
	return v.Point[:o.Problem.Kept].Sparse().Primitive(), nil
}

func (o *prover) close() {
	if o.lp != nil {
		o.lp.Close()
	}
}
