package checker

// The edges of a cone, from the tight bounds of its extreme rays.
//
// Two rays have an edge when no third ray is tight at all the bounds that they share.
// An edge has two dimensions, so those bounds are also enough to fix all the others.

import (
	"math/bits"
	"slices"
)

type edgeFinder struct {
	tight       []bitset // by ray
	firstWords  []uint64 // of those sets, side by side
	leastShared int

	near []nearRay // storage for neighbours
}

// nearRay shares enough bounds with the ray at hand to be its neighbour, or to be a third ray.
type nearRay struct {
	ray, missed int  // missed counts the bounds of the ray at hand that it does not share
	hasTwin     bool // another ray shares the very same ones
}

func newEdgeFinder(tight []bitset, leastShared int) *edgeFinder {
	e := &edgeFinder{tight: tight, firstWords: make([]uint64, len(tight)), leastShared: leastShared}
	for r, set := range tight {
		e.firstWords[r] = set[0]
	}
	return e
}

// neighbours returns the rays that have an edge with ray n.
func (e *edgeFinder) neighbours(n int) (neighbours []int) {
	e.listNear(n)
	// A third ray for n and p shares with n all that p does, so in this order it comes before p or is
	// its twin. Sharing all is transitive, so p need be held only against the rays that passed before it.
	slices.SortFunc(e.near, func(a, b nearRay) int { return a.missed - b.missed })
	passed := e.near[:0]
	for _, p := range e.near {
		isThird := func(t nearRay) bool { return e.tight[t.ray].holdsShared(e.tight[n], e.tight[p.ray]) }
		third := slices.IndexFunc(passed, isThird)
		if third < 0 {
			passed = append(passed, p)
		} else if passed[third].missed == p.missed {
			passed[third].hasTwin = true
		}
	}
	for _, p := range passed {
		if !p.hasTwin {
			neighbours = append(neighbours, p.ray)
		}
	}
	return neighbours
}

// listNear sets near to the other rays that share enough bounds with ray n.
func (e *edgeFinder) listNear(n int) {
	e.near = e.near[:0]
	own, ownWord := e.tight[n], e.firstWords[n]
	slack := own.size() - e.leastShared
	for r, word := range e.firstWords {
		// One word rules out most rays.
		if bits.OnesCount64(ownWord&^word) > slack {
			continue
		}
		if missed := missedCount(own, e.tight[r], slack); missed <= slack && r != n {
			e.near = append(e.near, nearRay{ray: r, missed: missed})
		}
	}
}
