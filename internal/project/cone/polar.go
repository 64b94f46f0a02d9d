package cone

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// The polar problem.
//
// By Farkas's lemma, c·y ≥ 0 holds on the projection exactly when c, padded with
// zeros, is a sum of the equalities with any weights u and the inequalities with
// weights λ ≥ 0. That is a projection problem again, in (c, u, λ), and its rays
// are the facets of the first. Its LPs have a row for each inequality that the
// first problem's do not pivot on: for a few equalities in many non-negative
// variables, that is a few in place of many.

// polarFrom is the height below which LPs are too cheap for the polar to be worth making.
const polarFrom = 40

// PolarIsSmaller reports whether the polar problem has far smaller LPs than p.
func (p *Problem) PolarIsSmaller() bool {
	// The heights of the two LPs, if the equalities are independent.
	free := len(p.Keep) - len(p.Equalities)
	height := free - len(p.keptColumns())
	polarHeight := len(p.Inequalities) - free
	return height >= polarFrom && 2*polarHeight < height
}

func (p *Problem) keptColumns() (columns []int) {
	for col, kept := range p.Keep {
		if kept {
			columns = append(columns, col)
		}
	}
	return columns
}

// Polar returns the problem whose projection is the valid inequalities of p's. Its
// first columns stand for p's kept ones.
func (p *Problem) Polar() *Problem {
	// The weight of a bound comes last, so that its column's equality is solved for it
	// at no cost in fill.
	inequalities := slices.Clone(p.Inequalities)
	slices.SortStableFunc(inequalities, func(a, b exact.Row) int { return len(b) - len(a) })

	// Each of these rows has a column in the polar, for its weight: c, then u, then λ.
	var rows []exact.Row
	for _, col := range p.keptColumns() {
		rows = append(rows, exact.Unit(col).Neg())
	}
	kept := len(rows)
	rows = slices.Concat(rows, p.Equalities, inequalities)
	polar := &Problem{Names: make([]string, len(rows)), Keep: make([]bool, len(rows))}
	for col := range rows {
		polar.Keep[col] = col < kept
		if col >= len(rows)-len(inequalities) {
			polar.Inequalities = append(polar.Inequalities, exact.Unit(col))
		}
	}

	// The weighted sum must be 0 in each column of p. The kept ones go first.
	columns := exact.Transpose(rows, len(p.Keep))
	for _, first := range []bool{true, false} {
		for col, equality := range columns {
			if p.Keep[col] == first {
				polar.Equalities = append(polar.Equalities, equality)
			}
		}
	}
	return polar
}

// FromPolar returns the outcome for p, given one for its polar problem with the
// rays found. Its Problem has only the equalities, so Whole is set.
func (p *Problem) FromPolar(ctx context.Context, polar *Outcome, backend lp.Backend) (*Outcome, error) {
	r := polar.Problem
	columns := p.keptColumns()
	asRow := func(generator exact.Row) exact.Row {
		return r.Lift(generator.Dense(r.Kept))[:len(columns)].Sparse().Rename(columns)
	}
	if r.Kept == len(columns) { // nothing was solved for
		asRow = func(generator exact.Row) exact.Row { return generator.Rename(columns) }
	}

	// The polar's lines are the equalities of the projection, and its rays the facets.
	bare := &Problem{Names: p.Names, Keep: p.Keep, Affine: p.Affine}
	for _, line := range polar.Lines {
		bare.Equalities = append(bare.Equalities, asRow(line))
	}
	own, err := Reduce(ctx, bare, backend)
	if err != nil {
		return nil, err
	}
	out := &Outcome{
		Problem:  own,
		Complete: polar.Complete,
		Method:   polar.Method.Mirror(),
		Whole:    func(ctx context.Context) (*Reduced, error) { return Reduce(ctx, p, backend) },
	}
	for _, ray := range polar.Rays {
		out.Facets = append(out.Facets, own.Import(asRow(ray)))
	}
	out.Facets = exact.Distinct(out.Facets)

	// Likewise its inequalities are rays, and its equalities lines. A point of the
	// projection is known by the columns that were not solved for.
	asPoint := func(row exact.Row) exact.Row {
		point := slices.DeleteFunc(row.Rename(columns), func(t exact.Term) bool { return own.index[t.Col] < 0 })
		return point.Rename(own.index).Primitive()
	}
	d := polar.Description()
	for _, row := range d.Inequalities {
		out.Rays = append(out.Rays, asPoint(row))
	}
	for _, row := range d.Equalities {
		out.Lines = append(out.Lines, asPoint(row))
	}
	return out, nil
}

// Mirror returns what a hull method on the polar problem is to the problem itself.
func (m Method) Mirror() Method {
	switch m {
	case InnerHull:
		return OuterHull
	case OuterHull:
		return InnerHull
	}
	return ""
}
