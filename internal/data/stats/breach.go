package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
)

// Naming a relation among probabilities that the data break.

// Breach is a relation that holds for every strategy, as confirmed in integers, and that the data break.
type Breach struct {
	district.Relation
	// Q has the probabilities that break it. They are the frequencies, unless Fitted: then
	// they are the fit under the equalities, because the frequencies break those too.
	Q      []float64
	Fitted bool
	// Facet says that an inequality is one of the polytope's, and not a sum of several.
	Facet bool
	// Certain says that the frequencies break it wherever in their ranges they lie.
	Certain bool
}

// worstEquality returns the equality that fails by the most standard errors, and of those
// that certainly fail if there is one.
func (d *districtFit) worstEquality() (worst *Breach) {
	worstScore := -1.0
	for _, s := range d.strata {
		if s.Degrees == 0 {
			continue
		}
		ranges := s.ranges()
		variances := s.variances()
		// The first equalities only say that each context adds up to 1.
		for _, row := range s.Equalities()[len(s.Contexts):] {
			variance := floatError * floatError
			for _, t := range row {
				variance += variances[t.Col-1]
			}
			score := math.Abs(district.Evaluate(row, s.Frequencies.Q)) / math.Sqrt(variance)
			certain := ranges.negative(row) || ranges.negative(row.Neg())
			if worst == nil || certain && !worst.Certain || certain == worst.Certain && score > worstScore {
				relation := district.Relation{Polytope: s.Polytope, Row: row, Equality: true}
				worst = &Breach{Relation: relation, Q: s.Frequencies.Q, Certain: certain}
				worstScore = score
			}
		}
	}
	return worst
}

// variances returns about that of each frequency.
func (s *stratumFit) variances() []float64 {
	variances := make([]float64, s.Cells())
	for cell, q := range s.hull.Q {
		variances[cell] = q * (1 - q) / max(s.Exposures[cell], 1)
	}
	return variances
}

// brokenInequality returns the facet nearest to the fit in its shortest form or, failing
// that, the gradient in integers. It is nil if neither is confirmed.
func (s *stratumFit) brokenInequality(ctx context.Context) (*Breach, error) {
	row, err := s.Separate(ctx, s.hull.Q, s.mixture.Mixture)
	facet := row != nil
	if !facet && err == nil {
		row, err = s.roundedGradient(ctx)
	}
	if row == nil {
		return nil, err
	}

	// Among the shortest forms, that in the steadiest frequencies is the likeliest to fail on them too.
	prices := s.variances()
	for cell, v := range prices {
		prices[cell] = math.Sqrt(max(v, 0))
	}
	floats.Scale(1/max(floats.Max(prices), floatError), prices)
	row, err = district.NewShortener(s.Hull).Shorten(ctx, row, prices)
	if err != nil {
		return nil, err
	}
	least, fits, err := s.Minimum(ctx, row)
	if !fits || least.Sign() < 0 {
		return nil, err
	}

	breach := &Breach{Relation: district.Relation{Polytope: s.Polytope, Row: row}, Q: s.Frequencies.Q, Facet: facet}
	breach.Certain = s.ranges().negative(row)
	if !breach.Certain {
		breach.Q = s.hull.Q
		breach.Fitted = true
	}
	return breach, nil
}

// roundedGradient returns the coarsest rounding of the gradient that the fit under the equalities breaks.
func (s *stratumFit) roundedGradient(ctx context.Context) (exact.Row, error) {
	slopes := s.Slopes(s.mixture.Q)
	for largest := int64(10); largest <= 1e12; largest *= 10 {
		row, err := s.Round(ctx, slopes, largest)
		if row == nil {
			return nil, err
		}
		if district.Evaluate(row, s.hull.Q) < -float64(largest)*1e-13 {
			return row, nil
		}
	}
	return nil, nil
}
