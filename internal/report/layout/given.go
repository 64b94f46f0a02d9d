package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
)

// Given scales an author's places so that no two nodes crowd each other. A node
// with no place goes near its children. It returns nil if that leaves one out,
// or makes the drawing vast.
func Given(n int, edges []dag.Edge, given map[int]r2.Vec) []r2.Vec {
	nearest, farthest := math.Inf(1), 0.0
	for i, a := range given {
		for k, b := range given {
			if i != k {
				nearest, farthest = min(nearest, length(r2.Sub(a, b))), max(farthest, length(r2.Sub(a, b)))
			}
		}
	}
	if !(farthest > 0 && farthest < 40*nearest) {
		return nil
	}
	at, placed := make([]r2.Vec, n), []r2.Vec(nil)
	for i := range n {
		if p, ok := given[i]; ok {
			at[i] = r2.Scale(0.85*Spacing/nearest, p)
			placed = append(placed, at[i])
		}
	}
	for i := range n {
		if _, ok := given[i]; ok {
			continue
		}
		var middle r2.Vec
		children := 0.0
		for _, e := range edges {
			if _, ok := given[e.To]; ok && e.From == i {
				middle, children = r2.Add(middle, at[e.To]), children+1
			}
		}
		if children == 0 {
			return nil
		}
		at[i] = freePlace(r2.Scale(1/children, middle), placed)
		placed = append(placed, at[i])
	}
	return at
}

// freePlace spirals outwards, starting above the middle, until it is clear of the others.
func freePlace(middle r2.Vec, taken []r2.Vec) r2.Vec {
	for step := 0.0; ; step++ {
		sin, cos := math.Sincos(2.4 * step)
		p, clear := r2.Add(middle, r2.Scale(0.7*Spacing+step/4, r2.Vec{X: sin, Y: -cos})), true
		for _, other := range taken {
			clear = clear && length(r2.Sub(p, other)) >= Spacing
		}
		if clear {
			return p
		}
	}
}

// Along returns a point of a quadratic curve.
func Along(from, control, to r2.Vec, t float64) r2.Vec {
	return r2.Add(r2.Add(r2.Scale((1-t)*(1-t), from), r2.Scale(2*t*(1-t), control)), r2.Scale(t*t, to))
}

// Bends returns a control point for each edge: its middle, unless it must bend
// around a node.
func Bends(at []r2.Vec, edges []dag.Edge) []r2.Vec {
	bends := make([]r2.Vec, len(edges))
	for k, e := range edges {
		a, b, best := at[e.From], at[e.To], -1.0
		along := r2.Unit(r2.Sub(b, a))
		for _, offset := range []float64{0, 1.5, -1.5, 3.5, -3.5, 5, -5, 8, -8} {
			control, room := r2.Add(r2.Scale(0.5, r2.Add(a, b)), r2.Vec{X: offset * along.Y, Y: -offset * along.X}), Clearance-0.01
			for v, p := range at {
				for t := 0.0; t < 1 && v != e.From && v != e.To; t += 0.125 {
					room = min(room, distance(p, Along(a, control, b, t), Along(a, control, b, t+0.125)))
				}
			}
			if room > best {
				bends[k], best = control, room
			}
		}
	}
	return bends
}
