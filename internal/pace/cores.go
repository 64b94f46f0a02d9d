package pace

import (
	"slices"
	"sync"
	"time"
)

// quantum is how long a worker keeps a core before it asks again. Each change of
// turn empties the caches, so the quantum grows with the race: it is a hundredth of
// the time so far, which bounds what a leader loses by waiting for one.
func (r *race) quantum() time.Duration {
	const shortest, longest = 2 * time.Millisecond, 50 * time.Millisecond
	return min(max(time.Since(r.start)/100, shortest), longest)
}

// cores hands out a fixed number of cores. The lane that has used least time,
// in proportion to its share, goes first.
type cores struct {
	mu    sync.Mutex
	idle  int
	queue []request
}

type request struct {
	worker *worker
	// first says that the worker has not had a core yet, so it has no work under way.
	first bool
}

// request queues a worker that holds no core.
func (c *cores) request(w *worker) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.queue = append(c.queue, request{worker: w, first: w.since.IsZero()})
	c.dispatch()
}

// release takes a worker's core back.
func (c *cores) release(w *worker) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.takeBack(w)
	c.dispatch()
}

// requeue takes a worker's core back and queues the worker, in one step, so that
// it gets the core again if it is still the most deserving.
func (c *cores) requeue(w *worker) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.takeBack(w)
	c.queue = append(c.queue, request{worker: w})
	c.dispatch()
}

// takeBack charges the worker's lane for its turn. The mutex must be held.
func (c *cores) takeBack(w *worker) {
	seconds := time.Since(w.since).Seconds()
	w.lane.spent += seconds
	w.lane.used += seconds / w.lane.share()
	c.idle++
}

// dispatch grants the idle cores. The mutex must be held.
func (c *cores) dispatch() {
	for c.idle > 0 {
		next := c.mostDeserving()
		if next < 0 {
			return
		}
		c.queue[next].worker.turn <- true
		c.queue = slices.Delete(c.queue, next, next+1)
		c.idle--
	}
}

// mostDeserving returns the place in the queue to serve next, or -1.
func (c *cores) mostDeserving() int {
	best := -1
	for i, r := range c.queue {
		l := r.worker.lane
		if (best < 0 || l.used < c.queue[best].worker.lane.used) && !l.suspended() {
			best = i
		}
	}
	return best
}

// dismissUnstarted withdraws those of the helpers that never had a core, and
// returns how many they are.
func (c *cores) dismissUnstarted(helpers []*worker) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	var waiting []request
	for _, r := range c.queue {
		if r.first && slices.Contains(helpers, r.worker) {
			r.worker.turn <- false
		} else {
			waiting = append(waiting, r)
		}
	}
	dismissed := len(c.queue) - len(waiting)
	c.queue = waiting
	return dismissed
}
