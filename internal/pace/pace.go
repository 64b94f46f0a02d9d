// Package pace shares cores and memory among rival computations, and stops them
// promptly.
//
// A computation sees only its context. It calls Check in its long loops, where
// it may have to wait for its turn on a core, and Hold as its memory grows. It may
// wrap that context freely, but starts goroutines only through For.
package pace

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Check returns the reason to stop, if there is one.
func Check(ctx context.Context) error {
	breathe()
	if w := workerOf(ctx); w != nil {
		w.yield()
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return nil
}

// For calls do(0) to do(n-1), started in that order, on up to threads workers
// numbered from 0. It returns the first error.
func For(ctx context.Context, threads, n int, do func(ctx context.Context, worker, i int) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	work := func(ctx context.Context, id int) {
		err := Guard(func() error {
			for {
				i := int(next.Add(1)) - 1
				if i >= n {
					return nil
				}
				if err := Check(ctx); err != nil {
					return err
				}
				if err := do(ctx, id, i); err != nil {
					return err
				}
			}
		})
		if err != nil {
			// Leave the other workers nothing more to start.
			next.Store(int64(n))
			failure.CompareAndSwap(nil, &err)
		}
	}
	threads = min(threads, n)
	if w := workerOf(ctx); w != nil && threads > 1 {
		w.fork(ctx, threads, work)
	} else {
		var helpers sync.WaitGroup
		for id := 1; id < threads; id++ {
			helpers.Go(func() { work(ctx, id) })
		}
		work(ctx, 0)
		helpers.Wait()
	}
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Guard calls f and returns a panic as an error, so that a fault in one
// goroutine is reported like any other and does not end the process.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	return f()
}

// Outlast returns a context that ends some time after ctx.
func Outlast(ctx context.Context, period time.Duration) (context.Context, context.CancelFunc) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(period, cancel) })
	return longer, func() {
		stop()
		cancel()
	}
}

// Within runs f alone on the memory budget, which is the default if it is 0.
func Within(ctx context.Context, threads int, budget int64, f func(context.Context) error) error {
	_, err := Race(ctx, threads, cmp.Or(budget, DefaultBudget()), []Rival{{Run: f}})
	return err
}
