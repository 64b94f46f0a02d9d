package elimination

// Pair tests among the suspects that the pool of rays leaves.
//
// The sum of the known rays on two facets is 0 on them and on their suspects, and positive on all
// other facets. Adding enough of it to any point mends those others. So the two are adjacent in the
// cone exactly when they are so among the suspects alone.
//
// A pair is tested in three steps. First, balance.go drops each suspect that has an entry which
// nothing among the pair and the other suspects can cancel, and repeats that. If no suspect is
// left, the pair is adjacent. Otherwise an LP on the suspects decides. New rays are sought on
// the pairs that leave many suspects.

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/elimination/pool"
)

// thirdFacetsByPool is thirdFacets among the suspects alone. It reports false if it has no verdict.
func (s *adjacencyStage) thirdFacetsByPool(ctx context.Context, worker int, i, j int32) ([]int32, bool, error) {
	s.scratch[worker] = s.pool.OfPair(i, j, s.scratch[worker])
	suspects := s.supports().balanced(i, j, s.scratch[worker])
	if s.pool.Charge(len(suspects)) {
		s.tests.Add(1)
		both := exact.Combine(exact.One, s.system[i], exact.One, s.system[j])
		if err := s.pool.Grow(ctx, s.team().Prover(worker), both, suspects); err != nil {
			return nil, false, err
		}
	}
	switch {
	case len(suspects) == 0:
		return nil, true, nil
	case len(suspects) > pool.MaxSuspects:
		return nil, false, nil
	}
	return s.thirdFacetsAmong(ctx, worker, i, j, suspects)
}

// thirdFacetsAmong decides a pair in the cone of its two facets and the suspects.
func (s *adjacencyStage) thirdFacetsAmong(
	ctx context.Context, worker int, i, j int32, suspects []int32,
) ([]int32, bool, error) {
	a, b := s.system[i], s.system[j]
	s.tests.Add(1)
	u, err := s.team().DecideAmong(ctx, worker, a, int(j), suspects)
	if err != nil || u.Member || u.Tight {
		return others(u.Weights, j), err == nil, err
	}
	// A rounded point is only nearly on facet j. One from the other side closes the gap, as in witnessed.
	s.tests.Add(1)
	v, err := s.team().DecideAmong(ctx, worker, b, int(i), suspects)
	if err != nil || v.Member || v.Tight {
		return others(v.Weights, i), err == nil, err
	}
	adjacent := exact.CmpProducts(b.Dot(u.Point), a.Dot(v.Point), a.Dot(u.Point), b.Dot(v.Point)) < 0
	return nil, adjacent, nil
}
