package dag

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/causalent/causalent/internal/perm"
)

// sources returns observed nodes with no edges among them, followed by latent
// parents.
func sources(observed, latent int, feeds func(source, v int) bool) *Graph {
	nodes := make([]Node, observed+latent)
	var edges []Edge
	for s := range latent {
		nodes[observed+s].Latent = true
		for v := range observed {
			if feeds(s, v) {
				edges = append(edges, Edge{observed + s, v})
			}
		}
	}
	g, _ := New(nodes, edges) // edges go from latent to observed: no cycle
	return g
}

func ring(n int) *Graph {
	return sources(n, n, func(s, v int) bool { return v == s || v == (s+1)%n })
}

// regular gives each node k neighbours or nearly, so that degrees tell little.
func regular(rng *rand.Rand, n, k int) *Graph {
	var matchings [][]int
	for range k {
		matchings = append(matchings, rng.Perm(n))
	}
	return sources(n, n, func(s, v int) bool {
		return slices.ContainsFunc(matchings, func(m []int) bool { return m[s] == v })
	})
}

func TestRefinementKeepsTheGenerators(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		g := regular(rng, 2+i%6, 1+i/6%3)
		respects := func(images []int) bool { return i%5 > 0 || len(images) < 2 || images[1] == 1 }
		want := perm.Generators(len(g.nodes), func(p perm.Perm) bool { return g.fits(p) && respects(p) })
		r := refiner{g: g, steps: patience}
		eager := perm.Generators(len(g.nodes), func(p perm.Perm) bool { return g.fits(p) && r.allows(p) && respects(p) })
		if !slices.EqualFunc(eager, want, slices.Equal) ||
			!slices.EqualFunc(g.Symmetries(respects), want, func(p []int, q perm.Perm) bool { return slices.Equal(p, q) }) {
			t.Fatalf("the generators of %v are not %v", g.Edges(), want)
		}
	}
}

func TestSymmetriesOfWideGraphsTakeFewSteps(t *testing.T) {
	// Any two observed nodes of the biplane have two common parents.
	biplane := sources(16, 16, func(s, v int) bool { return (s/4 == v/4) != (s%4 == v%4) })
	orders := map[*Graph]int{ring(16): 32, biplane: 11520, sources(32, 0, nil): 0}
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 100 {
		orders[regular(rng, 16, 1+i%5)] = 0
		orders[sources(16, 16, func(_, _ int) bool { return rng.IntN(2+i%10) == 0 })] = 0
	}
	for g, order := range orders {
		steps := 0
		generators := g.Symmetries(func([]int) bool {
			if steps++; steps > 5000 {
				t.Fatalf("the search on %v does not end", g.Edges())
			}
			return true
		})
		if order == 0 {
			continue
		}
		group := perm.Orbit(perm.Identity(MaxNodes), generators,
			func(p perm.Perm, q []int) perm.Perm { return p.Then(q) }, func(p perm.Perm) [MaxNodes]int { return [MaxNodes]int(p) })
		if len(group) != order {
			t.Errorf("%v has %d symmetries, not %d", g.Edges(), order, len(group))
		}
	}
}

func BenchmarkSymmetries(b *testing.B) {
	for name, g := range map[string]*Graph{
		"ring3": ring(3), "ring5": ring(5), "ring16": ring(16), "edgeless32": sources(32, 0, nil),
		"random32": regular(rand.New(rand.NewPCG(5, 6)), 16, 3),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				g.Symmetries(nil)
			}
		})
	}
}
