package pace

import (
	"context"
	"slices"
	"sync"
	"time"
)

// quantum is how long a worker keeps a core before it asks again. It grows
// with the race, since each change of turn empties the caches.
func (r *race) quantum() time.Duration {
	return min(max(time.Since(r.start)/100, 2*time.Millisecond), 50*time.Millisecond)
}

// cores hands out a fixed number of cores. The lane that has used least time,
// in proportion to its share, goes first.
type cores struct {
	mu    sync.Mutex
	idle  int
	queue []*worker
}

// worker is the context of one goroutine of a lane.
type worker struct {
	context.Context
	lane   *lane
	turn   chan bool // true: here is a core; false: none is needed any more
	since  time.Time
	served bool // it has had a core
}

func (l *lane) newWorker() *worker { return &worker{Context: l.ctx, lane: l, turn: make(chan bool, 1)} }

// request queues for a core.
func (w *worker) request() {
	c := &w.lane.race.cores
	c.mu.Lock()
	defer c.mu.Unlock()
	c.queue = append(c.queue, w)
	c.dispatch()
}

// await blocks until the request is answered.
func (w *worker) await() bool {
	granted := <-w.turn
	w.since = time.Now()
	return granted
}

// release gives up the core and, if again is set, queues for the next.
func (w *worker) release(again bool) {
	c := &w.lane.race.cores
	c.mu.Lock()
	defer c.mu.Unlock()
	spent := time.Since(w.since).Seconds()
	w.lane.spent += spent
	w.lane.used += spent / w.lane.share()
	if c.idle++; again {
		c.queue = append(c.queue, w)
	}
	c.dispatch()
}

func (c *cores) dispatch() {
	for ; c.idle > 0 && len(c.queue) > 0; c.idle-- {
		next := -1
		for i, w := range c.queue {
			if (next < 0 || w.lane.used < c.queue[next].lane.used) && !w.lane.benched() {
				next = i
			}
		}
		if next < 0 {
			break
		}
		c.queue[next].served = true
		c.queue[next].turn <- true
		c.queue = slices.Delete(c.queue, next, next+1)
	}
}

func (w *worker) yield() {
	if len(w.lane.race.lanes) > 1 && time.Since(w.since) > w.lane.race.quantum() {
		w.release(true)
		w.await()
	}
}

// fork runs work on w and on the helpers that get a core before w is done.
func (w *worker) fork(threads int, work func(ctx context.Context, id int)) {
	var done sync.WaitGroup
	helpers := make([]*worker, threads-1)
	for i := range helpers {
		h := w.lane.newWorker()
		helpers[i] = h
		h.request()
		done.Go(func() {
			if h.await() {
				work(h, i+1)
				h.release(false)
			}
		})
	}
	work(w, 0)
	if w.lane.race.cores.dismiss(helpers) {
		return
	}
	// A helper may need this core to finish.
	w.release(false)
	done.Wait()
	w.request()
	w.await()
}

// dismiss withdraws the helpers that never had a core, and reports whether that
// is all of them.
func (c *cores) dismiss(helpers []*worker) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	before := len(c.queue)
	c.queue = slices.DeleteFunc(c.queue, func(h *worker) bool {
		if h.served || !slices.Contains(helpers, h) {
			return false
		}
		h.turn <- false
		return true
	})
	return before-len(c.queue) == len(helpers)
}
