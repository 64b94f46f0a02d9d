package project

// The symmetries of a polyhedron, for the hull methods.
//
// They are sought in the race, by a rival that always seems far behind. So it gets the least share of the
// time, and a problem with none loses no more than that. If it finds some, the race starts again.

import (
	"context"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/spanned"
)

// leastOrder leaves out a single exchange. That saves at most half the LPs, and changes the order of insertion
// by luck: it made inner's 22-22-88-d 1.4 times as slow, and 22-31-139-a 1.3 times as fast.
const leastOrder = 3

// symmetriesHandicap is past any forecast.
const symmetriesHandicap = 1e12

// symmetriesDelay is about 25 times what it takes to see that there are none, which is the inversion of a matrix.
// So inner's examples with over 300 columns end before that, where they lost 4 and 8%. In those with 45, the search
// ends before the hull methods begin.
func symmetriesDelay(dim int) time.Duration {
	const most = 1 << 16 // keeps the cube from overflowing
	side := time.Duration(min(dim, most))
	return time.Millisecond + 25*side*side*side*time.Nanosecond
}

// symmetriesFound ends a race.
type symmetriesFound struct{ group cone.Group }

func (symmetriesFound) Error() string { return "the problem has symmetries" }

// seeksSymmetries leaves out a problem that states its generators, since their hull seeks its own.
func (c *contest) seeksSymmetries() bool {
	return c.asked.Affine && c.Engine != Elimination && c.spanned == nil && c.symmetric == c.problem
}

func (c *contest) symmetrySearch() pace.Rival {
	run := func(ctx context.Context) error {
		group, err := spanned.Symmetries(ctx, c.problem, leastOrder)
		switch {
		case err != nil:
			return err
		case len(group) == 0:
			// This is the one error with which a rival leaves the race to the others.
			return pace.ErrMemory
		}
		return symmetriesFound{group}
	}
	return pace.Rival{Run: run, Delay: symmetriesDelay(c.problem.Dim), Handicap: symmetriesHandicap}
}

// adopt gives the hull methods some symmetries. They keep what they have found.
func (c *contest) adopt(group cone.Group) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.symmetric = c.problem.Under(group)
	c.inner = withoutVisits(c.inner)
	c.outer = withoutVisits(c.outer)
}

// withoutVisits has the visited rows as merely reached. A log may list a visited class only once,
// and under more symmetries two of its rows may be of one class.
func withoutVisits(log *hull.Log) *hull.Log {
	found := log.Findings()
	found.Reached = slices.Concat(found.Visited, found.Reached)
	found.Visited = nil
	return hull.NewLog(found)
}
