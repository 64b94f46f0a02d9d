package alarms

import (
	"fmt"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// Model makes the observed columns from independent sources, each given by its probabilities.
type Model struct {
	Sources [][]float64
	Outcome func(s []uint16) []uint16
}

// Case is a model to be tried against a structure, which is a catalogue entry or an atlas name.
type Case struct {
	Structure, Name string
	Model
}

func coin(p float64) []float64 { return []float64{1 - p, p} }
func die(faces int) []float64  { return slices.Repeat([]float64{1 / float64(faces)}, faces) }

// zipf has a long tail of rare values.
func zipf(n int) []float64 {
	p, total := make([]float64, n), 0.0
	for i := range p {
		p[i] = math.Pow(float64(i+1), -1.5)
		total += p[i]
	}
	for i := range p {
		p[i] /= total
	}
	return p
}

// sharedPairs makes each node the pair of its sources, which meets
// I(A;B) + I(A;C) ≤ H(A) with equality.
func sharedPairs(source []float64) Model {
	return Model{[][]float64{source, source, source}, func(s []uint16) []uint16 { return []uint16{s[1]<<8 | s[2], s[0]<<8 | s[2], s[0]<<8 | s[1]} }}
}

const chain = "n3_e-AB-BC_l"

// walk is a Markov chain that adds a step to its state.
func walk(start, step []float64) Model {
	n := uint16(len(start))
	return Model{[][]float64{start, step, step}, func(s []uint16) []uint16 { return []uint16{s[0], (s[0] + s[1]) % n, (s[0] + s[1] + s[2]) % n} }}
}

// copying returns the coin that says when to copy a die, and not throw another, so
// that the two share so many bits.
func copying(faces, bits float64) []float64 {
	low, high := 0.0, 1.0
	for range 60 {
		mid := (low + high) / 2
		if same, other := mid+(1-mid)/faces, (1-mid)/faces; math.Log2(faces)+same*math.Log2(same)+(faces-1)*other*math.Log2(other) < bits {
			low = mid
		} else {
			high = mid
		}
	}
	return coin(low)
}

// balanced has I(X;Y) = H(Z), with Z apart. That is on a facet of the instrumental
// cone, and the estimate varies to first order, so there is no slack to hide in.
func balanced(faces int, z []float64) Model {
	return Model{[][]float64{die(faces), die(faces), copying(float64(faces), entropyOf(z)), z}, func(s []uint16) []uint16 {
		return []uint16{s[0], s[3], s[1-s[2]]}
	}}
}

// Cases lie on the boundary of their structure's cone, where false alarms are likeliest.
var Cases = []Case{
	{"triangle", "shared fair bits, 4 values", sharedPairs(coin(0.5))},
	{"triangle", "shared rare bits, 4 values", sharedPairs(coin(0.03))},
	{"triangle", "shared skewed dice, 16 values", sharedPairs(zipf(4))},
	{"triangle", "A = B, and C apart, 16 values", Model{[][]float64{die(16), die(16)}, func(s []uint16) []uint16 { return []uint16{s[0], s[0], s[1]} }}},
	{"instrumental", "Z = X + L, Y = L, 2 values", Model{[][]float64{coin(0.5), coin(0.3)}, func(s []uint16) []uint16 { return []uint16{s[0], s[0] ^ s[1], s[1]} }}},
	{"instrumental", "Z = X, Y apart, 16 values", Model{[][]float64{zipf(16), die(16)}, func(s []uint16) []uint16 { return []uint16{s[0], s[0], s[1]} }}},
	{"instrumental", "I(X;Y) = H(Z), 2 values", balanced(2, coin(0.1))},
	{"instrumental", "I(X;Y) = H(Z), 16 values", balanced(16, coin(0.3))},
	{chain, "a walk on 2 values", walk(coin(0.4), coin(0.2))},
	{chain, "a walk on 8 values", walk(zipf(8), zipf(8))},
	{chain, "independent dice, 16 values", walk(die(16), die(16))},
	{"bell", "noisy bits", Model{[][]float64{coin(0.5), coin(0.5), coin(0.5), coin(0.7), coin(0.2)}, func(s []uint16) []uint16 {
		return []uint16{s[0], s[1], s[2] ^ s[0]&s[3], s[2] ^ s[1]&s[4]}
	}}},
	{"bell22-classical", "settings, one shared bit", Model{[][]float64{coin(0.5), coin(0.2), coin(0.3)}, func(s []uint16) []uint16 { return []uint16{s[0], s[1], s[2], s[2]} }}},
	{"bell22-classical", "settings, a shared die of 8", Model{[][]float64{coin(0.5), coin(0.5), zipf(8)}, func(s []uint16) []uint16 { return []uint16{s[0], s[1], s[2], s[2]} }}},
	{"chsh", "gaps, a shared die of 3", Model{[][]float64{coin(0.5), coin(0.5), zipf(3)}, func(s []uint16) []uint16 {
		row := slices.Repeat([]uint16{table.Absent}, 4)
		row[s[0]], row[2+s[1]] = s[2], s[2]
		return row
	}}},
	{"ring4", "parities of biased bits", Model{[][]float64{coin(0.2), coin(0.2), coin(0.2), coin(0.2)}, func(s []uint16) []uint16 {
		return []uint16{s[3] ^ s[0], s[0] ^ s[1], s[1] ^ s[2], s[2] ^ s[3]}
	}}},
}

// Violation is a case that its structure cannot make, with the samples that should show it.
type Violation struct {
	Case
	Samples int
}

// leak has three dice of 8 values, where C is sometimes a copy of A, so that I(A;C|B) is so many bits.
func leak(bits float64, samples int) Violation {
	return Violation{Case{chain, fmt.Sprintf("I(A;C\\|B) = %g bits, 8 values", bits), Model{[][]float64{die(8), die(8), die(8), copying(8, bits)}, func(s []uint16) []uint16 {
		return []uint16{s[0], s[1], s[2-2*s[3]]}
	}}}, samples}
}

// Violations measure the power.
var Violations = []Violation{
	leak(0.14, 1000),
	leak(0.002, 100_000),
	{Case{"triangle", "2 shared bits and 2 private ones, 16 values", Model{[][]float64{die(4), die(4), die(4), die(4)}, func(s []uint16) []uint16 {
		return []uint16{s[0]<<2 | s[1], s[0]<<2 | s[2], s[0]<<2 | s[3]}
	}}}, 1000},
	{Case{"triangle", "3 shared bits and a private one, 16 values: 2 bits too many", Model{[][]float64{die(8), die(2), die(2), die(2)}, func(s []uint16) []uint16 {
		return []uint16{s[0]<<1 | s[1], s[0]<<1 | s[2], s[0]<<1 | s[3]}
	}}}, 1000},
	{Case{"triangle", "noisy copies of one bit", Model{[][]float64{coin(0.5), coin(0.02), coin(0.02), coin(0.02)}, func(s []uint16) []uint16 {
		return []uint16{s[0] ^ s[1], s[0] ^ s[2], s[0] ^ s[3]}
	}}}, 100},
}

func entropyOf(chances []float64) (bits float64) {
	for _, p := range chances {
		bits -= p * math.Log2(p)
	}
	return bits
}
