package shannon

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/input"
	"github.com/causalent/causalent/internal/model"
)

// maxDense bounds the entries of a system that is written out in full.
const maxDense = 1 << 25

// System returns the system of a spec as written, and the numbers of the
// variables that it keeps. The variables are named like "H(A,B)". Those that a
// d-separation expresses by smaller sets are substituted, unless they are kept.
func System(ctx context.Context, spec *instances.Spec) (out fm.System, keep []int, err error) {
	m, err := model.ForCone(model.AsWritten(spec))
	if err != nil {
		return out, nil, err
	}
	s, err := m.System(ctx)
	if err != nil {
		return out, nil, err
	}
	rows := slices.Concat(s.Problem.Equalities, s.Problem.Inequalities)
	if len(rows) > maxDense/(len(s.Sets)+1) {
		return out, nil, input.Fault(fmt.Errorf("the system has %d rows in %d variables, too many to write out", len(rows), len(s.Sets)))
	}
	out.Variables = s.Problem.Names
	for k, row := range rows {
		c := fm.Constraint{Coefficients: make([]*big.Rat, len(s.Sets)), Equality: k < len(s.Problem.Equalities)}
		for _, t := range row {
			c.Coefficients[t.Col] = new(big.Rat).SetInt(t.Val.Big())
		}
		out.Constraints = append(out.Constraints, c)
	}
	return out, s.Kept, nil
}

// respell writes each name of a saved order as this spec would, so that the
// order survives a change in the order of the nodes.
func respell(order, variables []string) []string {
	out := slices.Clone(order)
	for i, name := range order {
		if r, err := entropy.ParseRelation(name+" >= 0", variables); err == nil && len(r.Terms) == 1 {
			out[i] = entropy.Information{A: r.Terms[0].Set}.Text(variables)
		}
	}
	return out
}
