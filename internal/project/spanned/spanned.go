// Package spanned finds the facets of a cone whose generators are given, such as a polytope
// with its vertices. It needs no LP and no float.
//
// It tries the double description method, with the generators in lexicographic order
// (insertion.go). If that swells and the generators have symmetries (symmetry.go), it turns to
// adjacency decomposition (walk.go), which treats each facet in the same way again.
package spanned

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/dd"
	"github.com/causalent/causalent/internal/project/lp"
)

// maxGenerators keeps cheap the sets of generators by which faces are known.
const maxGenerators = 4096

// Search is one run on one problem.
type Search struct {
	// DecomposeFrom, if set, is a number of rays past which a face is decomposed, however few its symmetries.
	DecomposeFrom int

	problem *cone.Problem
	backend lp.Backend
	threads int
	// stated are the generators in the problem's columns, and positive is positive on them all.
	stated   []exact.Row
	positive exact.Row

	// span has the equalities of the cone, and points the generators in its columns.
	span   *cone.Reduced
	points []exact.Row
	// basis is set once symmetries are sought.
	basis basis
	pair  *dd.Pair
	rng   *rand.Rand
	// held is the memory of the classes in all open walks, and steps counts the insertions.
	held  int64
	steps int

	mu    sync.Mutex
	found []exact.Row
}

// New returns nil unless p is a mixture of a few generators, with a cone that plainly has no line.
func New(p *cone.Problem, backend lp.Backend, threads int) *Search {
	stated := p.Generators()
	if len(stated) == 0 || len(stated) > maxGenerators {
		return nil
	}
	// The sum of the columns that are never negative is the candidate for a positive row.
	var positive []exact.Term
	for col, entries := range exact.Transpose(stated, len(p.Keep)) {
		if len(entries) > 0 && !slices.ContainsFunc(entries, func(t exact.Term) bool { return t.Val.Sign() < 0 }) {
			positive = append(positive, exact.Term{Col: col, Val: exact.One})
		}
	}
	x := exact.Row(positive).Dense(len(p.Keep))
	if slices.ContainsFunc(stated, func(g exact.Row) bool { return g.SignAt(x) == 0 }) {
		return nil
	}
	return &Search{problem: p, backend: backend, threads: threads, stated: stated, positive: positive}
}

// Found returns one facet of each class that is known so far, in the problem's columns. Run may be going on.
func (s *Search) Found() []exact.Row {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clip(s.found)
}

func (s *Search) publish(facet exact.Row) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.found = append(s.found, facet.Rename(s.span.Columns))
}

// Run returns the complete outcome.
func (s *Search) Run(ctx context.Context) (*cone.Outcome, error) {
	if err := s.prepare(ctx); err != nil {
		return nil, err
	}
	whole := face{set: fullSet(len(s.points)), dim: s.span.Kept}
	classes, err := s.classesOfWhole(ctx, whole)
	if err != nil {
		return nil, err
	}
	facets, err := s.expand(ctx, classes)
	if err != nil {
		return nil, err
	}
	return &cone.Outcome{
		Problem:  s.span,
		Complete: true,
		Method:   cone.Spanned,
		Facets:   facets,
		Rays:     s.extreme(classes),
		Whole:    func(ctx context.Context) (*cone.Reduced, error) { return cone.Reduce(ctx, s.problem, s.backend) },
	}, nil
}

// prepare finds the equalities, and sorts the generators in the columns that those leave.
func (s *Search) prepare(ctx context.Context) (err error) {
	p := s.problem
	width := len(p.Keep)
	slices.SortFunc(s.stated, compareLexically)
	var span exact.Echelon
	for _, g := range s.stated {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		span.Add(g)
	}
	bare := &cone.Problem{Names: p.Names, Keep: p.Keep}
	for col, kept := range p.Keep {
		if kept && span.RowFor(col) == nil {
			bare.Equalities = append(bare.Equalities, span.Complete(exact.Unit(col).Dense(width)).Sparse())
		}
	}
	s.span, err = cone.Reduce(ctx, bare, s.backend)
	if err != nil {
		return err
	}

	// A point of the cone is known by the columns that were not solved for.
	for _, g := range s.stated {
		var point exact.Row
		for place, col := range s.span.Columns[:s.span.Kept] {
			if value := g.At(col); !value.IsZero() {
				point = append(point, exact.Term{Col: place, Val: value})
			}
		}
		s.points = append(s.points, point)
	}
	s.positive = s.span.Import(s.positive)
	s.pair = dd.New(s.span.Kept, 1)
	s.rng = rand.New(rand.NewPCG(1, 1))
	return nil
}

// compareLexically goes by the first column in which two rows differ.
func compareLexically(a, b exact.Row) int {
	difference := exact.Combine(exact.One, a, exact.One.Neg(), b)
	if len(difference) == 0 {
		return 0
	}
	return difference[0].Val.Sign()
}

// extreme returns the generators that are extreme rays: no other lies on all the facets that such a one does.
func (s *Search) extreme(c *classes) (rays []exact.Row) {
	common := make([][]byte, len(s.points))
	for i := range common {
		common[i] = []byte(fullSet(len(s.points)))
	}
	for _, m := range c.members {
		for i := range m.set.all() {
			intersect(common[i], m.set)
		}
	}
	for i, point := range s.points {
		if set(common[i]).len() == 1 {
			rays = append(rays, point.Primitive())
		}
	}
	return rays
}
