package hull

// The order of a walk's visits.
//
// Orbits of low incidence go first. Their tangent cones are cheap, and they usually
// reach every ray and learn every facet between them, so that the walk can end
// without visiting the most degenerate orbits at all. The order changes only the time.

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// orbit is a class of extreme rays that has been reached.
type orbit struct {
	ray         exact.Row // the representative
	first, size int       // where its members are in walker.reached

	// incidence counts the rows through the ray, among the first counted of the valid
	// rows. It is a lower bound, since more rows may be learnt.
	incidence, counted int

	// postponed counts the visits that were given up. Such a ray is more degenerate
	// than the rows so far show, and may never need a visit.
	postponed int
}

// cost orders the pending orbits. Each postponement doubles it.
func (o *orbit) cost() int { return o.incidence << o.postponed }

// The first visit to an orbit is given up past this many rays in its tangent cone, or
// this many for each row through the ray, whichever is more. With 4 for each row, bell3-18d
// takes 1.8 times as long, and with 16, hub 1.3 times.
const (
	leastLimit        = 256
	limitPerIncidence = 8
)

// limit returns how many rays the tangent cone of the next visit may have. It grows
// fourfold with each postponement, so the earlier limits add up to less than the last.
func (o *orbit) limit() int {
	return max(leastLimit, limitPerIncidence*o.incidence) << (2 * o.postponed)
}

const (
	// A batch is a small share of the pending orbits, so that cheaper ones that it
	// reaches can overtake the rest.
	batchShare = 8
	// Workers wait for each other at the end of a batch, so each gets up to this many.
	batchPerWorker = 32
	// recounts is how often the front of the list is brought up to date for a batch.
	recounts = 3
)

// nextBatch takes some of the cheapest orbits off the pending list.
func (w *walker) nextBatch() []*orbit {
	size := min(1+len(w.pending)/batchShare, batchPerWorker*len(w.visitors))

	// Incidences only grow, so an orbit far back in the list belongs there even if its
	// count is stale. Only the front is counted again, and orbits never counted. That
	// can bring other stale ones to the front, which is why it is repeated.
	front := 2*size + 8
	for range recounts {
		w.sortPending()
		for i, o := range w.pending {
			if i < front || o.counted == 0 {
				w.recount(o)
			}
		}
	}
	w.sortPending()
	batch := w.pending[:size:size]
	w.pending = w.pending[size:]
	return batch
}

// recount brings an orbit's incidence up to date.
func (w *walker) recount(o *orbit) {
	o.incidence += w.table.countTight(o.ray, o.counted, &w.work)
	o.counted = len(w.table.rows)
}

func (w *walker) sortPending() {
	slices.SortStableFunc(w.pending, func(a, b *orbit) int { return a.cost() - b.cost() })
}
