package alarms

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/data/stats"
)

// Model makes the observed columns from independent sources, each given by its probabilities.
type Model struct {
	Sources [][]float64
	Outcome func(s []uint16) []uint16
	// Measurements lists the columns that are written as fractions, and cut into two bins.
	Measurements []int
	// Tests, unless nil, are the only families that the model should pass.
	Tests []stats.Family
}

func model(outcome func(s []uint16) []uint16, sources ...[]float64) Model {
	return Model{Sources: sources, Outcome: outcome}
}

func coin(p float64) []float64 { return []float64{1 - p, p} }

func die(faces int) []float64 { return slices.Repeat([]float64{1 / float64(faces)}, faces) }

// zipf has a long tail of rare values.
func zipf(n int) []float64 {
	p := make([]float64, n)
	for i := range p {
		p[i] = math.Pow(float64(i+1), -1.5)
	}
	floats.Scale(1/floats.Sum(p), p)
	return p
}

func entropyOf(chances []float64) (bits float64) {
	for _, p := range chances {
		bits -= p * math.Log2(p)
	}
	return bits
}

// sharedPairs makes each node the pair of its sources, which meets I(A;B) + I(A;C) ≤ H(A) with equality.
func sharedPairs(source []float64) Model {
	return model(func(s []uint16) []uint16 {
		return []uint16{s[1]<<8 | s[2], s[0]<<8 | s[2], s[0]<<8 | s[1]}
	}, source, source, source)
}

// walk is a Markov chain that adds a step to its state.
func walk(start, step []float64) Model {
	n := uint16(len(start))
	return model(func(s []uint16) []uint16 {
		return []uint16{s[0], (s[0] + s[1]) % n, (s[0] + s[1] + s[2]) % n}
	}, start, step, step)
}

// copying returns the coin that says when to copy a die, and not throw another, so
// that the two share so many bits. It is found by bisection.
func copying(faces, bits float64) []float64 {
	low, high := 0.0, 1.0
	for range 60 {
		mid := (low + high) / 2
		other := (1 - mid) / faces
		same := mid + other
		if math.Log2(faces)+same*math.Log2(same)+(faces-1)*other*math.Log2(other) < bits {
			low = mid
		} else {
			high = mid
		}
	}
	return coin(low)
}

// balanced has I(X;Y) = H(Z), with Z apart. That is on a facet of the instrumental
// cone, and the estimate varies to first order, so there is no slack to hide in. Only its
// entropies are those of the structure: its probabilities break Pearl's inequality.
func balanced(faces int, z []float64) Model {
	m := model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[3], s[1-s[2]]}
	}, die(faces), die(faces), copying(float64(faces), entropyOf(z)), z)
	m.Tests = []stats.Family{stats.Entropies}
	return m
}

// shared gives both parties of a Bell test the value of the source, whatever their settings.
func shared(x, y, source []float64) Model {
	return model(func(s []uint16) []uint16 { return []uint16{s[0], s[1], s[2], s[2]} }, x, y, source)
}

// box has uniform outcomes that win the CHSH game with some chance. 3/4 is on the
// facet, and cos²(π/8) is Tsirelson's box.
func box(settings []float64, win float64) Model {
	return model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[1], s[2], s[2] ^ s[0]&s[1] ^ s[3]}
	}, settings, settings, coin(0.5), coin(1-win))
}

// rareClicks lies on the CHSH facet near a vertex, as an experiment with weak sources does.
// The source picks one of the eight strategies that win three times in four.
func rareClicks(rare float64) Model {
	source := slices.Repeat([]float64{rare}, 8)
	source[0] = 1 - 7*rare
	return model(func(s []uint16) []uint16 {
		flip, lostX, lostY := s[2]&1, s[2]>>1&1^1, s[2]>>2^1
		// a + b = xy + (x + lostX + 1)(y + lostY + 1), which is linear in x and y.
		a := flip ^ s[0]&(lostY^1)
		b := flip ^ s[1]&(lostX^1) ^ (lostX^1)&(lostY^1)
		return []uint16{s[0], s[1], a, b}
	}, coin(0.5), coin(0.5), source)
}

// pearl has P(X=0,Y=0|Z=0) + P(X=0,Y=1|Z=1) = sum, and spreads the rest evenly. The facet has the sum 1.
func pearl(z []float64, sum float64) Model {
	rest := (1 - sum/2) / 3
	return model(func(s []uint16) []uint16 {
		x := s[1] >> 1
		return []uint16{s[0], x, s[1]&1 ^ s[0]&^x}
	}, z, []float64{sum / 2, rest, rest, rest})
}

// measured is a chain of sums of dice. If the middle is not measured, it is the bit that passes the influence on.
func measured(middle bool) Model {
	m := model(func(s []uint16) []uint16 {
		b := s[0] + s[1]
		if !middle {
			b = b / 8 * 6
		}
		return []uint16{s[0], b, b + s[2]}
	}, die(8), die(6), die(6))
	m.Measurements = []int{0, 2}
	if middle {
		m.Measurements = []int{0, 1, 2}
	}
	return m
}

// leak has three dice of 8 values, where C is sometimes a copy of A, so that I(A;C|B) is so many bits.
func leak(bits float64) Model {
	return model(func(s []uint16) []uint16 {
		return []uint16{s[0], s[1], s[2-2*s[3]]}
	}, die(8), die(8), die(8), copying(8, bits))
}

// common gives three nodes one shared die, and a private one each.
func common(shared, private int) Model {
	n := uint16(private)
	return model(func(s []uint16) []uint16 {
		return []uint16{s[0]*n + s[1], s[0]*n + s[2], s[0]*n + s[3]}
	}, die(shared), die(private), die(private), die(private))
}
