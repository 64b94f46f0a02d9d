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
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// Search is one run of one hull method.
type Search struct {
	Problem *cone.Reduced
	Backend lp.Backend
	Threads int
	// WalkFrom, if set, is a number of rays past which the outer method turns to
	// adjacency decomposition, in place of its own choice.
	WalkFrom int
	// Log receives the findings. What it already holds is taken as found.
	Log *Log
	// Report, if set, is told how many generators are confirmed, which never
	// falls, and how many there are now, which is no fewer. Calls do not overlap.
	Report func(ctx context.Context, confirmed, generators int)
}

// report keeps the count from falling when a walk takes over and counts anew.
func (s Search) report(ctx context.Context, confirmed, generators int) {
	if s.Report != nil {
		confirmed = s.Log.highWater(confirmed)
		s.Report(ctx, confirmed, max(confirmed, generators))
	}
}

// Outer runs the outer method.
func (s Search) Outer(ctx context.Context) (*cone.Outcome, error) {
	if err := pace.Hold(ctx, s.footprint()); err != nil {
		return nil, err
	}
	oracles := make([]oracle, s.Threads)
	for i := range oracles {
		lifter := &lazyLifter{Search: s}
		defer lifter.close()
		oracles[i] = lifter.ask
	}
	return s.outer(ctx, s.Problem.Known(), oracles)
}

// Generators returns a complete outcome with its rays and lines.
func Generators(ctx context.Context, o *cone.Outcome, threads int) (*cone.Outcome, error) {
	// Beside lines, the rays that a search leaves may be redundant.
	if o.Method != cone.Elimination && len(o.Lines) == 0 {
		return o, nil
	}
	s := Search{Problem: o.Problem, Threads: threads, Log: NewLog(Findings{})}
	inside := func(context.Context, exact.Row) (exact.Row, error) { return nil, nil }
	return s.outer(ctx, o.Facets, knowing(o.Facets, o.Problem.Kept, slices.Repeat([]oracle{inside}, threads)))
}

// outer cuts down one cone while that is small, and then goes on by walking.
func (s Search) outer(ctx context.Context, known []exact.Row, oracles []oracle) (*cone.Outcome, error) {
	if len(s.Log.Findings().Reached) == 0 {
		out, err := s.refineOuter(ctx, known, oracles, (*refiner).shouldWalk)
		if !errors.Is(err, errSwollen) {
			return out, err
		}
	}
	given := slices.Concat(known, s.Log.Findings().Cuts)
	valid, lines, err := s.span(ctx, given, oracles[0])
	if err != nil {
		return nil, err
	}
	// A resumed walk must have every row that its visits relied on.
	s.Log.record(func(f *Findings) { f.Cuts = append(f.Cuts, valid[len(given):]...) })
	if len(lines) > 0 {
		return s.refineOuter(ctx, valid, oracles, nil)
	}
	// The projection is positive somewhere on a valid row, so its negation fails.
	o := prover{Search: s, valid: valid}
	start, err := o.ask(ctx, valid[0].Neg())
	if o.close(); err != nil {
		return nil, err
	}
	return s.walk(ctx, valid, start, oracles)
}

func (s Search) refineOuter(ctx context.Context, known []exact.Row, oracles []oracle, swollen func(*refiner) bool) (*cone.Outcome, error) {
	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(knowing(known, s.Problem.Kept, oracles), onFacets, onFacets.Dual())
	r.swollen = swollen
	if err := r.run(ctx, nil); err != nil {
		return nil, err
	}
	out := &cone.Outcome{Problem: s.Problem, Complete: true, Method: cone.OuterHull, Facets: r.cone.Facets(), Rays: r.generators()}
	for i := range r.cone.Lineality() {
		out.Lines = append(out.Lines, r.cone.Line(i))
	}
	return out, nil
}

// Inner runs the inner method.
func (s Search) Inner(ctx context.Context) (*cone.Outcome, error) {
	if err := pace.Hold(ctx, s.footprint()); err != nil {
		return nil, err
	}
	lifter := lazyLifter{Search: s}
	valid, lines, err := s.span(ctx, s.Problem.Known(), lifter.ask)
	if lifter.close(); err != nil {
		return nil, err
	}
	oracles := make([]oracle, s.Threads)
	for i := range oracles {
		prover := &prover{Search: s, valid: valid}
		defer prover.close()
		oracles[i] = prover.ask
	}
	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(oracles, onFacets.Dual(), onFacets)
	var seeds []exact.Row
	for _, l := range lines {
		seeds = append(seeds, l, l.Neg())
	}
	if err := r.assume(ctx, valid); err != nil {
		return nil, err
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

// span returns a basis of the lines in the projection, and extends the known
// inequalities until they vanish together only on those.
func (s Search) span(ctx context.Context, known []exact.Row, ask oracle) (valid, lines []exact.Row, err error) {
	valid = known
	var span exact.Echelon
	for _, row := range valid {
		if err := pace.Check(ctx); err != nil {
			return nil, nil, err
		}
		if span.Rank() < s.Problem.Kept {
			span.Add(row)
		}
	}
search:
	for {
		lines = nil
		for _, v := range span.Kernel(s.Problem.Kept) {
			line := v.Sparse().Primitive()
			for _, direction := range []exact.Row{line, line.Neg()} {
				cut, err := ask(ctx, direction)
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

// footprint estimates the memory of the dense tables, before any ray is found.
func (s Search) footprint() int64 {
	kept, dim := int64(s.Problem.Kept), int64(s.Problem.Dim)
	return 32*kept*kept + 8*dim*dim
}
