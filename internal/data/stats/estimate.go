package stats

import "math"

// The bias and the variance of a sum of plug-in entropies.

// profile is what a margin's counts say of its plug-in entropy, in bits.
type profile struct {
	// bias is Miller and Madow's correction. It is too small where outcomes are
	// rare, by at most about unseen.
	bias, unseen float64
	// noise is the variance that is left where the first order vanishes.
	noise float64
	// hidden is the variance that a rare outcome may have, although it is seen too seldom to show it.
	hidden float64
	// surprise has -log p less the entropy, by outcome, and a last 0 for the cells that do not count.
	surprise []float64
}

// rareSamples is how many samples of a rare outcome a margin is always allowed for.
// With rare contexts and outcomes, at 3,000 samples, the marginal scenario chsh has false
// alarms at the rate 0.23 with 0 here, and 0.02 to 0.03 with 1 or 2.
const rareSamples = 2

func (m margin) profile(weights []float64) profile {
	counts := m.sums(weights, nil)
	h := entropyOf(counts)
	p := profile{surprise: make([]float64, m.count+1)}
	var seen, once, variance float64
	for outcome, n := range counts {
		if n == 0 {
			continue
		}
		seen++
		if n == 1 {
			once++
		}
		p.surprise[outcome] = -math.Log2(n/m.total) - h
		variance += n * square(p.surprise[outcome]/m.total)
	}
	nat := math.Log2E / m.total
	p.bias = (seen - 1) / 2 * nat
	p.noise = seen / 2 * nat * nat

	// By Good and Turing, the outcomes that were not seen have about the mass of those
	// seen once. At worst that is spread evenly over all that are possible.
	if room := m.possible - seen + once; room > 0 {
		p.unseen = (once + 1) * (0.7 + math.Log((room+1)/(once+1))) * nat
	}
	// Paninski (2003) bounds the whole bias.
	p.unseen = max(min(p.unseen, math.Log2(1+(m.possible-1)/m.total)-p.bias), 0)

	// When a rare outcome happens not to occur, the entropy and its variance are both
	// too low. One sample of it would add log n + log e, less the entropy, over n.
	if m.possible > 1 {
		p.hidden = max(rareSamples*square((math.Log2(m.total)+math.Log2E-h)/m.total)-variance, 0)
	}
	return p
}

func square(x float64) float64 { return x * x }

func (m *margins) profiles() []profile {
	profiles := make([]profile, len(m.all))
	for i, margin := range m.all {
		profiles[i] = margin.profile(m.table.Weights)
	}
	return profiles
}

// estimate is a claim's value with the bias corrected.
type estimate struct {
	claim
	value, deviation float64
	// The bias that is left may put the truth this far below or above.
	below, above float64
}

// estimate takes the deviation as one upwards: it allows for entropies that count for
// the claim being too low.
func (m *margins) estimate(c claim, observed []float64, profiles []profile) estimate {
	e := estimate{claim: c}
	variance := 0.0
	for k, i := range c.places {
		w, p := c.weights[k], profiles[i]
		e.value += w * (observed[i] + p.bias)
		variance += w * w * p.noise
		if w > 0 {
			e.above += w * p.unseen
			variance += w * w * p.hidden
		} else {
			e.below -= w * p.unseen
		}
	}
	// To first order, each sample moves the sum by its surprises.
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

// upper returns the end of an interval that reaches so many deviations upwards.
func (e estimate) upper(deviations float64) float64 {
	return e.value + e.above + deviations*e.deviation
}
