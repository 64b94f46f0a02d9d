package effect

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/project/lp"
)

// programme is a stratum's linear programme for one objective.
type programme struct {
	*stratum
	lp.Program
	costs []float64
	// mixture is the latest solution.
	mixture district.Mixture
}

// newProgramme minimises a weight on each cell, plus a price for missing a row.
func (s *stratum) newProgramme(weights []float64, price float64) *programme {
	p := &programme{stratum: s, Program: lp.Backend{}.Program(s.columns, 1+len(s.cells))}
	p.costs = slices.Repeat([]float64{price}, len(s.columns))
	for k, strategy := range s.strategies {
		p.costs[k] = 0
		for context, outcome := range strategy {
			p.costs[k] += weights[s.Cell(context, int(outcome))]
		}
	}
	return p
}

// solve returns the best valid line at some probabilities, with a coefficient for each row.
func (p *programme) solve(ctx context.Context, q []float64) ([]float64, error) {
	optimum, err := p.Solve(ctx, p.costs, p.target(q))
	if err != nil || !optimum.Found {
		return nil, cmp.Or(err, errUnconverged)
	}
	p.mixture = district.Mixture{}
	support, weights := optimum.Support(len(p.strategies))
	for i, k := range support {
		p.mixture.Strategies = append(p.mixture.Strategies, p.strategies[k])
		p.mixture.Weights = append(p.mixture.Weights, weights[i])
	}
	// The solver only proposes the line. Its constant is set so that no strategy lies below it.
	line := slices.Clone(optimum.Dual)
	slack := math.Inf(1)
	for k := range p.strategies {
		slack = min(slack, p.costs[k]-p.columns[k].Dot(line))
	}
	line[0] += slack
	return line, nil
}

// side is the least value of the quantity or, with the sign -1, of its negative.
type side struct {
	*estimation
	sign float64
	// constant is the part that does not depend on the district.
	constant   float64
	programmes []*programme
}

// newSide takes a weight for each piece. The price is in units of each stratum's own coefficients.
func (e *estimation) newSide(weights []float64, sign, price float64) *side {
	s := &side{estimation: e, sign: sign}
	s.constant, _ = e.constant.Float64()
	s.constant *= sign
	for i, own := range e.pieces {
		if own.scene == noScene {
			s.constant += sign * weights[i]
		}
	}
	for _, own := range e.strata {
		byCell := make([]float64, own.Cells())
		for i, p := range e.pieces {
			if cell, included := own.cellOf(p); included {
				byCell[cell] += sign * weights[i]
			}
		}
		// The size is the most that the scenes can add up to.
		size := 0.0
		for context := range own.Contexts {
			size += floats.Norm(byCell[own.Cell(context, 0):][:own.Outcomes], math.Inf(1))
		}
		s.programmes = append(s.programmes, own.newProgramme(byCell, price*size))
	}
	return s
}

func (s *side) close() {
	for _, p := range s.programmes {
		p.Close()
	}
}

// solve returns the best line of each stratum, at its probabilities.
func (s *side) solve(ctx context.Context, q [][]float64) (lines [][]float64, err error) {
	for i, p := range s.programmes {
		line, err := p.solve(ctx, q[i])
		if err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
	return lines, nil
}

// at returns the bound that some lines give at some probabilities.
func (s *side) at(lines, q [][]float64) float64 {
	value := s.constant
	for i, p := range s.programmes {
		value += floats.Dot(lines[i], p.target(q[i]))
	}
	return value
}

// chances returns, for each piece, the probability of its outcome under the latest solutions.
func (s *side) chances() []float64 {
	chances := slices.Repeat([]float64{1}, len(s.pieces))
	for _, p := range s.programmes {
		q := p.Probabilities(p.mixture)
		for i, own := range s.pieces {
			if cell, included := p.cellOf(own); included {
				chances[i] = q[cell]
			}
		}
	}
	return chances
}
