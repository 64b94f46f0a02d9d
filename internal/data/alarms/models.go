package alarms

import (
	"math/rand/v2"

	"github.com/causalent/causalent/internal/data/table"
)

// Case is a model that comes from a catalogue structure.
type Case struct {
	Structure, Name string
	Model           Model
}

func coin(rng *rand.Rand, p float64) uint16 {
	if rng.Float64() < p {
		return 1
	}
	return 0
}

func die(rng *rand.Rand, faces int) uint16 { return uint16(rng.IntN(faces)) }

// sharedPairs makes each node the pair of its sources, which meets
// I(A;B) + I(A;C) ≤ H(A) with equality.
func sharedPairs(source func(*rand.Rand) uint16) Model {
	return func(rng *rand.Rand) []uint16 {
		x, y, z := source(rng), source(rng), source(rng)
		return []uint16{y<<8 | z, x<<8 | z, x<<8 | y}
	}
}

// Cases lie on the boundary of their structure's cone, where false alarms are
// likeliest.
var Cases = []Case{
	{"triangle", "shared fair bits", sharedPairs(func(rng *rand.Rand) uint16 { return coin(rng, 0.5) })},
	{"triangle", "shared rare bits", sharedPairs(func(rng *rand.Rand) uint16 { return coin(rng, 0.03) })},
	{"triangle", "shared six-sided dice", sharedPairs(func(rng *rand.Rand) uint16 { return die(rng, 6) })},
	{"instrumental", "Z = X + L, Y = L", func(rng *rand.Rand) []uint16 {
		x, l := coin(rng, 0.5), coin(rng, 0.3)
		return []uint16{x, x ^ l, l}
	}},
	{"bell", "noisy bits", func(rng *rand.Rand) []uint16 {
		x, y, l := coin(rng, 0.5), coin(rng, 0.5), coin(rng, 0.5)
		return []uint16{x, y, l ^ x&coin(rng, 0.7), l ^ y&coin(rng, 0.2)}
	}},
	{"bell", "independent five-sided dice", func(rng *rand.Rand) []uint16 {
		return []uint16{die(rng, 5), die(rng, 5), die(rng, 5), die(rng, 5)}
	}},
	{"bell22-classical", "one shared bit", func(rng *rand.Rand) []uint16 {
		l := coin(rng, 0.3)
		return []uint16{coin(rng, 0.5), coin(rng, 0.2), l, l}
	}},
	{"bell22-classical", "local functions of two bits", func(rng *rand.Rand) []uint16 {
		x, y, l := coin(rng, 0.5), coin(rng, 0.5), die(rng, 4)
		return []uint16{x, y, l >> x, l >> y}
	}},
	{"chsh", "one shared die, two cells a row", func(rng *rand.Rand) []uint16 {
		row, l := []uint16{table.Absent, table.Absent, table.Absent, table.Absent}, die(rng, 3)
		row[die(rng, 2)], row[2+die(rng, 2)] = l, l
		return row
	}},
	{"ring4", "parities of biased bits", func(rng *rand.Rand) []uint16 {
		a, b, c, d := coin(rng, 0.2), coin(rng, 0.2), coin(rng, 0.2), coin(rng, 0.2)
		return []uint16{d ^ a, a ^ b, b ^ c, c ^ d}
	}},
}

// NoisyCopies is three copies of a bit, each flipped with chance 0.02. The
// triangle cannot make it.
func NoisyCopies(rng *rand.Rand) []uint16 {
	x := coin(rng, 0.5)
	return []uint16{x ^ coin(rng, 0.02), x ^ coin(rng, 0.02), x ^ coin(rng, 0.02)}
}
