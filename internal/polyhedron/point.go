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
		fixed := exact.Combine(exact.FromBig(point[i].Num()).Neg(), scale, exact.FromBig(point[i].Denom()), exact.Unit(i+1))
		s.Constraints = append(s.Constraints, cone.Constraint{Row: fixed, Equality: true})
	}
	return point, true, nil
}

// nearestZero chooses a value in a non-empty interval.
func nearestZero(interval []cone.Constraint) *big.Rat {
	at := func(c cone.Constraint, col int) *big.Rat { return new(big.Rat).SetInt(c.Row.At(col).Big()) }
	holds := func(x *big.Rat) bool {
		return !slices.ContainsFunc(interval, func(c cone.Constraint) bool {
			v := new(big.Rat).Mul(at(c, 1), x)
			return v.Add(v, at(c, 0)).Sign() < 0 || c.Equality && v.Sign() != 0
		})
	}
	for _, c := range interval {
		if at(c, 0).Sign() >= 0 && !c.Equality {
			continue
		}
		bound := new(big.Rat).Quo(at(c, 0), at(c, 1))
		bound.Neg(bound)
		whole := new(big.Int).Quo(bound.Num(), bound.Denom())
		if beyond := new(big.Rat).SetInt(whole.Add(whole, big.NewInt(int64(bound.Sign())))); !bound.IsInt() && holds(beyond) {
			return beyond
		}
		return bound
	}
	return new(big.Rat)
}
