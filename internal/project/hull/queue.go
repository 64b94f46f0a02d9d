package hull

import (
	"slices"

	"github.com/causalent/causalent/internal/project/dd"
)

// queue is a binary heap of a cone's rays, the most degenerate on top. Rays that
// have been cut off since they were pushed are skipped.
type queue struct {
	cone *dd.Pair
	heap []entry
}

type entry struct {
	ray       dd.Ray
	incidence int // how many constraints were 0 on it when it was pushed
}

func (q *queue) reset() { q.heap = q.heap[:0] }

// push ranks degenerate rays first, which keeps the cone smallest.
func (q *queue) push(rays []dd.Ray) {
	for _, ray := range rays {
		if q.cone.Alive(ray) {
			q.heap = append(q.heap, entry{ray, q.cone.Tight(ray)})
			q.rise(len(q.heap) - 1)
		}
	}
	// Let go of dead rays once they outnumber the living.
	if len(q.heap) > 2*q.cone.Len() {
		q.heap = slices.DeleteFunc(q.heap, func(e entry) bool { return !q.cone.Alive(e.ray) })
		for i := len(q.heap) / 2; i >= 0; i-- {
			q.sink(i)
		}
	}
}

// pushAll pushes every ray of the cone.
func (q *queue) pushAll() {
	for i := range q.cone.Len() {
		q.push([]dd.Ray{q.cone.Ray(i)})
	}
}

// pop reports false when no living ray is left.
func (q *queue) pop() (dd.Ray, bool) {
	for len(q.heap) > 0 {
		top := q.heap[0].ray
		last := len(q.heap) - 1
		q.heap[0] = q.heap[last]
		q.heap = q.heap[:last]
		q.sink(0)
		if q.cone.Alive(top) {
			return top, true
		}
	}
	return dd.Ray{}, false
}

// rise moves entry i up to its place.
func (q *queue) rise(i int) {
	h := q.heap
	for i > 0 {
		parent := (i - 1) / 2
		if h[parent].incidence >= h[i].incidence {
			return
		}
		h[i], h[parent] = h[parent], h[i]
		i = parent
	}
}

// sink moves entry i down to its place.
func (q *queue) sink(i int) {
	h := q.heap
	for 2*i+1 < len(h) {
		child := 2*i + 1
		if child+1 < len(h) && h[child+1].incidence > h[child].incidence {
			child++
		}
		if h[child].incidence <= h[i].incidence {
			return
		}
		h[i], h[child] = h[child], h[i]
		i = child
	}
}
