// Package qubits simulates a causal structure with random states, channels and
// measurements, as an oracle for the quantum premises. Each system is one qubit
// with real amplitudes, and a classical one is diagonal.
package qubits

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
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
	isometries  []*mat.Dense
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
		in, out := 1<<bits.OnesCount(node.Uses), 1<<bits.OnesCount(node.Makes)
		c, sharp := channel{Node: node, environment: max(in/out, 1) << (rng.IntN(4) / 3)}, node.Reads|node.Uses != 0 && rng.IntN(2) == 0
		for range 1 << bits.OnesCount(node.Reads) {
			size := out * c.environment
			q := mat.NewDense(size, size, nil)
			if sharp {
				q.Permutation(size, rng.Perm(size))
			} else {
				var qr mat.QR
				q.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, q)
				qr.Factorize(q)
				qr.QTo(q)
			}
			c.isometries = append(c.isometries, q)
		}
		n.channels = append(n.channels, c)
	}
	return n
}

// gather packs the bits of x that lie in mask, and scatter undoes that.
func gather(x, mask uint) (packed int) {
	for k := 0; mask != 0; k, mask = k+1, mask&(mask-1) {
		packed |= int(x>>bits.TrailingZeros(mask)&1) << k
	}
	return packed
}

func scatter(packed int, mask uint) (x uint) {
	for ; mask != 0; packed, mask = packed>>1, mask&(mask-1) {
		x |= uint(packed&1) << bits.TrailingZeros(mask)
	}
	return x
}

func (c channel) apply(before state) state {
	after, out := state{}, 1<<bits.OnesCount(c.Makes)
	for at, value := range before {
		v := c.isometries[gather(at[0], c.Reads)]
		for a := range out {
			for b := range out {
				sum := 0.0
				for e := 0; e < c.environment && (a == b || !c.Classical); e++ {
					sum += v.At(e*out+a, gather(at[0], c.Uses)) * v.At(e*out+b, gather(at[1], c.Uses))
				}
				if sum != 0 {
					after[[2]uint{at[0]&^c.Uses | scatter(a, c.Makes), at[1]&^c.Uses | scatter(b, c.Makes)}] += sum * value
				}
			}
		}
	}
	return after
}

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
	performed, needed, gone := uint(0), set, set
	for i := len(n.channels) - 1; i >= 0; i-- {
		if c := n.channels[i]; c.Makes&needed != 0 {
			if c.Uses&gone != 0 {
				return math.NaN()
			}
			performed, needed, gone = performed|1<<i, needed|c.Reads|c.Uses, gone|c.Uses
		}
	}
	reduced := mat.NewSymDense(1<<bits.OnesCount(set), nil)
	for at, value := range n.state(performed) {
		if i, j := gather(at[0], set), gather(at[1], set); i <= j && at[0]&^set == at[1]&^set {
			reduced.SetSym(i, j, reduced.At(i, j)+value)
		}
	}
	var eigen mat.EigenSym
	eigen.Factorize(reduced, false)
	h := 0.0
	for _, p := range eigen.Values(nil) {
		if p > 1e-14 {
			h -= p * math.Log2(p)
		}
	}
	return h
}
