package stats

import "math"

// profile is what a margin's counts say of its plug-in entropy, in bits.
type profile struct {
	// bias is Miller and Madow's correction. It is too small where outcomes are
	// rare, by at most about unseen.
	bias, unseen float64
	// noise is the variance that is left where the first order vanishes.
	noise    float64
	surprise []float64 // by outcome: -log p, less the entropy
}

func (m margin) profile(weights []float64) profile {
	sums := m.sums(weights, nil)
	h, seen, once := entropyOf(sums), 0.0, 0.0
	for o, n := range sums {
		if n > 0 {
			seen, sums[o] = seen+1, -math.Log2(n/m.total)-h
		}
		if n == 1 {
			once++
		}
	}
	nat := math.Log2E / m.total
	p := profile{bias: (seen - 1) / 2 * nat, noise: seen / 2 * nat * nat, surprise: append(sums, 0)}
	// By Good and Turing, the outcomes that were not seen have about the mass of those
	// seen once. At worst that is spread evenly over all that are possible.
	if room := m.possible - seen + once; room > 0 {
		p.unseen = (once + 1) * (0.7 + math.Log((room+1)/(once+1))) * nat
	}
	// Paninski (2003) bounds the whole bias.
	p.unseen = max(min(p.unseen, math.Log2(1+(m.possible-1)/m.total)-p.bias), 0)
	return p
}

// estimate is a claim's value with the bias corrected.
type estimate struct {
	value, deviation float64
	// The bias that is left may put the truth this far below or above.
	below, above float64
}

func (m *margins) estimate(c claim, observed []float64, profiles []profile) (e estimate) {
	variance := 0.0
	for k, i := range c.places {
		w, p := c.weights[k], profiles[i]
		e.value, variance = e.value+w*(observed[i]+p.bias), variance+w*w*p.noise
		e.below, e.above = e.below+max(-w, 0)*p.unseen, e.above+max(w, 0)*p.unseen
	}
	for cell, n := range m.table.Weights {
		influence := 0.0
		for k, i := range c.places {
			influence += c.weights[k] * profiles[i].surprise[m.all[i].outcome[cell]] / m.all[i].total
		}
		variance += n * influence * influence
	}
	e.deviation = max(math.Sqrt(variance), floatError)
	return e
}

// score is how many deviations the estimate is below 0, at the least.
func (e estimate) score() float64 { return -(e.value + e.above) / e.deviation }
