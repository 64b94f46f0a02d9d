package polyhedron

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
)

// Point returns a solution of s, or false if there is none, as fm.Point does.
func Point(ctx context.Context, s System, options project.Options) ([]*big.Rat, bool, error) {
	return PartOfPoint(ctx, s, len(s.Variables), options)
}

// PartOfPoint returns the first n values of Point's solution, without finding the others.
func PartOfPoint(ctx context.Context, s System, n int, options project.Options) ([]*big.Rat, bool, error) {
	if n == 0 {
		p, err := Project(ctx, s, nil, options)
		return nil, err == nil && !p.Empty, err
	}
	// Fix one variable at a time. Any value in its projection extends to a solution.
	s.Constraints = slices.Clone(s.Constraints)
	point := make([]*big.Rat, n)
	for i := range point {
		interval, err := Project(ctx, s, []int{i}, options)
		if err != nil || interval.Empty {
			return nil, false, err
		}
		point[i] = nearestZero(interval.Constraints)
		num, denom := exact.FromBig(point[i].Num()), exact.FromBig(point[i].Denom())
		fixed := exact.Combine(num.Neg(), scale, denom, exact.Unit(i+1))
		s.Constraints = append(s.Constraints, cone.Constraint{Row: fixed, Equality: true})
	}
	return point, true, nil
}

// nearestZero chooses a value in a non-empty interval: the integer nearest to 0 if
// there is one, and otherwise the end nearest to 0.
func nearestZero(interval []cone.Constraint) *big.Rat {
	for _, c := range interval {
		if c.Row.At(0).Sign() >= 0 && !c.Equality {
			continue // 0 satisfies it
		}
		// No constraint is redundant, so the one that shuts 0 out is the nearer end.
		end := new(big.Rat).SetFrac(c.Row.At(0).Neg().Big(), c.Row.At(1).Big())
		if end.IsInt() {
			return end
		}
		// Quo rounds towards 0, so one more step gives the first integer past the end.
		whole := new(big.Int).Quo(end.Num(), end.Denom())
		whole.Add(whole, big.NewInt(int64(end.Sign())))
		if integer := new(big.Rat).SetInt(whole); contains(interval, integer) {
			return integer
		}
		return end
	}
	return new(big.Rat)
}

func contains(interval []cone.Constraint, x *big.Rat) bool {
	num, denom := exact.FromBig(x.Num()), exact.FromBig(x.Denom())
	for _, c := range interval {
		sign := c.Row.Dot(exact.Vector{denom, num}).Sign()
		if sign < 0 || sign > 0 && c.Equality {
			return false
		}
	}
	return true
}
