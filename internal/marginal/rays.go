package marginal

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
)

// Ray is an extreme ray of a Cone.
type Ray struct {
	// Entropies are coprime, one for each coordinate in the spec's Keep.
	Entropies []*big.Int
	// Class numbers, from 1, the rays that the spec's symmetries exchange.
	Class int
}

// Rays returns the extreme rays of a complete cone, class by
// class. If elimination found the cone, this may take much longer than that did.
func (c *Cone) Rays(ctx context.Context) ([]Ray, error) {
	if !c.Complete {
		return nil, errors.New("only a complete cone has rays")
	}
	return raysOf(ctx, c.system, c.outcome)
}

func raysOf(ctx context.Context, s *model.System, found *cone.Outcome) ([]Ray, error) {
	err := pace.Within(ctx, found.Threads, found.Memory, func(ctx context.Context) (err error) {
		found, err = hull.Generators(ctx, found, found.Threads)
		return err
	})
	if err != nil {
		return nil, err
	}
	vectors := make([]exact.Vector, len(found.Rays))
	for i, ray := range found.Rays {
		vectors[i] = found.Problem.Lift(ray.Dense(found.Problem.Kept))
		for col, kept := range s.Problem.Keep {
			if !kept {
				vectors[i][col] = exact.Int{}
			}
		}
		vectors[i] = vectors[i].Sparse().Primitive().Dense(len(s.Sets))
	}
	slices.SortFunc(vectors, compareRays)

	var rays []Ray
	var placed exact.RowSet
	for _, v := range vectors {
		if placed.Index(v.Sparse()) >= 0 {
			continue
		}
		class := perm.Orbit(v, s.Problem.Symmetries,
			func(v exact.Vector, to []int) exact.Vector { return v.Sparse().Rename(to).Dense(len(v)) },
			func(v exact.Vector) int { k, _ := placed.Add(v.Sparse()); return k })
		slices.SortFunc(class, compareRays)
		number := 1
		if len(rays) > 0 {
			number += rays[len(rays)-1].Class
		}
		for _, member := range class {
			ray := Ray{Class: number}
			for _, col := range s.Kept {
				ray.Entropies = append(ray.Entropies, member[col].Big())
			}
			rays = append(rays, ray)
		}
	}
	return rays, nil
}

// compareRays puts rays with a small total first.
func compareRays(a, b exact.Vector) int {
	var excess exact.Int
	for i := range a {
		excess = excess.Add(a[i]).Sub(b[i])
	}
	if sign := excess.Sign(); sign != 0 {
		return sign
	}
	return slices.CompareFunc(b, a, exact.Int.Cmp)
}
