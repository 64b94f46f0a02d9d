package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/pace"
)

// engineFlags choose how a projection is computed.
type engineFlags struct {
	options fm.Options
	timeout time.Duration
	quiet   bool
}

func (f *engineFlags) add(cmd *cobra.Command) {
	addOptional(cmd, &f.options.Engine, "engine", "projection method (default auto, or fm with a flag that only it has)", fm.Auto, fm.Elimination, fm.Hull)
	addOptional(cmd, &f.options.Prune, "prune", "fm: how to remove redundant rows (default adjacency)", fm.PruneAdjacency, fm.PruneLP)
	flags := cmd.Flags()
	flags.IntVar(&f.options.Threads, "threads", 0, "cores to use (default all)")
	flags.Var(size{&f.options.Memory}, "memory", "memory budget, as in 4G (default half the machine's)")
	flags.DurationVar(&f.timeout, "timeout", 0, "stop after this long, as in 30s or 2h")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "write no progress or notes to standard error")
}

// prepared returns the options, and tunes the garbage collector to their budget.
func (f *engineFlags) prepared() fm.Options {
	tuneCollector(f.options.Memory)
	return f.options
}

// start returns the options for one computation, with its progress shown.
func (f *engineFlags) start() (fm.Options, *progress) {
	options, shown := f.prepared(), startProgress(f.quiet)
	var mu sync.Mutex
	latest := map[string]fm.Progress{}
	options.OnProgress = func(p fm.Progress) {
		mu.Lock()
		defer mu.Unlock()
		latest[p.Method] = p
	}
	shown.poll(func() (done, total int, status string) {
		mu.Lock()
		defer mu.Unlock()
		var parts []string
		for _, method := range slices.Sorted(maps.Keys(latest)) {
			p := latest[method]
			if p.Done*total >= done*p.Total {
				done, total = p.Done, p.Total
			}
			if name, isHull := strings.CutSuffix(method, " hull"); isHull {
				parts = append(parts, fmt.Sprintf("%s %d/%d", name, p.Done, p.Total))
			} else {
				parts = append(parts, fmt.Sprintf("step %d/%d, %d rows", p.Done, p.Total, p.Rows))
			}
		}
		return done, total, cmp.Or(strings.Join(parts, "; "), "building the system")
	})
	return options, shown
}

// finish clears the progress and names the method that won, if one did.
func (f *engineFlags) finish(shown *progress, method string) {
	if shown.stop(); method != "" {
		note(notes(f.quiet), fmt.Sprintf("done in %v by %s", shown.elapsed(), method))
	}
}

// tuneCollector trades a little memory for fewer collections, up to the budget.
func tuneCollector(budget int64) {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		const overhead = 64 << 20 // what the engines do not count
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(max(cmp.Or(budget, pace.DefaultBudget()), 0) + overhead)
	}
}

// withTimeout limits ctx to the given time, unless that is 0.
func withTimeout(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, limit, stopCause{fmt.Sprintf("the time limit of %v was reached", limit), context.DeadlineExceeded})
}
