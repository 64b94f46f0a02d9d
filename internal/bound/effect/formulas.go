package effect

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/project"
)

// Formula is a bound in observed probabilities: the Row, over the Denominator.
type Formula struct {
	district.Relation
	Denominator exact.Int
}

// Formulas returns all the bounds, shortest first. If ctx ends or memory runs out, it
// returns the error together with the valid ones that are known.
func (p *Plan) Formulas(ctx context.Context, options project.Options) (lower, upper []Formula, err error) {
	observed, err := p.observedHull()
	if err != nil {
		return nil, nil, err
	}
	e, err := p.extend(observed, perm.Identity(len(p.scenes)))
	if err != nil {
		return nil, nil, err
	}
	// The last kept column is the quantity, times a scale that makes it whole.
	column := 1 + observed.Cells()
	points, scale := p.points(observed, e)
	outcome, stopped := project.Run(ctx, polytope.ConvexHull(points, column+1), options)
	if outcome == nil {
		return nil, nil, stopped
	}
	d := outcome.Description()
	rows := slices.Clone(d.Inequalities)
	for _, row := range d.Equalities {
		rows = append(rows, row, row.Neg())
	}

	grace, cancel := pace.Outlast(ctx, polytope.GracePeriod)
	defer cancel()
	shortener := district.NewShortener(observed)
	for _, row := range rows {
		// The row is rest + weight × quantity ≥ 0.
		rest, _ := row.Split(column)
		weight := row.At(column).Mul(scale)
		if weight.IsZero() {
			continue
		}
		short, factor, err := shortener.Shortest(grace, rest)
		if err != nil {
			stopped = cmp.Or(stopped, context.Cause(ctx))
		}
		if weight.Sign() > 0 {
			lower = append(lower, newFormula(observed, short.Neg(), weight.Mul(factor)))
		} else {
			upper = append(upper, newFormula(observed, short, weight.Neg().Mul(factor)))
		}
	}
	slices.SortFunc(lower, compareFormulas)
	slices.SortFunc(upper, compareFormulas)
	return lower, upper, stopped
}

// observedHull has the contexts of those strata that a scene lies in. The others have no bearing.
func (p *Plan) observedHull() (*district.Hull, error) {
	if p.covariates != 0 {
		const cause = "it depends on the probabilities of %s as well as on the district's, " +
			"so its bounds are not linear formulas; give data, or set those nodes with do(…)"
		return nil, input.At("the quantity", 0, fmt.Errorf(cause, input.QuoteAll(p.covariates.Names(p.names), ", ")))
	}
	d := p.District
	if err := polytope.CheckCells(d, p.sizes); err != nil {
		return nil, polytope.TooLarge(d, p.names, err)
	}
	contexts := slices.DeleteFunc(district.AllContexts(district.Pick(p.sizes, d.Given)), func(context []int) bool {
		inStratum := func(s scene) bool { return d.StratumOf(s.context) == d.StratumOf(context) }
		return !slices.ContainsFunc(p.scenes, inStratum)
	})
	return district.NewHull(district.NewPolytope(d, district.Pick(p.sizes, d.Nodes), contexts)), nil
}

// points returns what each strategy gives the observed cells and, in the next column, scale times the quantity.
func (p *Plan) points(observed *district.Hull, e extension) (points []exact.Row, scale exact.Int) {
	scale = exact.FromBig(p.constant.Denom())
	for _, t := range p.terms {
		scale = exact.LCM(scale, exact.FromBig(t.coefficient.Denom()))
	}
	scaled := func(r *big.Rat) exact.Int { return exact.FromBig(r.Num()).Mul(scale.Quo(exact.FromBig(r.Denom()))) }
	terms := []exact.Term{{Col: 0, Val: scaled(p.constant)}}
	for _, own := range p.pieces {
		cell, _ := e.cellOf(own)
		terms = append(terms, exact.Term{Col: 1 + cell, Val: scaled(own.coefficient)})
	}
	quantity := exact.NewRow(terms)

	var distinct exact.RowSet
	for _, s := range e.strategies {
		seen := observed.Point(s[:len(observed.Contexts)])
		distinct.Add(exact.Combine(exact.One, seen, e.At(quantity, s), exact.Unit(1+observed.Cells())))
	}
	return distinct.Rows(), scale
}

func newFormula(observed *district.Hull, row exact.Row, denominator exact.Int) Formula {
	common := exact.GCD(row.Content(), denominator)
	lowest := slices.Clone(row)
	for i, t := range lowest {
		lowest[i].Val = t.Val.Quo(common)
	}
	return Formula{district.Relation{Polytope: observed.Polytope, Row: lowest}, denominator.Quo(common)}
}

func compareFormulas(a, b Formula) int {
	return cmp.Or(district.CompareLength(a.Row, b.Row), exact.Compare(a.Row, b.Row))
}
