package hull

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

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
	// A hull method has found them already, but beside lines its rays may be redundant.
	if o.Method != cone.Elimination && len(o.Lines) == 0 {
		return o, nil
	}
	// All the facets are known, so a point that violates none is inside, with no LP.
	inside := func(context.Context, exact.Row) (exact.Row, error) { return nil, nil }
	oracles := knowing(o.Facets, o.Problem.Kept, slices.Repeat([]oracle{inside}, threads))
	s := Search{Problem: o.Problem, Threads: threads, Log: NewLog(Findings{})}
	return s.outer(ctx, o.Facets, oracles)
}

// outer cuts down one cone while that is small, and then goes on by walking.
func (s Search) outer(ctx context.Context, known []exact.Row, oracles []oracle) (*cone.Outcome, error) {
	// A log with reached rays comes from a run that had already turned to the walk.
	if len(s.Log.Findings().Reached) == 0 {
		out, err := s.refineOuter(ctx, known, oracles, (*refiner).shouldWalk)
		if !errors.Is(err, errTooLarge) {
			return out, err
		}
	}
	given := slices.Concat(known, s.Log.Findings().Cuts)
	valid, lines, err := s.findLines(ctx, given, oracles[0])
	if err != nil {
		return nil, err
	}
	// A resumed walk must have every row that its visits relied on.
	s.Log.record(func(f *Findings) { f.Cuts = append(f.Cuts, valid[len(given):]...) })

	// A cone with lines has no extreme rays to walk along, so one cone has to do.
	if len(lines) > 0 {
		return s.refineOuter(ctx, valid, oracles, nil)
	}
	start, err := s.somePoint(ctx, valid)
	if err != nil {
		return nil, err
	}
	return s.walk(ctx, valid, start, oracles)
}

// somePoint returns a point of a pointed projection, usually an extreme ray. The
// projection is positive somewhere on a valid row, so the attempt to prove that row's
// negation yields a point.
func (s Search) somePoint(ctx context.Context, valid []exact.Row) (exact.Row, error) {
	judge := prover{Search: s, valid: valid}
	defer judge.close()
	return judge.ask(ctx, valid[0].Neg())
}

// refineOuter is the outer method on one cone. It returns errTooLarge as soon as
// tooLarge, if set, says so.
func (s Search) refineOuter(
	ctx context.Context, known []exact.Row, oracles []oracle, tooLarge func(*refiner) bool,
) (*cone.Outcome, error) {
	onFacets := s.Problem.Symmetries()
	r := s.newRefiner(knowing(known, s.Problem.Kept, oracles), onFacets, onFacets.Dual())
	r.tooLarge = tooLarge
	if err := r.run(ctx, nil); err != nil {
		return nil, err
	}
	out := &cone.Outcome{
		Problem:  s.Problem,
		Complete: true,
		Method:   cone.OuterHull,
		Facets:   r.cone.Facets(),
		Rays:     r.generators(),
	}
	for i := range r.cone.Lineality() {
		out.Lines = append(out.Lines, r.cone.Line(i))
	}
	return out, nil
}
