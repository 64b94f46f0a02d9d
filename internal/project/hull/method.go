package hull

// What the two methods share.
//
// Each cuts the whole space down to a target cone: the outer method to the projection,
// and the inner method to its dual. The other files use the outer method's words:
//
//	outer method, and these files     inner method
//	a valid row, or cut               a point of the projection
//	a facet of the target             an extreme ray of the projection
//	a ray of the target               a facet of the projection

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// method is one of the two, as a search for its target.
type method struct {
	Search
	onCuts, onGenerators cone.Group // the symmetries, as they act on each
	oracles              []oracle   // one a worker

	// known are some cuts, and assumed some vectors of the target, that need no question.
	known, assumed []exact.Row
	// flat says that the target may lie in a hyperplane. Its facets then include spare cuts.
	flat bool
	// newJudge returns the other method's oracle, and a function that frees it. That
	// says whether a row is valid. It is given valid rows that span all the others.
	newJudge func(valid []exact.Row) (judge oracle, free func())
}

// target is both descriptions of a method's cone.
type target struct {
	facets, rays, lines []exact.Row
}

// solve cuts down one cone while that is small. If it swells, a walk takes over where
// symmetries repay that, and a climb elsewhere.
func (m *method) solve(ctx context.Context) (*target, error) {
	// A log with reached rays comes from a run that had already turned to the walk.
	if len(m.Log.Findings().Reached) == 0 {
		r := m.newRefiner((*refiner).swollen)
		found, err := r.run(ctx)
		if !errors.Is(err, errTooLarge) {
			return found, err
		}
		if !r.shouldWalk() {
			return m.climb(ctx)
		}
	}
	given := slices.Concat(m.known, m.Log.Findings().Cuts)
	valid, lines, err := m.findLines(ctx, given, m.oracles[0])
	if err != nil {
		return nil, err
	}
	// A resumed walk must have every row that its visits relied on.
	m.Log.record(func(f *Findings) { f.Cuts = append(f.Cuts, valid[len(given):]...) })

	// A cone with lines has no extreme rays to walk along, so one cone has to do.
	if len(lines) > 0 {
		return m.climb(ctx)
	}
	start, err := m.somePoint(ctx, valid)
	if err != nil {
		return nil, err
	}
	return m.walk(ctx, valid, start)
}

// somePoint returns a point of a pointed target, usually an extreme ray. The target is
// positive somewhere on a valid row, so the attempt to prove that row's negation yields a point.
func (m *method) somePoint(ctx context.Context, valid []exact.Row) (exact.Row, error) {
	judge, free := m.newJudge(valid)
	defer free()
	return judge(ctx, valid[0].Neg())
}
