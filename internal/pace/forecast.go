package pace

// Who is leading.
//
// A rival says how many units of work it has done and how many it knows to be
// left. Its recent rate then forecasts the time that it still needs, and the
// forecast grows by itself while it says nothing. Shares fall with the square of
// that time, down to a floor, so a wrong forecast costs a bounded factor.

import (
	"context"
	"slices"
	"time"
)

// leastShare is what the rival furthest behind gets, beside the leader's 1.
const leastShare = 1.0 / 25

// mark is a rival's progress after some seconds on a core.
type mark struct{ spent, done, left float64 }

// forecast is guarded by the mutex of the cores.
type forecast struct {
	// handicap multiplies the time, for a rival that seldom wins such a problem.
	handicap float64
	spent    float64
	latest   mark
	// The rate is taken since older, which lies a third to two thirds back.
	older, newer mark
	reported     bool
}

func (f *forecast) advance(spent, done, left float64) {
	f.latest = mark{spent: spent, done: done, left: left}
	switch {
	case !f.reported:
		f.reported = true
		f.older, f.newer = f.latest, f.latest
	case spent > 1.6*f.newer.spent:
		// This factor keeps older between 1/1.6² and 1/1.6 of the time spent.
		f.older, f.newer = f.newer, f.latest
	}
}

// remaining returns the seconds on a core that the rival is expected to need.
func (f *forecast) remaining() float64 {
	const unseen = 1e-3 // seconds that no forecast can resolve
	if !f.reported {
		return f.handicap * (unseen + 10*f.spent)
	}
	done := f.latest.done - f.older.done
	found := f.latest.left - f.older.left
	perUnit := (f.spent - f.older.spent) / max(done, 0.5)
	// Work that turns up faster than it is done will go on doing so for a while.
	swelling := 1 + min(max(found, 0)/max(done, 1), 10)
	// However little is known to be left, a rival that has run long may run on.
	return f.handicap * (unseen + perUnit*(f.latest.left+1)*swelling + f.spent/4)
}

// share returns the lane's weight, which is 1 for the leader.
func (l *lane) share() float64 {
	own := l.remaining()
	least := own
	for _, other := range l.race.lanes {
		if other.running {
			least = min(least, other.remaining())
		}
	}
	return max(least*least/(own*own), leastShare)
}

// Advance says how far the caller has come, if it is in a race.
func Advance(ctx context.Context, done, left int) {
	w := workerOf(ctx)
	if w == nil {
		return
	}
	w.cores().mu.Lock()
	defer w.cores().mu.Unlock()
	spent := w.lane.spent + time.Since(w.since).Seconds()
	w.lane.advance(spent, float64(done), float64(max(left, 0)))
}

// suspended reports whether the lane is far behind and has had its share. It then
// gets not even an idle core, which the leader would have to wait for.
func (l *lane) suspended() bool {
	// A lane that is cancelled needs a core in order to return.
	if l.ctx.Err() != nil || l.share() >= 1.0/4 {
		return false
	}
	return slices.ContainsFunc(l.race.lanes, func(other *lane) bool { return other.running && other.used < l.used })
}
