package spanned

import (
	"context"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// Search is one run on a problem that states its generators.
type Search struct {
	// DecomposeFrom, if set, is a number of rays past which a face is decomposed, however few its symmetries.
	DecomposeFrom int

	problem *cone.Problem
	backend lp.Backend
	threads int
	// stated are the generators in the problem's columns, and positive is positive on them all.
	stated   []exact.Row
	positive exact.Row

	// span has the equalities of the cone.
	span *cone.Reduced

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
	points, err := s.reduce(ctx)
	if err != nil {
		return nil, err
	}
	own := solver{
		points:        points,
		positive:      s.span.Import(s.positive),
		dim:           s.span.Kept,
		threads:       s.threads,
		decomposeFrom: s.DecomposeFrom,
		onClass:       s.publish,
	}
	facets, rays, err := own.solve(ctx)
	if err != nil {
		return nil, err
	}
	return &cone.Outcome{
		Problem:  s.span,
		Complete: true,
		Method:   cone.Spanned,
		Facets:   facets,
		Rays:     rays,
		Whole:    func(ctx context.Context) (*cone.Reduced, error) { return cone.Reduce(ctx, s.problem, s.backend) },
	}, nil
}

// reduce finds the equalities, and returns the sorted generators in the columns that those leave.
func (s *Search) reduce(ctx context.Context) (points []exact.Row, err error) {
	p := s.problem
	width := len(p.Keep)
	slices.SortFunc(s.stated, compareLexically)
	var span exact.Echelon
	for _, g := range s.stated {
		if err := pace.Check(ctx); err != nil {
			return nil, err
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
		return nil, err
	}

	// A point of the cone is known by the columns that were not solved for.
	for _, g := range s.stated {
		var point exact.Row
		for place, col := range s.span.Columns[:s.span.Kept] {
			if value := g.At(col); !value.IsZero() {
				point = append(point, exact.Term{Col: place, Val: value})
			}
		}
		points = append(points, point)
	}
	return points, nil
}
