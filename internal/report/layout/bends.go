package layout

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
)

// Along returns a point of a quadratic curve.
func Along(from, control, to r2.Vec, t float64) r2.Vec {
	return r2.Add(r2.Add(r2.Scale((1-t)*(1-t), from), r2.Scale(2*t*(1-t), control)), r2.Scale(t*t, to))
}

// Bends returns a control point for each edge: its middle, unless it must bend
// around a node.
func Bends(at []r2.Vec, edges []dag.Edge) []r2.Vec {
	bends := make([]r2.Vec, len(edges))
	for k, e := range edges {
		a, b := at[e.From], at[e.To]
		middle := r2.Scale(0.5, r2.Add(a, b))
		along := r2.Unit(r2.Sub(b, a))
		// The gentlest bend comes first, and wins a tie.
		most := -1.0
		for _, offset := range []float64{0, 1.5, -1.5, 3.5, -3.5, 5, -5, 8, -8} {
			control := r2.Add(middle, r2.Vec{X: offset * along.Y, Y: -offset * along.X})
			if r := room(at, e, control); r > most {
				most = r
				bends[k] = control
			}
		}
	}
	return bends
}

// room returns the distance from a curve to the nearest other node. It stops just short
// of Clearance, so that all curves with enough room tie, in spite of rounding.
func room(at []r2.Vec, e dag.Edge, control r2.Vec) float64 {
	const piece = 0.125 // the curve is taken as eight segments
	a, b := at[e.From], at[e.To]
	least := Clearance - 0.01
	for v, p := range at {
		if v == e.From || v == e.To {
			continue
		}
		for t := 0.0; t < 1; t += piece {
			least = min(least, distance(p, Along(a, control, b, t), Along(a, control, b, t+piece)))
		}
	}
	return least
}
