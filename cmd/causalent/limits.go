package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
)

// limits are the flags of every command that can run long.
type limits struct {
	timeout time.Duration
	memory  int64
	quiet   bool
}

func (l *limits) add(cmd *cobra.Command) {
	cmd.Flags().Var(duration{&l.timeout}, "timeout", "stop after this long, as in 30s or 2h")
	l.addMemory(cmd)
}

func (l *limits) addMemory(cmd *cobra.Command) {
	cmd.Flags().Var(size{&l.memory}, "memory", "memory budget, as in 4G (default half the machine's)")
	cmd.Flags().BoolVarP(&l.quiet, "quiet", "q", false, "write no progress or notes to standard error")
}

// impose applies the limits to the whole command.
func (l *limits) impose(ctx context.Context) {
	if l.timeout > 0 {
		supervisorOf(ctx).stopAfter(l.timeout)
	}
	l.imposeMemory(ctx)
}

// overhead is the memory that no budget counts: the program, and its start.
const overhead = 64 << 20

// imposeMemory stops the command if what it holds outgrows the budget. Engines
// keep to it by their own estimates, and this covers every other phase.
func (l *limits) imposeMemory(ctx context.Context) {
	budget := cmp.Or(l.memory, pace.DefaultBudget())
	tuneCollector(budget)
	go func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for ctx.Err() == nil {
			time.Sleep(20 * time.Millisecond)
			if metrics.Read(live); live[0].Value.Uint64() > uint64(budget+overhead/2) {
				supervisorOf(ctx).stop(project.ErrMemory)
			}
		}
	}()
}

// tuneCollector trades a little memory for fewer collections, up to the budget.
func tuneCollector(budget int64) {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(max(cmp.Or(budget, pace.DefaultBudget()), 0) + overhead)
	}
}

func timeLimit(limit time.Duration) error {
	return stopCause{fmt.Sprintf("the time limit of %v was reached", limit), context.DeadlineExceeded}
}

// withTimeout limits one part of a command to the given time, unless that is 0.
func withTimeout(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, limit, timeLimit(limit))
}
