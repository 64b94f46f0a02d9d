// Package hull projects a cone by working in the kept columns alone, with about
// one LP for each class of facets and of rays of the answer.
//
// The outer method holds valid inequalities, and asks of each ray of their cone
// whether it lies in the projection; if not, it gets a facet that cuts the ray
// off. The inner method is the same in the dual space: it holds rays of the
// projection, and asks of each facet of their hull whether it is valid.
package hull

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
)

// Search is one run of one hull method.
type Search struct {
	Problem *cone.Reduced
	Backend lp.Backend
	Threads int
	// Log receives the findings. What it already holds is taken as found.
	Log *Log
	// Report, if set, is told how many generators there are, and how many of
	// them are confirmed.
	Report func(ctx context.Context, confirmed, generators int)
}

// Outer runs the outer method.
func (s Search) Outer(ctx context.Context) (*cone.Outcome, error) {
	o := newLifter(s.Problem, s.Backend)
	defer o.program.Close()
	return s.outer(ctx, s.Problem.Known(), o.ask)
}

// Generators returns a complete outcome with its rays and lines.
func Generators(ctx context.Context, o *cone.Outcome, threads int) (*cone.Outcome, error) {
	if o.Method != cone.Elimination {
		return o, nil
	}
	s := Search{Problem: o.Problem, Threads: threads, Log: NewLog(Findings{})}
	return s.outer(ctx, o.Facets, func(context.Context, exact.Row) (exact.Row, error) { return nil, nil })
}

func (s Search) outer(ctx context.Context, known []exact.Row, ask oracle) (*cone.Outcome, error) {
	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(knowing(known, s.Problem.Kept, ask), onFacets, onFacets.Dual())
	if err := r.run(ctx, nil); err != nil {
		return nil, err
	}
	out := &cone.Outcome{Problem: s.Problem, Complete: true, Method: cone.OuterHull, Facets: r.cone.Facets(), Rays: r.generators()}
	for _, l := range r.cone.Lines() {
		out.Lines = append(out.Lines, l.Sparse())
	}
	return out, nil
}

// Inner runs the inner method.
func (s Search) Inner(ctx context.Context) (*cone.Outcome, error) {
	valid, lines, err := s.spanningInequalities(ctx)
	if err != nil {
		return nil, err
	}
	o := newProver(s.Problem, s.Backend, valid)
	defer o.close()
	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(o.ask, onFacets.Dual(), onFacets)
	var seeds []exact.Row
	for _, l := range lines {
		seeds = append(seeds, l, l.Neg())
	}
	for _, row := range valid {
		if _, err := onFacets.Close(ctx, &r.confirmed, row); err != nil {
			return nil, err
		}
	}
	if err := r.run(ctx, seeds); err != nil {
		return nil, err
	}
	out := &cone.Outcome{Problem: s.Problem, Complete: true, Method: cone.InnerHull, Facets: r.generators(), Lines: lines}
	// With lines the dual cone is flat, and spare points are left among the rays.
	if out.Rays = r.cuts.Rows(); len(lines) == 0 {
		out.Rays = r.cone.Facets()
	}
	return out, nil
}

// spanningInequalities returns a basis of the lines in the projection, and
// valid inequalities that vanish together only on those.
func (s Search) spanningInequalities(ctx context.Context) (valid, lines []exact.Row, err error) {
	valid = s.Problem.Known()
	span := exact.Span(valid)
	if span.Rank() == s.Problem.Kept {
		return valid, nil, nil
	}
	o := newLifter(s.Problem, s.Backend)
	defer o.program.Close()
search:
	for {
		lines = nil
		for _, v := range span.Kernel(s.Problem.Kept) {
			line := v.Sparse().Primitive()
			for _, direction := range []exact.Row{line, line.Neg()} {
				cut, err := o.ask(ctx, direction)
				if err != nil {
					return nil, nil, err
				}
				if cut != nil {
					valid = append(slices.Clip(valid), cut)
					span.Add(cut)
					continue search
				}
			}
			lines = append(lines, line)
		}
		return valid, lines, nil
	}
}
