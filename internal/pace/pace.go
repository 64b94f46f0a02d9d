// Package pace spreads work over cores and stops it promptly.
package pace

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Check returns the reason to stop, if there is one. Long loops call it.
func Check(ctx context.Context) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return nil
}

// For calls do(0) to do(n-1), started in that order, on up to threads workers
// numbered from 0. It returns the first error.
func For(ctx context.Context, threads, n int, do func(ctx context.Context, worker, i int) error) error {
	var next atomic.Int64
	work := func(worker int) error {
		for {
			i := int(next.Add(1)) - 1
			if i >= n {
				return nil
			}
			err := Check(ctx)
			if err == nil {
				err = do(ctx, worker, i)
			}
			if err != nil {
				next.Store(int64(n))
				return err
			}
		}
	}
	var helpers errgroup.Group
	for worker := 1; worker < min(threads, n); worker++ {
		helpers.Go(func() error { return work(worker) })
	}
	err := work(0)
	if other := helpers.Wait(); err == nil {
		err = other
	}
	return err
}
