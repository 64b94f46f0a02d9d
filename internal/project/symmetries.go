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

// A rival's first turn takes 2 ms whatever its share, which is a tenth of this delay.
// The handicap is past any forecast.
const (
	symmetriesDelay    = 20 * time.Millisecond
	symmetriesHandicap = 1e12
)

// symmetriesFound ends a race.
type symmetriesFound struct{ group cone.Group }

func (symmetriesFound) Error() string { return "the problem has symmetries" }

// seeksSymmetries leaves out a problem that states its generators, since their hull seeks its own.
func (c *contest) seeksSymmetries() bool {
	return c.asked.Affine && c.Engine != Elimination && c.spanned == nil && c.symmetric == c.problem
}

func (c *contest) symmetrySearch() pace.Rival {
	run := func(ctx context.Context) error {
		group, err := spanned.Symmetries(ctx, c.problem)
		switch {
		case err != nil:
			return err
		case len(group) == 0:
			// This is the one error with which a rival leaves the race to the others.
			return pace.ErrMemory
		}
		return symmetriesFound{group}
	}
	return pace.Rival{Run: run, Delay: symmetriesDelay, Handicap: symmetriesHandicap}
}

// adopt gives the hull methods some symmetries. They keep what they have found, but a log may list a
// class of visited rays only once, so those become rays that are merely reached.
func (c *contest) adopt(group cone.Group) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.symmetric = c.problem.Under(group)
	found := c.outer.Findings()
	found.Reached = slices.Concat(found.Visited, found.Reached)
	found.Visited = nil
	c.outer = hull.NewLog(found)
}
