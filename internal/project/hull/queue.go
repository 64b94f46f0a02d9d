package hull

import (
	"slices"

	"github.com/causalent/causalent/internal/project/dd"
)

// queue is a binary heap of a cone's rays, the most urgent on top. Rays that
// have been cut off since they were pushed are skipped.
type queue struct {
	cone *dd.Cone
	heap []entry
}

type entry struct {
	ray     dd.Ray
	urgency int
}

// push ranks degenerate rays first, which keeps the cone smallest.
func (q *queue) push(rays []dd.Ray) {
	for _, ray := range rays {
		if !q.cone.Alive(ray) {
			continue
		}
		h := append(q.heap, entry{ray, q.cone.Tight(ray)})
		for i := len(h) - 1; i > 0 && h[(i-1)/2].urgency < h[i].urgency; i = (i - 1) / 2 {
			h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
		}
		q.heap = h
	}
	// Let go of dead rays once they outnumber the living.
	if len(q.heap) > 2*q.cone.Len() {
		q.heap = slices.DeleteFunc(q.heap, func(e entry) bool { return !q.cone.Alive(e.ray) })
		for i := len(q.heap) / 2; i >= 0; i-- {
			q.sink(i)
		}
	}
}

// pop reports false when no living ray is left.
func (q *queue) pop() (dd.Ray, bool) {
	for h := q.heap; len(h) > 0; h = q.heap {
		top := h[0].ray
		h[0], q.heap = h[len(h)-1], h[:len(h)-1]
		q.sink(0)
		if q.cone.Alive(top) {
			return top, true
		}
	}
	return dd.Ray{}, false
}

func (q *queue) sink(i int) {
	h := q.heap
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].urgency > h[child].urgency {
			child++
		}
		if h[child].urgency <= h[i].urgency {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}
