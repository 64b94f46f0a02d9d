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
)

// maxDense bounds the entries of a system that is written out in full.
const maxDense = 1 << 25

// System returns the system that [Marginal] projects, and the numbers of the
// variables that it keeps. The variables are named like "H(A,B)". Those that a
// d-separation expresses by smaller sets are substituted, unless they are kept.
func System(ctx context.Context, spec *instances.Spec) (out fm.System, keep []int, err error) {
	s, err := newSystem(ctx, spec)
	if err != nil {
		return out, nil, err
	}
	rows := slices.Concat(s.Equalities, s.Inequalities)
	if len(rows) > maxDense/(len(s.sets)+1) {
		return out, nil, input.Fault(fmt.Errorf("the system has %d rows in %d variables, too many to write out", len(rows), len(s.sets)))
	}
	out.Variables = s.Names
	for k, row := range rows {
		c := fm.Constraint{Coefficients: make([]*big.Rat, len(s.sets)), Equality: k < len(s.Equalities)}
		for _, t := range row {
			c.Coefficients[t.Col] = new(big.Rat).SetInt(t.Val.Big())
		}
		out.Constraints = append(out.Constraints, c)
	}
	for _, set := range spec.Keep {
		keep = append(keep, s.column[set])
	}
	return out, keep, nil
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
