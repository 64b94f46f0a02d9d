package hull

import (
	"slices"

	"github.com/causalent/causalent/internal/project/dd"
)

// queue is a binary heap of rays, the most urgent on top. Rays that have been
// cut off since they were pushed are skipped.
type queue []entry

type entry struct {
	ray     *dd.Ray
	urgency int
}

// push ranks degenerate rays first, which keeps the cone smallest.
func (q *queue) push(ray *dd.Ray) {
	h := append(*q, entry{ray, ray.Tight()})
	for i := len(h) - 1; i > 0 && h[(i-1)/2].urgency < h[i].urgency; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

// pop returns nil when no living ray is left.
func (q *queue) pop() *dd.Ray {
	for h := *q; len(h) > 0; h = *q {
		top := h[0].ray
		h[0], *q = h[len(h)-1], h[:len(h)-1]
		q.sink(0)
		if top.Alive() {
			return top
		}
	}
	return nil
}

func (q queue) sink(i int) {
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].urgency > q[child].urgency {
			child++
		}
		if q[child].urgency <= q[i].urgency {
			return
		}
		q[i], q[child] = q[child], q[i]
	}
}

// tidy lets go of dead rays once they outnumber the living.
func (q *queue) tidy(alive int) {
	if len(*q) > 2*alive {
		*q = slices.DeleteFunc(*q, func(e entry) bool { return !e.ray.Alive() })
		for i := len(*q) / 2; i >= 0; i-- {
			q.sink(i)
		}
	}
}
