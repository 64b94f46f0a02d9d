package random

import (
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/dag"
)

// Mechanisms are a classical model of a graph: each node's probabilities, given its parents' values.
type Mechanisms struct {
	sizes   []int
	parents [][]int
	// tables has, by node and by the values of its parents, a probability for each value.
	tables [][][]float64
}

// NewMechanisms takes each node's number of values. Most nodes with parents are nearly
// functions of them, which is near the boundary, but every outcome keeps some chance.
func NewMechanisms(rng *rand.Rand, g *dag.Graph, sizes []int) *Mechanisms {
	m := &Mechanisms{sizes: sizes, parents: make([][]int, len(sizes)), tables: make([][][]float64, len(sizes))}
	for _, e := range g.Edges() {
		m.parents[e.To] = append(m.parents[e.To], e.From)
	}
	for v, size := range sizes {
		inputs := 1
		for _, parent := range m.parents[v] {
			inputs *= sizes[parent]
		}
		sharp := len(m.parents[v]) > 0 && rng.IntN(4) > 0
		for range inputs {
			m.tables[v] = append(m.tables[v], chances(rng, size, sharp))
		}
	}
	return m
}

func chances(rng *rand.Rand, size int, sharp bool) []float64 {
	weights := make([]float64, size)
	total := 0.0
	favoured := rng.IntN(size)
	for value := range weights {
		weights[value] = 0.1 + rng.Float64()
		if sharp && value == favoured {
			weights[value] = 50
		}
		total += weights[value]
	}
	for value := range weights {
		weights[value] /= total
	}
	return weights
}

// Probability returns that of an event under an intervention. Both have a value by node.
func (m *Mechanisms) Probability(event, intervention map[int]int) float64 {
	values := make([]int, len(m.sizes))
	var sum func(v int) float64
	sum = func(v int) (total float64) {
		if v == len(values) {
			return m.product(values, intervention)
		}
		for _, fixed := range []map[int]int{event, intervention} {
			if value, found := fixed[v]; found {
				values[v] = value
				return sum(v + 1)
			}
		}
		for values[v] = range m.sizes[v] {
			total += sum(v + 1)
		}
		return total
	}
	return sum(0)
}

// product leaves out the factors of the nodes that are set.
func (m *Mechanisms) product(values []int, intervention map[int]int) float64 {
	product := 1.0
	for v, table := range m.tables {
		if _, set := intervention[v]; set {
			continue
		}
		input := 0
		for _, parent := range slices.Backward(m.parents[v]) {
			input = input*m.sizes[parent] + values[parent]
		}
		product *= table[input][values[v]]
	}
	return product
}
