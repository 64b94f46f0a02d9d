// Package spanned finds the facets of a cone whose generators are given, such as a polytope
// with its vertices. It needs no LP and no float.
//
// It tries the double description method, with the generators in a lexicographic order
// (order.go). If that swells and the generators have symmetries (symmetry.go), it turns to
// adjacency decomposition (walk.go), which treats each facet in the same way again (visit.go).
// A walk holds one facet of each class, and lists the others only on request (members.go).
//
// It serves a list of vertices and the strategies of a district. The rays of a cone with known
// facets are the same problem in the dual space (rays.go).
//
// A facet is held as the set of its generators, and the symmetries as a stabiliser chain
// (package perm). A search down the chain gives the set's canonical image and its stabiliser,
// so the size of a class is the quotient of two orders. A walk that is stopped gives one facet
// of each class that it has reached, and a checkpoint keeps those and says which were visited
// (findings.go).
package spanned

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// maxGenerators keeps cheap the sets of generators by which faces are known, and the tables of a group.
const maxGenerators = 4096

// solver works on generators that span the space, and whose cone has no line.
type solver struct {
	// The points are the generators, in the order of insertion, and positive is positive on them all.
	*configuration
	positive exact.Row
	// stated generate the symmetries that the problem states.
	stated []perm.Perm

	threads       int
	decomposeFrom int

	// group is set once symmetries are sought, and so is the configuration's basis.
	group *perm.Group
	pool  *pool

	// held is the memory of the groups and classes in use, and steps counts the insertions.
	held, steps atomic.Int64
	// effort counts the rays that the insertions have made. It may not pass allowed, if that is set.
	effort  atomic.Int64
	allowed int64
}

// face is a face of the cone, with all the solver's symmetries that carry it onto itself.
type face struct {
	set perm.Set
	dim int
	// equalities are 0 just on its span.
	equalities []exact.Row
	group      *perm.Group
}

// facet is one of some face. It is known by its generators, and its normal matters only on that face.
type facet struct {
	set    perm.Set
	normal exact.Vector
}

func (f facet) bytes() int64 {
	const overhead = 96 // its headers, and its place in a map
	return int64(overhead + len(f.set) + 16*len(f.normal))
}

func (s *solver) whole() face {
	return face{set: perm.FullSet(len(s.points)), dim: s.dim, group: s.group}
}

// findGroup seeks the symmetries, unless it has done so.
func (s *solver) findGroup(ctx context.Context) error {
	if s.group != nil {
		return nil
	}
	if err := s.findBasis(ctx); err != nil {
		return err
	}
	s.findApexes()
	found, err := s.symmetries(ctx)
	if err != nil {
		return err
	}
	group := perm.NewGroup(len(s.points), found.base, found.moves)
	if err := s.hold(ctx, group.Bytes()); err != nil {
		return err
	}
	// A search that ran out of its budget may have missed some that are stated.
	if slices.ContainsFunc(s.stated, func(move perm.Perm) bool { return !group.Has(move) }) {
		group, err = s.statedGroup(ctx)
	}
	s.group = group
	return err
}

// hold declares further memory, or with a negative number less.
func (s *solver) hold(ctx context.Context, bytes int64) error {
	return pace.Hold(ctx, s.held.Add(bytes))
}

// zerosOf returns those of some generators at which a row is 0.
func (s *solver) zerosOf(among perm.Set, normal exact.Vector) perm.Set {
	zeros := make(perm.Bits, len(among))
	for i := range among.All() {
		if s.points[i].SignAt(normal) == 0 {
			zeros.Add(i)
		}
	}
	return perm.Set(zeros)
}

// valuesOf returns those of a row at all the generators.
func (s *solver) valuesOf(normal exact.Vector) exact.Vector {
	values := make(exact.Vector, len(s.points))
	for i, point := range s.points {
		values[i] = point.Dot(normal)
	}
	return values
}
