// Package layout lays out a small causal graph, if it can with straight edges that pass
// through no node.
package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
)

// Nodes are discs of radius 1. Their centres stay this far from each other, and
// from the edges of other nodes.
const (
	Spacing   = 3.6
	Clearance = 1.45
)

// Layout returns the centre of each node, with y growing downwards. It tries a
// few sets of places, fills each by seeded annealing, and keeps the tidiest. On a
// wide enough circle no edge meets a node, so there is always an answer.
func Layout(n int, edges []dag.Edge) []r2.Vec { return layoutWithin(maxWork, n, edges) }

// layoutWithin keeps nodes and edges apart whatever the work allowed. More only makes the drawing tidier.
func layoutWithin(work, n int, edges []dag.Edge) []r2.Vec {
	var best []r2.Vec
	lowest := math.Inf(1)
	for _, places := range [][]r2.Vec{circle(n), append(circle(n-1), r2.Vec{}), lattice(n)} {
		at := anneal(places, n, edges, work)
		// Enlarging the drawing clears any edge that passes too near a node.
		scale := max(1, Clearance/closest(at, edges))
		for i := range at {
			at[i] = r2.Scale(scale, at[i])
		}
		// The earlier shapes are more regular, so a later one must be clearly better, and not much enlarged.
		c := cost(at, edges)
		if best == nil || scale < 2 && c < 0.8*lowest {
			best, lowest = at, c
		}
	}
	return best
}

// gap is the distance between neighbouring places.
const gap = 1.15 * Spacing

func circle(n int) []r2.Vec {
	places := make([]r2.Vec, n)
	radius := gap * max(1, 0.5/math.Sin(math.Pi/float64(max(n, 2))))
	for i := range places {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		places[i] = r2.Vec{X: radius * sin, Y: -radius * cos}
	}
	return places
}

// lattice returns a patch of the triangular lattice.
func lattice(n int) (places []r2.Vec) {
	side := 2 + int(math.Sqrt(float64(n))+0.5)
	for row := range side {
		for col := range side {
			p := r2.Vec{X: float64(col) + float64(row%2)/2, Y: float64(row) * math.Sqrt(3) / 2}
			places = append(places, r2.Scale(gap, p))
		}
	}
	return places
}

// These limit the time that a drawing takes, however large its graph. Work counts the
// pairs that cost looks at.
const maxSteps, maxWork = 20_000, 20_000_000

// anneal returns places for n nodes. Node i is at places[i], and a move swaps it with
// another node or with an empty place.
func anneal(places []r2.Vec, n int, edges []dag.Edge, work int) []r2.Vec {
	rng := rand.New(rand.NewPCG(1, 1))
	pairs := len(edges)*(len(edges)+n) + 1
	steps := min(maxSteps, work/pairs, 500*n*n)
	// The search cools four times, from a heat at which a crossing is often accepted to a fiftieth of that.
	period := steps/4 + 1
	heats := make([]float64, period)
	for step := range heats {
		heats[step] = 4 * math.Pow(0.02, float64(step)/float64(period))
	}

	current := cost(places[:n], edges)
	best, lowest := slices.Clone(places[:n]), current
	improved := 0 // the last step that did
	for step := range steps {
		// A whole cooling that finds nothing better ends the search, as is usual with a few nodes.
		if step%period == 0 && step-improved > period {
			break
		}
		i, k := rng.IntN(n), rng.IntN(len(places))
		places[i], places[k] = places[k], places[i]
		limit := current + heats[step%period]*rng.ExpFloat64()
		c := costUpTo(limit, places[:n], edges)
		if c > limit {
			places[i], places[k] = places[k], places[i]
			continue
		}
		current = c
		if c < lowest-1e-9 {
			best, lowest, improved = slices.Clone(places[:n]), c, step
		}
	}
	return best
}

// The costs of a drawing's flaws are a matter of taste. An edge costs 1 for each Spacing of its length.
const (
	spreadCost   = 0.01 // for each unit between a node and the first; it gathers the nodes that have no edges
	upwardCost   = 0.25
	crossingCost = 3
	nearNodeCost = 12
)

// cost is low for a compact drawing with few crossings whose causes are on top.
func cost(at []r2.Vec, edges []dag.Edge) float64 { return costUpTo(math.Inf(1), at, edges) }

// costUpTo gives up once the cost is past the limit. Most moves are rejected by the lengths of the edges alone.
func costUpTo(limit float64, at []r2.Vec, edges []dag.Edge) (total float64) {
	for _, p := range at {
		total += spreadCost * length(r2.Sub(p, at[0]))
	}
	for _, e := range edges {
		a, b := at[e.From], at[e.To]
		total += length(r2.Sub(b, a)) / Spacing
		if b.Y < a.Y-0.1 {
			total += upwardCost
		}
	}
	for k, e := range edges {
		if total > limit {
			break
		}
		a, b := at[e.From], at[e.To]
		for v, p := range at {
			if v != e.From && v != e.To && distance(p, a, b) < Clearance {
				total += nearNodeCost
			}
		}
		for _, f := range edges[:k] {
			if cross(a, b, at[f.From], at[f.To]) {
				total += crossingCost
			}
		}
	}
	return total
}

// closest returns the least distance from a node to another's edge.
func closest(at []r2.Vec, edges []dag.Edge) float64 {
	least := math.Inf(1)
	for _, e := range edges {
		for v, p := range at {
			if v != e.From && v != e.To {
				least = min(least, distance(p, at[e.From], at[e.To]))
			}
		}
	}
	return max(least, 1e-9)
}

func length(v r2.Vec) float64 { return math.Sqrt(r2.Norm2(v)) }

// distance is from p to the segment ab.
func distance(p, a, b r2.Vec) float64 {
	ab, ap := r2.Sub(b, a), r2.Sub(p, a)
	foot := r2.Dot(ap, ab) / r2.Norm2(ab) // the nearest point of the line, as a fraction of ab
	switch {
	case foot < 0:
		return length(ap)
	case foot > 1:
		return length(r2.Sub(ap, ab))
	}
	return length(r2.Sub(ap, r2.Scale(foot, ab)))
}

// cross reports whether the segments ab and cd cross. To share an end is not to cross.
func cross(a, b, c, d r2.Vec) bool { return separates(a, b, c, d) && separates(c, d, a, b) }

// separates reports whether c and d lie strictly on different sides of the line ab.
func separates(a, b, c, d r2.Vec) bool {
	ab := r2.Sub(b, a)
	return r2.Cross(ab, r2.Sub(c, a))*r2.Cross(ab, r2.Sub(d, a)) < -1e-9
}
