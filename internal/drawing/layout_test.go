package drawing

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/property"
	"github.com/causalent/causalent/internal/sample"
)

func TestNothingOverlaps(t *testing.T) {
	property.Check(t, 12, func(t *rapid.T) {
		rng := sample.Source(t)
		g := sample.Graph(rng, 1+rng.IntN(10), rng.IntN(7))
		at := Layout(len(g.Nodes()), g.Edges())
		for v, p := range at {
			for _, q := range at[:v] {
				if !(r2.Norm(r2.Sub(p, q)) >= Spacing) {
					t.Fatalf("nodes at %v and %v", p, q)
				}
			}
			for _, e := range g.Edges() {
				for k := 0.0; k <= 1 && v != e.From && v != e.To; k += 0.01 {
					if r2.Norm(r2.Sub(p, r2.Add(r2.Scale(k, at[e.From]), r2.Scale(1-k, at[e.To])))) < 1.4 {
						t.Fatalf("the edge %v meets node %d", e, v)
					}
				}
			}
		}
	})
}
