package checker

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
)

// workers is how many checks may run at once. A check within a visit has no core to spare.
func (a *audit) workers() int {
	if a.visiting {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

// forEach makes the checks 0 to n - 1, which must not depend on each other, on workers
// numbered from 0. They start in order, so the error is always that of the first one that fails.
func (a *audit) forEach(n int, check func(worker, i int) error) error {
	errs := make([]error, n)
	var next atomic.Int64
	var failed atomic.Bool
	work := func(worker int) {
		for !failed.Load() {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			errs[i] = a.ctx.Err()
			if errs[i] == nil {
				errs[i] = check(worker, i)
			}
			if errs[i] != nil {
				failed.Store(true)
			}
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(a.workers(), n); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	return cmp.Or(errs...)
}
