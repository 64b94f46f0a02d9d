package random

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/structure"
)

// Structure draws a spec that keeps all observed coordinates of a random graph.
func Structure(rng *rand.Rand, observed, latent int) *structure.Spec {
	spec := &structure.Spec{Graph: Graph(rng, observed, latent)}
	for _, node := range spec.Graph.Nodes() {
		spec.Variables = append(spec.Variables, node.Name)
	}
	for set := entropy.Set(1); set < 1<<observed; set++ {
		spec.Keep = append(spec.Keep, set)
	}
	slices.SortFunc(spec.Keep, entropy.Set.Compare)
	return spec
}

// Scenario draws a spec on n variables with random marginals or coordinates,
// and sometimes a graph or constraints.
func Scenario(rng *rand.Rand, n int) *structure.Spec {
	spec := Structure(rng, n, 0)
	if rng.IntN(3) > 0 {
		spec.Graph = nil
	}
	chosen := make([]entropy.Set, 2+rng.IntN(4))
	for i := range chosen {
		chosen[i] = nonEmptySet(rng, n)
		for chosen[i].Len() > 3 {
			chosen[i] = nonEmptySet(rng, n)
		}
	}
	// Marginals are kept with their subsets, and bare coordinates without.
	withSubsets := rng.IntN(3) > 0
	spec.Keep = slices.DeleteFunc(spec.Keep, func(s entropy.Set) bool {
		return !slices.ContainsFunc(chosen, func(c entropy.Set) bool { return s == c || withSubsets && s&^c == 0 })
	})
	for range rng.IntN(3) {
		spec.Constraints = append(spec.Constraints, constraint(rng, n))
	}
	return spec
}

func nonEmptySet(rng *rand.Rand, n int) entropy.Set { return entropy.Set(1 + rng.IntN(1<<n-1)) }

// constraint says that an information is 0, or that a multiple of it is at least some entropy.
func constraint(rng *rand.Rand, n int) entropy.Relation {
	a, b, given := nonEmptySet(rng, n), nonEmptySet(rng, n), nonEmptySet(rng, n)
	f := entropy.Information{A: a, B: b &^ a, Given: given &^ a &^ b}.Formula(rng.IntN(3) > 0)
	if !f.Equality {
		other := entropy.Information{A: nonEmptySet(rng, n)}.Formula(false).Summands[0]
		other.Coefficient.SetInt64(-1)
		f.Summands[0].Coefficient.SetInt64(1 + rng.Int64N(3))
		f.Summands = append(f.Summands, other)
	}
	return f.Relation()
}

// Distribution draws a distribution of bits that is Markov to g: entry x is the
// probability that node i takes bit i of x. Many of its mechanisms are
// deterministic, which puts it near the boundary of the cone.
func Distribution(rng *rand.Rand, g *dag.Graph) []float64 {
	n := len(g.Nodes())
	parents := make([]int, n)
	for _, e := range g.Edges() {
		parents[e.To] |= 1 << e.From
	}
	p := slices.Repeat([]float64{1}, 1<<n)
	for i := range n {
		// The table has the chance that node i is 0, for each value of its parents.
		table := make([]float64, 1<<n)
		deterministic := parents[i] != 0 && rng.IntN(3) > 0
		for x := range table {
			table[x] = rng.Float64()
			if deterministic {
				table[x] = math.Round(table[x])
			}
		}
		for x := range p {
			p[x] *= math.Abs(float64(x>>i&1) - table[x&parents[i]])
		}
	}
	return p
}

// Value returns the sum of r's terms, in bits, for a distribution of bits.
func Value(r entropy.Relation, p []float64) float64 {
	total := 0.0
	for _, t := range r.Terms {
		marginal := make([]float64, len(p))
		for x, v := range p {
			marginal[x&int(t.Set)] += v
		}
		c, _ := t.Coefficient.Float64()
		for _, v := range marginal {
			if v > 0 {
				total -= c * v * math.Log2(v)
			}
		}
	}
	return total
}
