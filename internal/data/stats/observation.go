package stats

import (
	"math"

	"github.com/causalent/causalent/entropy"
)

// Observation is the entropies of the kept sets that a table measures.
type Observation struct {
	Sets []entropy.Set
	// Entropies has the plug-in entropy of each set, in bits.
	Entropies []float64
	// Exact says that the table has probabilities, and not samples.
	Exact bool

	margins  *margins
	places   []int // by set: the number of its margin
	observed []float64
	profiles []profile
	// deviations is how far Least reaches.
	deviations float64
}

// Observe returns the entropies of the data that the report is of.
func (r *Report) Observe() *Observation {
	variables := r.layout.variables
	o := &Observation{Exact: r.Table.Exact, margins: newMargins(r.layout.Table, 0)}
	for _, set := range r.Tested.Keep {
		if set&^variables.present() != 0 {
			continue
		}
		// No row has, for example, the copies for two values of one setting.
		if i := o.margins.of(variables.of(set)); o.margins.all[i].total > 0 {
			o.Sets = append(o.Sets, set)
			o.places = append(o.places, i)
		}
	}
	o.observed = o.margins.entropies(r.Table.Weights)
	for _, i := range o.places {
		o.Entropies = append(o.Entropies, o.observed[i])
	}
	if !o.Exact {
		o.profiles = o.margins.profiles()
		o.deviations = math.Sqrt(chiSquareCritical(r.Level, max(len(o.Sets), 1)))
	}
	return o
}

// Least returns a lower confidence limit for the sum of the true entropies, each times
// its weight. It is for samples. By Scheffé's method the limits of all sums hold together,
// at the report's level, so the weights may have been chosen by looking at the data.
func (o *Observation) Least(weights []float64) float64 {
	// An estimate reaches upwards, so it is taken of the negative.
	var negative claim
	largest := 0.0
	for _, w := range weights {
		largest = max(largest, math.Abs(w))
	}
	for i, w := range weights {
		if w != 0 {
			negative.places = append(negative.places, o.places[i])
			negative.weights = append(negative.weights, -w/largest)
		}
	}
	return -largest * o.margins.estimate(negative, o.observed, o.profiles).upper(o.deviations)
}

// chiSquareCritical is the inverse of chiSquareTail, found by bisection.
func chiSquareCritical(tail float64, degrees int) float64 {
	low, high := 0.0, float64(degrees)
	for chiSquareTail(high, degrees) > tail {
		low, high = high, 2*high
	}
	for high-low > 1e-9*high {
		if middle := (low + high) / 2; chiSquareTail(middle, degrees) > tail {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
