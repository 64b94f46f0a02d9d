package shannon

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// System returns the system of a spec as written, and the numbers of the
// variables that it keeps. The variables are named like "H(A,B)". Those that a
// d-separation expresses by smaller sets are substituted, unless they are kept.
func System(ctx context.Context, spec *instances.Spec) (out fm.System, keep []int, err error) {
	s, keep, err := marginal.System(ctx, (*structure.Spec)(spec))
	out.Variables = s.Variables
	for _, c := range s.Constraints {
		dense := fm.Constraint{Coefficients: make([]*big.Rat, len(s.Variables)), Equality: c.Equality}
		for _, t := range c.Row {
			dense.Coefficients[t.Col-1] = new(big.Rat).SetInt(t.Val.Big())
		}
		out.Constraints = append(out.Constraints, dense)
	}
	return out, keep, option.Fields.Error(err)
}
