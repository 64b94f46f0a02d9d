// Command causalent computes the entropic inequalities of causal structures,
// exactly.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/format/save"
	"github.com/causalent/causalent/internal/project"
)

// Exit codes. Scripts depend on them.
const (
	exitDone     = 0
	exitNo       = 1
	exitUsage    = 2
	exitStopped  = 3
	exitInternal = 4
)

var (
	// errNo ends a command whose answer, already printed, is no.
	errNo = errors.New("the answer is no")
)

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (code int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "causalent: internal failure: %v\n%s", cause, debug.Stack())
			code = exitInternal
		}
	}()
	ctx, stop := interruptible()
	defer stop()

	root, started := newRoot()
	root.SetArgs(shieldRelations(args))
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !*started {
		fmt.Fprintf(os.Stderr, "causalent: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	}
	code = exitCode(err)
	switch code {
	case exitUsage:
		fmt.Fprintf(os.Stderr, "causalent: %v\n", err)
	case exitStopped:
		fmt.Fprintf(os.Stderr, "causalent: stopped before the end: %v\n", err)
	case exitInternal:
		fmt.Fprintf(os.Stderr, "causalent: internal failure: %v\n", err)
	}
	return code
}

func exitCode(err error) int {
	var badInput *input.Error
	var badOutput *save.Error
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo):
		return exitNo
	case errors.As(err, &badInput), errors.As(err, &badOutput), errors.Is(err, project.ErrOptions):
		return exitUsage
	case project.Stopped(err):
		return exitStopped
	}
	return exitInternal
}

// interruptible returns a context that the first signal cancels. A second Ctrl-C
// ends the process. A second SIGTERM does not, since a scheduler may send several
// while a checkpoint is being saved.
func interruptible() (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	interrupts, terminations := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	signal.Notify(terminations, syscall.SIGTERM)
	go func() {
		select {
		case <-interrupts:
			cancel(stopCause{"interrupted", context.Canceled})
		case <-terminations:
			cancel(stopCause{"terminated", context.Canceled})
		case <-ctx.Done():
		}
		signal.Stop(interrupts)
	}()
	return ctx, func() { cancel(nil) }
}

// stopCause is one of the context's errors in the user's words.
type stopCause struct {
	text string
	err  error
}

func (s stopCause) Error() string { return s.text }

func (s stopCause) Unwrap() error { return s.err }
