package marginal

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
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
	found, err := project.Generators(ctx, found)
	if err != nil {
		return nil, err
	}
	var rays []Ray
	for i, members := range rayClasses(inSystemColumns(s, found), s.Problem.Symmetries) {
		for _, member := range members {
			ray := Ray{Class: i + 1}
			for _, col := range s.Kept {
				ray.Entropies = append(ray.Entropies, member[col].Big())
			}
			rays = append(rays, ray)
		}
	}
	return rays, nil
}

// inSystemColumns undoes the presolve on the rays that were found. Each comes back
// with coprime entries in the kept columns of s, and 0 in the others.
func inSystemColumns(s *model.System, found *cone.Outcome) []exact.Vector {
	rays := make([]exact.Vector, len(found.Rays))
	for i, ray := range found.Rays {
		v := found.Problem.Lift(ray.Dense(found.Problem.Kept))
		for col, kept := range s.Problem.Keep {
			if !kept {
				v[col] = exact.Int{}
			}
		}
		rays[i] = v.Sparse().Primitive().Dense(len(s.Sets))
	}
	return rays
}

// rayClasses returns the orbits of the rays under permutations of the columns. Both
// the orbits and their members are sorted, so the engines' order leaves no trace.
func rayClasses(rays []exact.Vector, symmetries [][]int) (classes [][]exact.Vector) {
	var listed exact.RowSet
	rename := func(v exact.Vector, to []int) exact.Vector { return v.Sparse().Rename(to).Dense(len(v)) }
	number := func(v exact.Vector) int {
		k, _ := listed.Add(v.Sparse())
		return k
	}
	slices.SortFunc(rays, compareRays)
	for _, v := range rays {
		if listed.Index(v.Sparse()) < 0 {
			members := perm.Orbit(v, symmetries, rename, number)
			slices.SortFunc(members, compareRays)
			classes = append(classes, members)
		}
	}
	return classes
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
