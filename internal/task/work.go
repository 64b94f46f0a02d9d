package task

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/causalent/causalent/internal/option"
)

// Host is what a task knows of its front end.
type Host struct {
	// Spelling says how notes and reports name options.
	Spelling option.Spelling
	// Note, if set, receives each remark that is no part of the result. It may be
	// called from another goroutine.
	Note func(text string)
}

// Work is one task under way, within its limits.
type Work struct {
	ctx  context.Context
	end  context.CancelFunc
	host Host

	memory int64 // Limits.Memory, for the engines
	status atomic.Pointer[func() Status]
	// finishing is set by a task once a stop would leave it a partial result, as in
	// startEngines. While it is not set, the command abandons a stopped task.
	finishing atomic.Bool
}

// Status says how far a task has come.
type Status struct {
	// Text is empty while the task is still reading its input.
	Text string
	// Done of Total units of work are done. Total is 0 if it is not known.
	Done, Total int
}

// Begin starts the clock of the limits. The caller must call End.
func Begin(ctx context.Context, limits Limits, host Host) (*Work, error) {
	if err := limits.validate(); err != nil {
		return nil, err
	}
	w := &Work{host: host, memory: limits.Memory}
	w.ctx, w.end = limits.impose(ctx)
	w.announce("")
	return w, nil
}

// End releases what the work holds.
func (w *Work) End() { w.end() }

// Context ends when the work is stopped, and has the reason as its cause.
func (w *Work) Context() context.Context { return w.ctx }

// Status may be called at any time, from any goroutine.
func (w *Work) Status() Status { return (*w.status.Load())() }

// Finishing reports whether a task that is stopped now has something to save or to
// return, and will do so promptly. Otherwise a front end loses nothing by leaving it.
func (w *Work) Finishing() bool { return w.finishing.Load() }

// announce sets a status with no count.
func (w *Work) announce(text string) {
	w.follow(func() Status { return Status{Text: text} })
}

// follow names the function that gives the status from now on.
func (w *Work) follow(status func() Status) { w.status.Store(&status) }

func (w *Work) note(text string) { w.host.note(text) }

func (h Host) note(text string) {
	if h.Note != nil {
		h.Note(h.Spelling.Text(text))
	}
}

// maxThreads bounds the tables that are kept for each worker.
const maxThreads = 4096

// cores returns the number of threads to use, where 0 asks for all.
func cores(threads int) (int, error) {
	if threads < 0 || threads > maxThreads {
		return 0, refuse("%v must lie between 1 and %d", option.Threads, maxThreads)
	}
	return cmp.Or(threads, runtime.GOMAXPROCS(0)), nil
}

// stoppedAfter wraps the reason for a stop with what was achieved before it.
func stoppedAfter(achieved string, cause error) error {
	return fmt.Errorf("%s: %w", achieved, cause)
}

// gracePeriod is what a stopped task may still spend on using the lines that it
// knows. With the engines' own, it keeps a stop within a second.
const gracePeriod = 400 * time.Millisecond
