package effect

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/data/likelihood"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/project/lp"
)

// The bounds at the data: the least and the greatest value over the likeliest mixtures.

// Numbers are the bounds at the data.
type Numbers struct {
	Lower, Upper float64
	// Interval is nil for a table of probabilities.
	Interval *[2]float64
	// Fitted says that the frequencies are no mixture, so that the nearest one stands in.
	Fitted bool
}

// estimation is a plan with its data.
type estimation struct {
	*Plan
	conditionals conditionals
	strata       []*stratum
}

// stratum is the linear programme at one value of the district's strata, which are independent problems.
//
// It has a column for each strategy, and a row for each cell that the data determine.
// Each row may be missed at a price. So the programme always has a solution, and its dual
// is a valid bound whose coefficients are at most that price.
type stratum struct {
	extension
	// data is nil if no row lies in the stratum.
	data *likelihood.Data
	// hull is the fit under the equalities, and likeliest that in the polytope.
	hull, likeliest []float64
	cells           []int
	columns         []lp.Sparse
}

// Numbers takes a check of the data that has not ruled the structure out.
func (p *Plan) Numbers(ctx context.Context, check *stats.Report) (Numbers, error) {
	if err := p.checkScale(); err != nil {
		return Numbers{}, err
	}
	e := &estimation{Plan: p, conditionals: p.tabulate(check)}
	weights, err := e.weights(e.conditionals)
	if err != nil {
		return Numbers{}, err
	}
	var n Numbers
	n.Fitted, err = e.fit(ctx, check)
	if err != nil {
		return n, err
	}
	// Exact bounds have coefficients of about the quantity's own size, far below this price.
	const prohibitive = 1000
	var ends [2]float64
	for i, sign := range []float64{1, -1} {
		s := e.newSide(weights, sign, prohibitive)
		lines, err := s.solve(ctx, e.each(func(s *stratum) []float64 { return s.likeliest }))
		s.close()
		if err != nil {
			return n, err
		}
		ends[i] = sign * s.at(lines, e.each(func(s *stratum) []float64 { return s.likeliest }))
	}
	// Rounding must not put the ends in the wrong order, or outside what is possible.
	least, most := p.span()
	n.Lower = tidy(min(max(min(ends[0], ends[1]), least), most))
	n.Upper = tidy(min(max(ends[0], ends[1], least), most))
	if check.Table.Exact {
		return n, nil
	}
	low, high, err := e.interval(ctx, weights, check.Options)
	n.Interval = &[2]float64{min(max(low, least), n.Lower), max(min(high, most), n.Upper)}
	return n, err
}

// tidy drops the digits that are float error. Adding 0 turns -0 into 0.
func tidy(x float64) float64 { return math.Round(x*1e10)/1e10 + 0 }

func (e *estimation) each(of func(*stratum) []float64) (all [][]float64) {
	for _, s := range e.strata {
		all = append(all, of(s))
	}
	return all
}

// fit makes a stratum for each that a scene lies in, and reports whether any fit differs from the frequencies.
func (e *estimation) fit(ctx context.Context, check *stats.Report) (fitted bool, err error) {
	d := e.District
	observed, err := check.Strata(d)
	if err != nil {
		return false, polytope.TooLarge(d, e.names, err)
	}
	dataOf := map[string]*likelihood.Data{}
	for _, data := range observed {
		dataOf[d.StratumOf(data.Contexts[0])] = data
	}
	scenesOf := map[string][]int{}
	for i, s := range e.scenes {
		scenesOf[d.StratumOf(s.context)] = append(scenesOf[d.StratumOf(s.context)], i)
	}

	for _, key := range slices.Sorted(maps.Keys(scenesOf)) {
		s := &stratum{data: dataOf[key]}
		hull := district.NewHull(district.NewPolytope(d, district.Pick(e.sizes, d.Nodes), nil))
		if s.data != nil {
			hull = s.data.Hull
		}
		s.extension, err = e.extend(hull, scenesOf[key])
		if err != nil {
			return false, err
		}
		if s.data != nil {
			moved, err := s.fit(ctx)
			if err != nil {
				return false, err
			}
			fitted = fitted || moved
		}
		s.makeColumns()
		e.strata = append(e.strata, s)
	}
	return fitted, nil
}

var errUnconverged = errors.New("the fit to the data did not converge, so there is no number to give")

func (s *stratum) fit(ctx context.Context) (moved bool, err error) {
	hull, err := s.data.FitHull(ctx)
	if err != nil || !hull.Converged() {
		return false, cmp.Or(err, errUnconverged)
	}
	mixture, err := s.data.FitMixture(ctx, hull)
	if err != nil || !mixture.Converged() {
		return false, cmp.Or(err, errUnconverged)
	}
	s.hull = hull.Q
	s.likeliest = mixture.Q
	s.cells = determined(s.data)
	// The fit is only near the optimum. Where that is the frequencies, they give more digits.
	s.makeColumns()
	inside, err := s.contains(ctx, s.data.Frequencies.Q)
	if inside {
		s.likeliest = s.data.Frequencies.Q
	}
	return !inside, err
}

// determined returns the cells whose whole history occurs. The data say nothing of the others.
func determined(data *likelihood.Data) (cells []int) {
	before, _ := likelihood.Tallies(data.Polytope, len(data.Nodes)-1, data.Counts)
	for cell, n := range before {
		if n > 0 {
			cells = append(cells, cell)
		}
	}
	return cells
}

// makeColumns gives row 0 to the sum of the weights. The columns for missing a row come last, two for each.
func (s *stratum) makeColumns() {
	rowOf := make([]int32, s.Cells())
	for i, cell := range s.cells {
		rowOf[cell] = int32(1 + i)
	}
	s.columns = nil
	for _, strategy := range s.strategies {
		column := lp.Sparse{Cols: []int32{0}, Vals: []float64{1}}
		for context, outcome := range strategy {
			if row := rowOf[s.Cell(context, int(outcome))]; row > 0 {
				column.Cols = append(column.Cols, row)
				column.Vals = append(column.Vals, 1)
			}
		}
		s.columns = append(s.columns, column)
	}
	for _, cell := range s.cells {
		for _, sign := range []float64{1, -1} {
			s.columns = append(s.columns, lp.Sparse{Cols: []int32{rowOf[cell]}, Vals: []float64{sign}})
		}
	}
}

// target returns the right-hand side for some probabilities.
func (s *stratum) target(q []float64) []float64 {
	target := []float64{1}
	for _, cell := range s.cells {
		target = append(target, q[cell])
	}
	return target
}

// contains reports whether some mixture misses the probabilities by no more than float error.
func (s *stratum) contains(ctx context.Context, q []float64) (bool, error) {
	p := s.newProgramme(make([]float64, s.Cells()), 1)
	defer p.Close()
	line, err := p.solve(ctx, q)
	return err == nil && floats.Dot(line, s.target(q)) < 1e-12, err
}
