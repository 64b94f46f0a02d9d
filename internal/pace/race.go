package pace

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

// ErrMemory stops a rival that has outgrown the memory budget.
var ErrMemory = errors.New("the memory budget is used up")

var errBeaten = errors.New("a rival finished first")

// Rival is one way to reach an answer.
type Rival struct {
	Run func(context.Context) error
	// Delay holds it back, unless a rival is dropped first.
	Delay time.Duration
	// Handicap, if set, multiplies the time that its progress forecasts.
	Handicap float64
}

type race struct {
	cores  cores
	start  time.Time
	budget int64
	lanes  []*lane
}

// lane is what the race knows of one rival: its memory, its time and its progress.
type lane struct {
	race   *race
	ctx    context.Context
	cancel context.CancelCauseFunc
	bytes  atomic.Int64

	// Guarded by the mutex of the cores.
	forecast
	used    float64 // seconds on a core, over its share
	running bool
}

// Race runs the rivals on the given number of cores until one succeeds, and
// returns its index. When together they hold more than budget bytes, the
// largest is dropped. Any other error ends the race.
func Race(ctx context.Context, threads int, budget int64, rivals []Rival) (int, error) {
	r := &race{cores: cores{idle: threads}, start: time.Now(), budget: budget}
	group, groupCtx := errgroup.WithContext(ctx)
	for _, rival := range rivals {
		l := &lane{race: r, forecast: forecast{handicap: cmp.Or(rival.Handicap, 1)}}
		l.ctx, l.cancel = context.WithCancelCause(groupCtx)
		r.lanes = append(r.lanes, l)
	}
	var winner atomic.Int64 // from 1
	dropped := make(chan struct{})
	drop := sync.OnceFunc(func() { close(dropped) })
	for i, rival := range rivals {
		group.Go(func() error {
			l := r.lanes[i]
			defer l.cancel(nil)
			if rival.Delay > 0 {
				select {
				case <-time.After(rival.Delay):
				case <-dropped:
				case <-l.ctx.Done():
					return nil
				}
			}
			err := l.run(rival.Run)
			switch {
			case err == nil:
				// An error is the way to cancel the rest of the group.
				winner.CompareAndSwap(0, int64(i+1))
				return errBeaten
			case errors.Is(err, ErrMemory):
				drop()
				return nil
			}
			return err
		})
	}
	err := group.Wait()
	switch {
	case winner.Load() > 0:
		return int(winner.Load()) - 1, nil
	case err != nil:
		return -1, err
	case ctx.Err() != nil:
		return -1, context.Cause(ctx)
	}
	return -1, ErrMemory
}

func (l *lane) run(f func(context.Context) error) error {
	l.setRunning(true)
	w, ctx := l.newWorker(l.ctx)
	w.acquire()
	err := Guard(func() error { return f(ctx) })
	w.retire()
	l.setRunning(false)
	l.bytes.Store(0)
	return err
}

// setRunning lets a late starter begin level with the others, not in credit.
func (l *lane) setRunning(running bool) {
	l.race.cores.mu.Lock()
	defer l.race.cores.mu.Unlock()
	for _, other := range l.race.lanes {
		if other.running {
			l.used = max(l.used, other.used)
		}
	}
	l.running = running
	l.race.cores.dispatch()
}

// garbage allows for the memory that the collector has yet to free.
const garbage = 2

// Hold declares the bytes that the caller has, or is about to have, in use. It
// returns ErrMemory if the caller has been dropped.
func Hold(ctx context.Context, bytes int64) error {
	w := workerOf(ctx)
	if w == nil {
		return Check(ctx)
	}
	// The cap keeps the sum over the lanes from overflowing.
	w.lane.bytes.Store(min(bytes, 1<<56))
	total := int64(0)
	largest := w.lane
	for _, l := range w.lane.race.lanes {
		if l.ctx.Err() != nil {
			continue
		}
		total += l.bytes.Load()
		if l.bytes.Load() > largest.bytes.Load() {
			largest = l
		}
	}
	if garbage*total > w.lane.race.budget {
		largest.cancel(ErrMemory)
	}
	return Check(ctx)
}
