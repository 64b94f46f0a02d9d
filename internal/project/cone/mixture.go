package cone

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// Problems that state their own generators.
//
// In a mixture, each kept column is a sum of weights, and the only inequalities say that
// the weights are not negative. Its projection is the cone of what each weight gives alone.

// Generators returns the distinct, primitive generators of a mixture, in its kept columns.
// It returns nil if p is no mixture, or has a weight of either sign.
func (p *Problem) Generators() []exact.Row {
	bounded := make([]bool, len(p.Keep))
	for _, row := range p.Inequalities {
		if len(row) != 1 || row[0].Val.Sign() < 0 {
			return nil
		}
		bounded[row[0].Col] = true
	}
	columns := exact.Transpose(p.Equalities, len(p.Keep))
	defines := p.definedColumns(columns, bounded)
	if slices.Contains(defines, -1) {
		return nil
	}

	// A weight adds its entry in an equality, over the defined column's own, to that column.
	scale := exact.One
	isDefined := make([]bool, len(p.Keep))
	for i, col := range defines {
		scale = exact.LCM(scale, p.Equalities[i].At(col).Abs())
		isDefined[col] = true
	}
	images := make([]exact.Row, len(defines))
	for i, col := range defines {
		if p.Keep[col] {
			images[i] = exact.Unit(col).Scale(scale.Quo(p.Equalities[i].At(col)).Neg())
		}
	}

	var generators exact.RowSet
	for col, entries := range columns {
		if isDefined[col] {
			continue
		}
		generator := exact.Sum(entries, images)
		if p.Keep[col] {
			generator = exact.Combine(exact.One, generator, scale, exact.Unit(col))
		}
		// A bound on a defined column must follow from those on the weights.
		breaksBound := func(t exact.Term) bool { return bounded[t.Col] && t.Val.Sign() < 0 }
		switch {
		case len(generator) == 0:
		case !bounded[col] || slices.ContainsFunc(generator, breaksBound):
			return nil
		default:
			generators.Add(generator.Primitive())
		}
	}
	return generators.Rows()
}

// definedColumns returns the column that each equality defines, or -1. No other equality may have it.
// If it is not kept it must be free, so that the equality constrains nothing.
func (p *Problem) definedColumns(columns []exact.Row, bounded []bool) []int {
	defines := slices.Repeat([]int{-1}, len(p.Equalities))
	for col, entries := range columns {
		if len(entries) == 1 && defines[entries[0].Col] < 0 && (p.Keep[col] || !bounded[col]) {
			defines[entries[0].Col] = col
		}
	}
	return defines
}
