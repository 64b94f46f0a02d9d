// Package hull projects a cone by working in the kept columns alone, with about
// one LP for each class of facets and of rays of the answer.
//
// The outer method holds valid inequalities, and asks of each ray of their cone
// whether it lies in the projection; if not, it gets a facet that cuts the ray
// off. The inner method is the same in the dual space: it holds rays of the
// projection, and asks of each facet of their hull whether it is valid.
//
// Both are the loop in refine.go, with the oracle of lifter.go or of prover.go. When
// that loop's cone swells, they turn to adjacency decomposition (walk.go), or build
// the cone again in a better order (climb.go).
package hull

import (
	"context"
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
	// One of these, if set, is a number of rays past which the method turns to a walk
	// or a climb, in place of its own choice.
	WalkFrom, ClimbFrom int
	// Log receives the findings. What it already holds is taken as found.
	Log *Log
	// Report, if set, is told how many generators are confirmed, which never
	// falls, and how many there are now, which is no fewer. Calls do not overlap.
	// A race is then told too.
	Report func(confirmed, generators int)
}

// otherWork is what the race is to count besides the confirming of generators, in the same unit.
type otherWork struct{ done, left int }

// report keeps the count from falling when a walk takes over and counts anew.
func (s Search) report(ctx context.Context, confirmed, generators int, other otherWork) {
	if s.Report == nil {
		return
	}
	confirmed = s.Log.highWater(confirmed)
	pace.Advance(ctx, confirmed+other.done, generators-confirmed+other.left)
	s.Report(confirmed, max(confirmed, generators))
}

// findLines returns a basis of the lines in the projection, and extends the known
// inequalities until they vanish together only on those.
func (s Search) findLines(ctx context.Context, known []exact.Row, ask oracle) (valid, lines []exact.Row, err error) {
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
	// Every line lies in the kernel of the valid rows. A cut makes that smaller, so
	// this ends with a kernel that has nothing but lines.
	for {
		var kernel []exact.Row
		for _, v := range span.Kernel(s.Problem.Kept) {
			kernel = append(kernel, v.Sparse().Primitive())
		}
		cut, err := firstCut(ctx, kernel, ask)
		if err != nil {
			return nil, nil, err
		}
		if cut == nil {
			return valid, kernel, nil
		}
		valid = append(slices.Clip(valid), cut)
		span.Add(cut)
	}
}

// firstCut asks about both directions of each line, and returns the first cut, or nil.
func firstCut(ctx context.Context, lines []exact.Row, ask oracle) (exact.Row, error) {
	for _, line := range lines {
		for _, direction := range []exact.Row{line, line.Neg()} {
			cut, err := ask(ctx, direction)
			if err != nil || cut != nil {
				return cut, err
			}
		}
	}
	return nil, nil
}

// footprint estimates the memory of the dense tables, before any ray is found.
func (s Search) footprint() int64 {
	kept, dim := int64(s.Problem.Kept), int64(s.Problem.Dim)
	return 32*kept*kept + 8*dim*dim
}
