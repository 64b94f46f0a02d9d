package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
)

// Given scales an author's places so that no two nodes crowd each other. A node
// with no place goes near its children. It returns nil if that leaves one out,
// or makes the drawing vast.
func Given(n int, edges []dag.Edge, given map[int]r2.Vec) []r2.Vec {
	// The test is written so that NaN fails it.
	nearest, farthest := extremeDistances(given)
	if usable := farthest > 0 && farthest < maxSpread*nearest; !usable {
		return nil
	}
	at := make([]r2.Vec, n)
	var taken []r2.Vec
	for i := range n {
		if p, ok := given[i]; ok {
			at[i] = r2.Scale(0.85*Spacing/nearest, p)
			taken = append(taken, at[i])
		}
	}
	for i := range n {
		if _, ok := given[i]; ok {
			continue
		}
		var sum r2.Vec
		children := 0.0
		for _, e := range edges {
			if _, ok := given[e.To]; ok && e.From == i {
				sum = r2.Add(sum, at[e.To])
				children++
			}
		}
		if children == 0 {
			return nil
		}
		at[i] = freePlace(r2.Scale(1/children, sum), taken)
		taken = append(taken, at[i])
	}
	return at
}

// maxSpread limits the width of an author's drawing, in units of its closest pair. Past it the nodes would be specks.
const maxSpread = 40

func extremeDistances(places map[int]r2.Vec) (nearest, farthest float64) {
	nearest = math.Inf(1)
	for i, a := range places {
		for k, b := range places {
			if i != k {
				d := length(r2.Sub(a, b))
				nearest, farthest = min(nearest, d), max(farthest, d)
			}
		}
	}
	return nearest, farthest
}

// freePlace spirals outwards, starting above the middle, until it is clear of the others.
func freePlace(middle r2.Vec, taken []r2.Vec) r2.Vec {
	// Turns by this angle never repeat a direction, and spread evenly.
	const goldenAngle = 2.4
	for step := 0.0; ; step++ {
		sin, cos := math.Sincos(goldenAngle * step)
		p := r2.Add(middle, r2.Scale(0.7*Spacing+step/4, r2.Vec{X: sin, Y: -cos}))
		if !slices.ContainsFunc(taken, func(other r2.Vec) bool { return length(r2.Sub(p, other)) < Spacing }) {
			return p
		}
	}
}
