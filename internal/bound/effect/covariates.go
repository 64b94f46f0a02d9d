package effect

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/file/input"
)

// conditionals has, by covariate and by the values of its parents, the count of each of its values.
type conditionals map[int]map[string][]float64

func (p *Plan) parentsOf(v int) []int { return slices.Collect(p.parents[v].Members()) }

func (p *Plan) tabulate(check *stats.Report) conditionals {
	c := conditionals{}
	for v := range p.covariates.Members() {
		c[v] = map[string][]float64{}
		for values, weight := range check.Rows(append(p.parentsOf(v), v)) {
			last := len(values) - 1
			key := fmt.Sprint(values[:last])
			if c[v][key] == nil {
				c[v][key] = make([]float64, p.sizes[v])
			}
			c[v][key][values[last]] += weight
		}
	}
	return c
}

// weights returns each piece's coefficient times its conditional probabilities. A piece
// that the data allow, but that needs a conditional that they lack, is an error.
func (p *Plan) weights(c conditionals) (weights []float64, err error) {
	for _, own := range p.pieces {
		weight, _ := own.coefficient.Float64()
		lacking := -1
		for v := range own.covariates.Members() {
			counts := c[v][fmt.Sprint(district.Pick(own.values, p.parentsOf(v)))]
			if counts == nil {
				lacking = v
				weight /= float64(p.sizes[v])
				continue
			}
			weight *= counts[own.values[v]] / floats.Sum(counts)
		}
		if lacking >= 0 && weight != 0 {
			const cause = "it needs the probability of %s at values of %s that no row has"
			err = input.At("the quantity", 0, fmt.Errorf(cause, input.Quote(p.names[lacking]),
				input.QuoteAll(p.parents[lacking].Names(p.names), ", ")))
		}
		weights = append(weights, weight)
	}
	return weights, err
}

// resampled returns plausible conditionals, in an order that depends only on the generator.
func (c conditionals) resampled(rng *rand.Rand) conditionals {
	drawn := conditionals{}
	for _, v := range slices.Sorted(maps.Keys(c)) {
		drawn[v] = map[string][]float64{}
		for _, key := range slices.Sorted(maps.Keys(c[v])) {
			drawn[v][key] = plausible(rng, c[v][key], len(c[v][key]))
		}
	}
	return drawn
}
