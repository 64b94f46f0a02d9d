// Package random draws random structures and distributions for tests.
package random

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
)

// Source returns a generator seeded by the test case. Uniform draws from it
// reach denser structures than rapid's own, which favour small values.
func Source(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// Graph draws a graph whose observed nodes come first. Latent nodes tend to be
// early in the causal order, but may have parents.
func Graph(rng *rand.Rand, observed, latent int) *dag.Graph {
	n := observed + latent
	nodes := make([]dag.Node, n)
	time := make([]float64, n) // edges go from earlier nodes to later ones
	for i := range nodes {
		nodes[i] = dag.Node{Name: string(rune('A' + i)), Latent: i >= observed}
		time[i] = rng.Float64()
		if nodes[i].Latent {
			time[i] -= 0.5
		}
	}
	density := 0.15 + 0.5*rng.Float64()
	var edges []dag.Edge
	for from := range n {
		for to := range n {
			// A latent node matters only if it has several children.
			chance := density
			if nodes[from].Latent && !nodes[to].Latent {
				chance = 0.65
			}
			if time[from] < time[to] && rng.Float64() < chance {
				edges = append(edges, dag.Edge{From: from, To: to})
			}
		}
	}
	g, err := dag.New(nodes, edges)
	if err != nil {
		panic(err) // edges go forward in time
	}
	return g
}
