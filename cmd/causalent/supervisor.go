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
)

// supervisor is the context of a command. A signal or a limit ends it, and the
// command is then abandoned in whatever phase it is, unless it has asked for time
// to leave a partial result.
type supervisor struct {
	context.Context
	stop      context.CancelCauseFunc
	deadline  atomic.Pointer[time.Time]
	finishing atomic.Int32
}

type supervisorKey struct{}

func supervisorOf(ctx context.Context) *supervisor { return ctx.Value(supervisorKey{}).(*supervisor) }

// newSupervisor returns one that the first signal stops. A second Ctrl-C ends the
// process. A second SIGTERM does not, since a scheduler may send several while a
// checkpoint is being saved.
func newSupervisor() *supervisor {
	s := new(supervisor)
	s.Context, s.stop = context.WithCancelCause(context.WithValue(context.Background(), supervisorKey{}, s))
	interrupts, terminations := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	signal.Notify(terminations, syscall.SIGTERM)
	go func() {
		select {
		case <-interrupts:
			s.stop(stopCause{"interrupted", context.Canceled})
		case <-terminations:
			s.stop(stopCause{"terminated", context.Canceled})
		case <-s.Done():
		}
		signal.Stop(interrupts)
	}()
	return s
}

func (s *supervisor) stopAfter(limit time.Duration) {
	s.deadline.Store(new(time.Now().Add(limit)))
	time.AfterFunc(limit, func() { s.stop(timeLimit(limit)) })
}

// Deadline lets a computation prepare for the stop.
func (s *supervisor) Deadline() (time.Time, bool) {
	if deadline := s.deadline.Load(); deadline != nil {
		return *deadline, true
	}
	return time.Time{}, false
}

// finish says that the command now heeds its context, and has something to save
// or to print when that ends. It holds until the returned function is called.
func finish(ctx context.Context) (done func()) {
	s := supervisorOf(ctx)
	s.finishing.Add(1)
	return func() { s.finishing.Add(-1) }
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
	for idle := 0; idle < 2; idle++ {
		select {
		case err := <-result:
			return err
		case <-time.After(patience / 2):
		}
		if s.finishing.Load() > 0 {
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

// stopCause is one of the context's errors in the user's words.
type stopCause struct {
	text string
	err  error
}

func (s stopCause) Error() string { return s.text }

func (s stopCause) Unwrap() error { return s.err }
