package task

import (
	"cmp"
	"context"
	"fmt"
	"runtime/metrics"
	"time"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
)

// Limits bound a whole task, in every phase.
type Limits struct {
	// Timeout is the time allowed, or 0 for no limit.
	Timeout time.Duration
	// Memory is the budget in bytes, or 0 for half of the machine's.
	Memory int64
}

func (l Limits) validate() error {
	switch {
	case l.Timeout < 0:
		return refuse("%v is negative", option.Timeout)
	case l.Memory < 0:
		return refuse("%v is negative", option.Memory)
	}
	return nil
}

// impose returns a context that ends when a limit is reached.
func (l Limits) impose(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := WithTimeout(ctx, l.Timeout)
	ctx, stop := context.WithCancelCause(ctx)
	go watchHeap(ctx, cmp.Or(l.Memory, pace.DefaultBudget()), stop)
	return ctx, cancel
}

// WithTimeout limits a context to the given time, unless that is 0, and words the
// cause for the user.
func WithTimeout(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, limit, timeLimitError(limit))
}

type timeLimitError time.Duration

func (e timeLimitError) Error() string {
	return fmt.Sprintf("the time limit of %v was reached", time.Duration(e))
}

func (timeLimitError) Unwrap() error { return context.DeadlineExceeded }

// The causes with which a front end cancels a task, in the user's words.
var (
	ErrInterrupted error = cancelled("interrupted")
	ErrTerminated  error = cancelled("terminated")
)

type cancelled string

func (c cancelled) Error() string { return string(c) }

func (cancelled) Unwrap() error { return context.Canceled }

// watchHeap stops the task once the live heap has grown by more than the budget.
// The engines keep to it by their own estimates; this covers every other phase.
func watchHeap(ctx context.Context, budget int64, stop context.CancelCauseFunc) {
	// The slack lets a tiny budget reach the engines, which then say what they know.
	const slack = 32 << 20
	ticker := time.NewTicker(20 * time.Millisecond)
	defer ticker.Stop()
	before := liveHeap()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if liveHeap()-before-slack > budget {
			stop(pace.ErrMemory)
		}
	}
}

// liveHeap returns the bytes that the last collection found in use.
func liveHeap() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
