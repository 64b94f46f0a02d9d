package main

import (
	"cmp"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/task"
)

// limits are the flags of every command that can run long.
type limits struct {
	task.Limits
	quiet bool
}

func (l *limits) add(cmd *cobra.Command) {
	cmd.Flags().Var(duration{&l.Timeout}, "timeout", "stop after this long, as in 30s or 2h")
	l.addMemory(cmd)
}

func (l *limits) addMemory(cmd *cobra.Command) {
	cmd.Flags().Var(size{&l.Memory}, "memory", "memory budget, as in 4G (default half the machine's)")
	cmd.Flags().BoolVarP(&l.quiet, "quiet", "q", false, "write no progress or notes to standard error")
}

// untimed is for a command whose time limit holds for each of its parts.
func (l *limits) untimed() *limits {
	return &limits{Limits: task.Limits{Memory: l.Memory}, quiet: l.quiet}
}

// tuneCollector trades a little memory for fewer collections, up to the budget.
// The user's own settings come first.
func tuneCollector(budget int64) {
	// The memory that no budget counts: the program, and its start.
	const overhead = 64 << 20
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(max(cmp.Or(budget, pace.DefaultBudget()), 0) + overhead)
	}
}
