package alarms

import (
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
)

// Case is a model to be tried against a structure, which is a catalogue entry or an atlas name.
type Case struct {
	Structure, Name string
	Model
}

const (
	chain = "n3_e-AB-BC_l"
	verma = "n4_e-AB-BC-CD_l-BD"
	bell  = "bell22-classical"
)

// Cases lie on the boundary of what their structure can produce, where false alarms are likeliest.
var Cases = []Case{
	{"triangle", "shared fair bits, 4 values", sharedPairs(coin(0.5))},
	{"triangle", "shared rare bits, 4 values", sharedPairs(coin(0.03))},
	{"triangle", "shared skewed dice, 16 values", sharedPairs(zipf(4))},
	{"triangle", "A = B, and C apart, 16 values", model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[0], s[1]}
	}, die(16), die(16))},
	{"instrumental", "Z = X + L, Y = L, 2 values", model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[0] ^ s[1], s[1]}
	}, coin(0.5), coin(0.3))},
	{"instrumental", "Z = X, Y apart, 16 values", model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[0], s[1]}
	}, zipf(16), die(16))},
	{chain, "a walk on 2 values", walk(coin(0.4), coin(0.2))},
	{chain, "a walk on 8 values", walk(zipf(8), zipf(8))},
	{chain, "independent dice, 16 values", walk(die(16), die(16))},
	{"bell", "noisy bits", model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[1], s[2] ^ s[0]&s[3], s[2] ^ s[1]&s[4]}
	}, coin(0.5), coin(0.5), coin(0.5), coin(0.7), coin(0.2))},
	{bell, "one shared bit", shared(coin(0.5), coin(0.2), coin(0.3))},
	{bell, "a shared die of 8", shared(coin(0.5), coin(0.5), zipf(8))},
	{"chsh", "gaps, a shared die of 3", model(gaps, coin(0.5), coin(0.5), zipf(3))},
	{"ring4", "parities of biased bits", model(func(s []uint16) []uint16 {
		return []uint16{s[3] ^ s[0], s[0] ^ s[1], s[1] ^ s[2], s[2] ^ s[3]}
	}, coin(0.2), coin(0.2), coin(0.2), coin(0.2))},

	{bell, "the middle of the CHSH facet", box(coin(0.5), 0.75)},
	{bell, "that facet, with rare settings", box(coin(0.1), 0.75)},
	{bell, "that facet, with rare outcomes", rareClicks(0.002)},
	{bell, "a vertex", model(func(s []uint16) []uint16 { return []uint16{s[0], s[1], s[0], 0} }, coin(0.5), coin(0.5))},
	{bell, "near a vertex, with rare settings and outcomes", shared(coin(0.1), coin(0.1), coin(0.05))},
	{"chsh", "gaps, with rare contexts and outcomes", model(gaps, coin(0.1), coin(0.1), coin(0.05))},
	{"iv", "the middle of Pearl's facet", pearl(coin(0.5), 1)},
	{"iv", "that facet, with a rare instrument", pearl(coin(0.03), 1)},
	{"iv", "a vertex", model(func(s []uint16) []uint16 { return []uint16{s[0], s[0], s[0]} }, coin(0.5))},
	{verma, "noisy bits", model(func(s []uint16) []uint16 {
		b := s[0] ^ s[1] ^ s[2]
		c := b ^ s[3]
		return []uint16{s[0], b, c, c ^ s[1] ^ s[4]}
	}, coin(0.5), coin(0.3), coin(0.1), coin(0.3), coin(0.1))},
	{chain, "all three in bins", measured(true)},
	{chain, "the ends in bins", measured(false)},

	{"instrumental", "I(X;Y) = H(Z), 2 values; entropies only", balanced(2, coin(0.1))},
	{"instrumental", "I(X;Y) = H(Z), 16 values; entropies only", balanced(16, coin(0.3))},
	{"instrumental", "I(X;Y) = H(Z), a rare Z; entropies only", balanced(2, coin(0.01))},
}

// gaps measures one variable of each party, and gives both the value of the source.
func gaps(s []uint16) []uint16 {
	row := slices.Repeat([]uint16{table.Absent}, 4)
	row[s[0]] = s[2]
	row[2+s[1]] = s[2]
	return row
}

// Violation is a case that its structure cannot make, with the samples that should show it.
type Violation struct {
	Case
	Samples int
}

// Violations measure the power.
var Violations = []Violation{
	{Case{chain, `I(A;C\|B) = 0.14 bits, 8 values`, leak(0.14)}, 1000},
	{Case{chain, `I(A;C\|B) = 0.002 bits, 8 values`, leak(0.002)}, 100_000},
	{Case{"triangle", "2 shared bits and 2 private ones, 16 values", common(4, 4)}, 1000},
	{Case{"triangle", "3 shared bits and a private one, 16 values", common(8, 2)}, 1000},
	{Case{"triangle", "noisy copies of one bit", model(func(s []uint16) []uint16 {
		return []uint16{s[0] ^ s[1], s[0] ^ s[2], s[0] ^ s[3]}
	}, coin(0.5), coin(0.02), coin(0.02), coin(0.02))}, 100},
	{Case{bell, "Tsirelson's box", box(coin(0.5), (2+math.Sqrt2)/4)}, 400},
	{Case{"iv", "Pearl's sum at 1.2", pearl(coin(0.5), 1.2)}, 500},
}
