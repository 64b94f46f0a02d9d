package fm

import (
	"context"
	"math/big"
	"slices"
)

// Point returns a solution of s, with one value for each variable, or false if
// there is none.
//
// This is the back-substitution of the paper's Corollary 1. Each variable in
// turn takes a value between the bounds that remain when the earlier ones are
// fixed and the later ones eliminated: the integer nearest 0 if there is one,
// else the bound nearest 0. So the point depends on s alone.
func Point(ctx context.Context, s System, options Options) ([]*big.Rat, bool, error) {
	if len(s.Variables) == 0 {
		p, err := Project(ctx, s, nil, options)
		return nil, err == nil && !p.Empty, err
	}
	s.Constraints = slices.Clone(s.Constraints)
	point := make([]*big.Rat, len(s.Variables))
	for i := range point {
		interval, err := Project(ctx, s, []int{i}, options)
		if err != nil || interval.Empty {
			return nil, false, err
		}
		point[i] = nearestZero(interval.Constraints)
		fixed := Constraint{new(big.Rat).Neg(point[i]), make([]*big.Rat, i+1), true}
		fixed.Coefficients[i] = big.NewRat(1, 1)
		s.Constraints = append(s.Constraints, fixed)
	}
	return point, true, nil
}

// nearestZero chooses a value in a non-empty interval.
func nearestZero(interval []Constraint) *big.Rat {
	holds := func(x *big.Rat) bool {
		return !slices.ContainsFunc(interval, func(c Constraint) bool {
			v := new(big.Rat).Mul(c.Coefficients[0], x)
			return v.Add(v, c.Constant).Sign() < 0 || c.Equality && v.Sign() != 0
		})
	}
	for _, c := range interval {
		if c.Constant.Sign() >= 0 && !c.Equality {
			continue
		}
		bound := new(big.Rat).Quo(c.Constant, c.Coefficients[0])
		bound.Neg(bound)
		whole := new(big.Int).Quo(bound.Num(), bound.Denom())
		if beyond := new(big.Rat).SetInt(whole.Add(whole, big.NewInt(int64(bound.Sign())))); !bound.IsInt() && holds(beyond) {
			return beyond
		}
		return bound
	}
	return new(big.Rat)
}
