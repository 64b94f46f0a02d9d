package layout

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestNothingOverlaps(t *testing.T) {
	testkit.Check(t, 12, func(t *rapid.T) {
		rng := random.Source(t)
		g := random.Graph(rng, 1+rng.IntN(10), rng.IntN(7))
		requireClear(t, len(g.Nodes()), g.Edges())
	})
}

func TestNothingOverlapsAtTheLimit(t *testing.T) {
	for _, every := range []int{1, 5, 13, 1000} {
		var edges []dag.Edge
		for to := range dag.MaxNodes {
			for from := range to {
				if (from*from+3*to)%every == 0 {
					edges = append(edges, dag.Edge{From: from, To: to})
				}
			}
		}
		requireClear(t, dag.MaxNodes, edges)
	}
}

func requireClear(t rapid.TB, n int, edges []dag.Edge) {
	t.Helper()
	// A short search is the harder case, as it leaves more edges near nodes.
	at := layoutWithin(maxWork/200, n, edges)
	for v, p := range at {
		for _, q := range at[:v] {
			if !(r2.Norm(r2.Sub(p, q)) >= Spacing) {
				t.Fatalf("nodes at %v and %v", p, q)
			}
		}
		for _, e := range edges {
			if v == e.From || v == e.To {
				continue
			}
			for k := 0.0; k <= 1; k += 0.005 {
				if r2.Norm(r2.Sub(p, r2.Add(r2.Scale(k, at[e.From]), r2.Scale(1-k, at[e.To])))) < 1.4 {
					t.Fatalf("the edge %v meets node %d", e, v)
				}
			}
		}
	}
}

func TestRowsAreNarrowAndKeepNodesApart(t *testing.T) {
	at := Rows(dag.MaxNodes, []dag.Edge{{From: 31, To: 0}, {From: 0, To: 7}})
	for v, p := range at {
		for _, q := range at[:v] {
			if r2.Norm(r2.Sub(p, q)) < 2.5 {
				t.Fatalf("nodes at %v and %v", p, q)
			}
		}
	}
	if Width(at) > 17 {
		t.Errorf("the width is %g", Width(at))
	}
}
