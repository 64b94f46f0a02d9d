package project

import (
	"cmp"
	"context"
	"time"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/spanned"
)

// raysHeadStart is how long the outer method runs alone. It ends most searches for rays, and has the stated symmetries.
const raysHeadStart = 100 * time.Millisecond

// Generators returns a complete outcome with its rays and lines, within the limits of its run.
func Generators(ctx context.Context, o *cone.Outcome) (*cone.Outcome, error) {
	var outcomes [2]*cone.Outcome
	rivals := []pace.Rival{{Run: func(ctx context.Context) (err error) {
		outcomes[0], err = hull.Generators(ctx, o, o.Threads)
		return err
	}}}
	if spanned.CanFindRays(o) {
		rivals = append(rivals, pace.Rival{Delay: raysHeadStart, Run: func(ctx context.Context) (err error) {
			outcomes[1], err = spanned.Rays(ctx, o, o.Threads)
			return err
		}})
	}
	winner, err := pace.Race(ctx, o.Threads, cmp.Or(o.Memory, pace.DefaultBudget()), rivals)
	if err != nil {
		return nil, err
	}
	return outcomes[winner], nil
}
