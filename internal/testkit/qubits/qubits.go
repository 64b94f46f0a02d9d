// Package qubits simulates a causal structure with random states, channels and
// measurements, as an oracle for the quantum premises. Each system is one qubit
// with real amplitudes, and a classical one is diagonal.
package qubits

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Node reads some classical qubits, uses up others and makes its own.
type Node struct {
	Reads, Uses, Makes uint
	Classical          bool
}

// channel has an isometry, from the used qubits to the made ones and an
// environment, for each value of those that are read.
type channel struct {
	Node
	isometries  []matrix
	environment int
}

// Network is some nodes, in a causal order, with a random channel each.
type Network struct {
	channels []channel
	states   map[uint]state // by the nodes performed
}

// state has the entries of a density matrix. A qubit that is not alive is 0.
type state map[[2]uint]float64

// New draws the channels. Many are pure or sharp, which is near the boundary.
func New(rng *rand.Rand, nodes []Node) *Network {
	n := &Network{states: map[uint]state{0: {{}: 1}}}
	for _, node := range nodes {
		n.channels = append(n.channels, newChannel(rng, node))
	}
	return n
}

func newChannel(rng *rand.Rand, node Node) channel {
	in, out := 1<<bits.OnesCount(node.Uses), 1<<bits.OnesCount(node.Makes)
	// The environment is as small as an isometry allows, and one time in four has a qubit more.
	c := channel{Node: node, environment: max(in/out, 1)}
	if rng.IntN(4) == 3 {
		c.environment *= 2
	}
	// The first columns of an orthogonal matrix are an isometry. A permutation is a sharp one, which mixes nothing.
	sharp := node.Reads|node.Uses != 0 && rng.IntN(2) == 0
	size := out * c.environment
	for range 1 << bits.OnesCount(node.Reads) {
		if sharp {
			c.isometries = append(c.isometries, randomPermutation(rng, size))
		} else {
			c.isometries = append(c.isometries, randomOrthogonal(rng, size))
		}
	}
	return c
}

// gather packs the bits of x that lie in mask, and scatter undoes that.
func gather(x, mask uint) (packed int) {
	for k := 0; mask != 0; k++ {
		packed |= int(x>>bits.TrailingZeros(mask)&1) << k
		mask &= mask - 1
	}
	return packed
}

func scatter(packed int, mask uint) (x uint) {
	for k := 0; mask != 0; k++ {
		x |= uint(packed>>k&1) << bits.TrailingZeros(mask)
		mask &= mask - 1
	}
	return x
}

// apply takes ρ to V ρ Vᵀ, and traces out the environment.
func (c channel) apply(before state) state {
	after := state{}
	out := 1 << bits.OnesCount(c.Makes)
	for at, value := range before {
		row, column := at[0], at[1]
		// The qubits that are read are classical, so the row and the column agree on them.
		v := c.isometries[gather(row, c.Reads)]
		for a := range out {
			for b := range out {
				// A classical node measures what it makes, which leaves the diagonal.
				if c.Classical && a != b {
					continue
				}
				sum := 0.0
				for e := range c.environment {
					sum += v[e*out+a][gather(row, c.Uses)] * v[e*out+b][gather(column, c.Uses)]
				}
				if sum != 0 {
					to := [2]uint{row&^c.Uses | scatter(a, c.Makes), column&^c.Uses | scatter(b, c.Makes)}
					after[to] += sum * value
				}
			}
		}
	}
	return after
}

// state returns the state after a set of nodes, which must hold all their ancestors.
func (n *Network) state(performed uint) state {
	if n.states[performed] == nil {
		last := bits.Len(performed) - 1
		n.states[performed] = n.channels[last].apply(n.state(performed &^ (1 << last)))
	}
	return n.states[performed]
}

// Entropy returns the von Neumann entropy of some qubits, in bits, or NaN if
// they are never alive together.
func (n *Network) Entropy(set uint) float64 {
	// Going backwards, a node is performed if it makes a qubit that is needed. It must not use up
	// one that is in the set, or that a later node uses.
	var performed uint
	needed, reserved := set, set
	for i, c := range slices.Backward(n.channels) {
		if c.Makes&needed == 0 {
			continue
		}
		if c.Uses&reserved != 0 {
			return math.NaN()
		}
		performed |= 1 << i
		needed |= c.Reads | c.Uses
		reserved |= c.Uses
	}
	// The partial trace adds the entries whose row and column agree outside the set.
	reduced := newMatrix(1 << bits.OnesCount(set))
	for at, value := range n.state(performed) {
		if at[0]&^set == at[1]&^set {
			reduced[gather(at[0], set)][gather(at[1], set)] += value
		}
	}
	h := 0.0
	for _, p := range reduced.eigenvalues() {
		if p > 1e-14 {
			h -= p * math.Log2(p)
		}
	}
	return h
}

// Probability returns the chance that some classical qubits have the given bits, once all nodes are performed.
func (n *Network) Probability(set, values uint) (sum float64) {
	for at, value := range n.state(1<<len(n.channels) - 1) {
		if at[0] == at[1] && at[0]&set == values {
			sum += value
		}
	}
	return sum
}
