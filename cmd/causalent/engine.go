package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/fm"
)

// engineFlags choose how a projection is computed.
type engineFlags struct {
	options fm.Options
	timeout time.Duration
	quiet   bool
}

func (f *engineFlags) add(cmd *cobra.Command) {
	addChoice(cmd, &f.options.Engine, "engine", "projection method", fm.Elimination)
	addChoice(cmd, &f.options.Prune, "prune", "how elimination removes redundant rows", fm.PruneAdjacency, fm.PruneLP)
	flags := cmd.Flags()
	flags.IntVar(&f.options.Threads, "threads", 0, "cores to use (default all)")
	flags.DurationVar(&f.timeout, "timeout", 0, "stop after this long, as in 30s or 2h")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "write no progress or notes to standard error")
}

// withTimeout limits ctx to the given time, unless that is 0.
func withTimeout(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, limit, stopCause{fmt.Sprintf("the time limit of %v was reached", limit), context.DeadlineExceeded})
}
