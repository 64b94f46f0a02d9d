// Package layout lays out a small causal graph, with straight edges that pass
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
func Layout(n int, edges []dag.Edge) []r2.Vec {
	var best []r2.Vec
	lowest := math.Inf(1)
	for _, places := range [][]r2.Vec{circle(n), append(circle(n-1), r2.Vec{}), lattice(n)} {
		at := anneal(places, n, edges)
		scale := max(1, Clearance/closest(at, edges))
		for i := range at {
			at[i] = r2.Scale(scale, at[i])
		}
		if c := cost(at, edges); best == nil || scale < 2 && c < 0.8*lowest { // the earlier shapes are more regular
			best, lowest = at, c
		}
	}
	return best
}

func circle(n int) []r2.Vec {
	places := make([]r2.Vec, n)
	radius := 1.15 * Spacing * max(1, 0.5/math.Sin(math.Pi/float64(max(n, 2))))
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
			places = append(places, r2.Scale(1.15*Spacing, r2.Vec{X: float64(col) + float64(row%2)/2, Y: float64(row) * math.Sqrt(3) / 2}))
		}
	}
	return places
}

// anneal returns places for the first n nodes.
func anneal(places []r2.Vec, n int, edges []dag.Edge) []r2.Vec {
	rng := rand.New(rand.NewPCG(1, 1))
	steps := min(20_000, 20_000_000/(len(edges)*(len(edges)+n)+1), 500*n*n)
	now := cost(places[:n], edges)
	best, lowest := slices.Clone(places[:n]), now
	for step := range steps {
		i, k := rng.IntN(n), rng.IntN(len(places))
		places[i], places[k] = places[k], places[i]
		heat := 4 * math.Pow(0.02, float64(step%(steps/4+1))/float64(steps/4+1))
		if c := cost(places[:n], edges); c > now+heat*rng.ExpFloat64() {
			places[i], places[k] = places[k], places[i]
		} else if now = c; c < lowest-1e-9 {
			best, lowest = slices.Clone(places[:n]), c
		}
	}
	return best
}

// cost is low for a compact drawing with few crossings whose causes are on top.
func cost(at []r2.Vec, edges []dag.Edge) (total float64) {
	for _, p := range at {
		total += 0.01 * length(r2.Sub(p, at[0]))
	}
	for k, e := range edges {
		a, b := at[e.From], at[e.To]
		total += length(r2.Sub(b, a)) / Spacing
		if b.Y < a.Y-0.1 {
			total += 0.25
		}
		for v, p := range at {
			if v != e.From && v != e.To && distance(p, a, b) < Clearance {
				total += 12
			}
		}
		for _, f := range edges[:k] {
			if cross(a, b, at[f.From], at[f.To]) {
				total += 3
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
	return length(r2.Sub(ap, r2.Scale(min(max(r2.Dot(ap, ab)/r2.Norm2(ab), 0), 1), ab)))
}

func cross(a, b, c, d r2.Vec) bool {
	parts := func(a, b, c, d r2.Vec) bool {
		return r2.Cross(r2.Sub(b, a), r2.Sub(c, a))*r2.Cross(r2.Sub(b, a), r2.Sub(d, a)) < -1e-9
	}
	return parts(a, b, c, d) && parts(c, d, a, b)
}
