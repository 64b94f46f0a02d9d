package pace

import (
	"context"
	"sync"
	"time"
)

// worker is one goroutine of a lane. It runs only while it holds a core.
//
// It travels as a value of the goroutine's context, so it survives any wrapping
// of that context. Such a context must stay with its goroutine: For gives each
// further goroutine a worker of its own.
type worker struct {
	lane *lane
	// turn answers a request: true grants a core, and false says that the work is over.
	turn chan bool
	// since is when the present core was granted.
	since time.Time
	// retired says that the goroutine has returned, although its context may live on.
	retired bool
}

type workerKey struct{}

// newWorker returns a worker of the lane, and ctx with that worker in it.
func (l *lane) newWorker(ctx context.Context) (*worker, context.Context) {
	w := &worker{lane: l, turn: make(chan bool, 1)}
	return w, context.WithValue(ctx, workerKey{}, w)
}

// workerOf returns nil outside a race.
func workerOf(ctx context.Context) *worker {
	w, _ := ctx.Value(workerKey{}).(*worker)
	if w == nil || w.retired {
		return nil
	}
	return w
}

func (w *worker) cores() *cores { return &w.lane.race.cores }

// await blocks until the worker's request is answered, and reports whether it has a core.
func (w *worker) await() bool {
	granted := <-w.turn
	w.since = time.Now()
	return granted
}

// acquire blocks until the worker has a core.
func (w *worker) acquire() {
	w.cores().request(w)
	w.await()
}

// retire gives up the core for good.
func (w *worker) retire() {
	w.cores().release(w)
	w.retired = true
}

// yield offers the core to the rivals, once the worker has had it for a quantum.
func (w *worker) yield() {
	r := w.lane.race
	if len(r.lanes) > 1 && time.Since(w.since) > r.quantum() {
		w.cores().requeue(w)
		w.await()
	}
}

// fork runs work on w, and on those of threads - 1 helpers that get a core before
// w is done. The helpers inherit ctx, with any deadline that was added to it.
func (w *worker) fork(ctx context.Context, threads int, work func(ctx context.Context, id int)) {
	var done sync.WaitGroup
	var helpers []*worker
	for id := 1; id < threads; id++ {
		helper, helperCtx := w.lane.newWorker(ctx)
		helpers = append(helpers, helper)
		w.cores().request(helper)
		done.Go(func() {
			if helper.await() {
				work(helperCtx, id)
				helper.retire()
			}
		})
	}
	work(ctx, 0)
	if w.cores().dismissUnstarted(helpers) == len(helpers) {
		return
	}

	// A helper that has started may need this very core to finish.
	w.cores().release(w)
	done.Wait()
	w.acquire()
}
