package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/task"
)

// supervisor is the context of a command. A signal or a limit ends it, and the
// command is then abandoned in whatever phase it is, unless it is finishing: it
// heeds its context, and has something to save or to print.
type supervisor struct {
	context.Context
	stop      context.CancelCauseFunc
	finishing atomic.Pointer[func() bool]
	// parent is nil unless a program runs the command.
	parent *parent
}

type supervisorKey struct{}

func supervisorOf(ctx context.Context) *supervisor { return ctx.Value(supervisorKey{}).(*supervisor) }

// newSupervisor returns one that the first signal stops. A second Ctrl-C ends the
// process. A second SIGTERM does not, since a scheduler may send several while a
// checkpoint is being saved.
func newSupervisor() *supervisor {
	s := new(supervisor)
	s.waitWhile(func() bool { return false })
	s.Context, s.stop = context.WithCancelCause(context.WithValue(context.Background(), supervisorKey{}, s))
	interrupts, terminations := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	signal.Notify(terminations, syscall.SIGTERM)
	go func() {
		select {
		case <-interrupts:
			s.stop(task.ErrInterrupted)
		case <-terminations:
			s.stop(task.ErrTerminated)
		case <-s.Done():
		}
		signal.Stop(interrupts)
	}()
	return s
}

// run returns the command's error, or the cause of its being abandoned.
func (s *supervisor) run(command func() error) error {
	const patience = 200 * time.Millisecond
	result := make(chan error, 1)
	go func() { result <- pace.Guard(command) }()
	select {
	case err := <-result:
		return err
	case <-s.Done():
	}
	// The command is left after two polls in a row at which it is not finishing.
	for idle := 0; idle < 2; idle++ {
		select {
		case err := <-result:
			return err
		case <-time.After(patience / 2):
		}
		if finishing := *s.finishing.Load(); finishing() {
			idle = -1
		}
	}
	// An output that has begun may end, unless nobody reads it; none begins later.
	for wait := time.Now().Add(2 * patience); !writing.TryLock() && time.Now().Before(wait); {
		time.Sleep(time.Millisecond)
	}
	return context.Cause(s)
}

// writing is held while a result is being written.
var writing sync.RWMutex

// follow lets a task's limits stop the command, until the returned function is called.
func (s *supervisor) follow(work *task.Work) (unfollow func()) {
	s.waitWhile(work.Finishing)
	forget := context.AfterFunc(work.Context(), func() { s.stop(context.Cause(work.Context())) })
	return func() { forget() }
}

// waitWhile names the function that says whether the command is finishing.
func (s *supervisor) waitWhile(finishing func() bool) { s.finishing.Store(&finishing) }
