package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// basis is some generators that span the space. A linear map is known by their images, and a row by its values on them.
type basis struct {
	chosen []int
	// duals[k] is scale at generator chosen[k], and 0 at the other chosen ones.
	duals []exact.Row
	// units[col] is scale times that column's unit vector, as a sum of the chosen generators.
	units []exact.Row
	scale exact.Int
}

// findBasis sets the basis, unless it is set.
func (c *configuration) findBasis(ctx context.Context) (err error) {
	if c.basis == nil {
		c.basis, err = newBasis(ctx, c.points, c.dim)
	}
	return err
}

func newBasis(ctx context.Context, points []exact.Row, dim int) (*basis, error) {
	// Each point is followed by a unit row for its place, so that elimination inverts their matrix.
	b := new(basis)
	var independent exact.Echelon
	solved := exact.Echelon{Pivot: func(row exact.Row) int { return row[0].Col }}
	for i, point := range points {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if len(b.chosen) < dim && independent.Add(point) {
			solved.Add(slices.Concat(point, exact.Unit(dim+len(b.chosen))))
			b.chosen = append(b.chosen, i)
		}
	}
	b.scale = exact.One
	for col := range dim {
		b.scale = exact.LCM(b.scale, solved.RowFor(col).At(col))
	}
	b.units = make([]exact.Row, dim)
	for col := range b.units {
		row := solved.RowFor(col)
		factor := b.scale.Quo(row.At(col))
		for _, t := range row[1:] {
			b.units[col] = append(b.units[col], exact.Term{Col: t.Col - dim, Val: t.Val.Mul(factor)})
		}
	}
	b.duals = exact.Transpose(b.units, dim)
	return b, nil
}

// appendRow returns the primitive row that has a multiple of the given value at each generator of the basis,
// in the storage of r, which must be empty. The values may include 0.
func (b *basis) appendRow(r, values exact.Row) exact.Row {
	r = exact.AppendSum(r, values, b.duals)
	if content := r.Content(); !content.IsOne() {
		for i := range r {
			r[i].Val = r[i].Val.Quo(content)
		}
	}
	return r
}

// sources returns the images of the basis under a permutation.
func (b *basis) sources(p perm.Perm) []int { return perm.Perm(b.chosen).Then(p) }

// carry returns a positive multiple of the image of a row, under the symmetry that back undoes.
func (c *configuration) carry(row exact.Vector, back perm.Perm) exact.Row {
	values := make(exact.Row, c.dim)
	for k, source := range c.basis.sources(back) {
		values[k] = exact.Term{Col: k, Val: c.points[source].Dot(row)}
	}
	return c.basis.appendRow(nil, values)
}

// imagesOfUnits returns scale times the image of each unit vector, under the linear map that moves the basis as p does.
func (c *configuration) imagesOfUnits(p perm.Perm) (images []exact.Row) {
	var ofBasis []exact.Row
	for _, i := range c.basis.sources(p) {
		ofBasis = append(ofBasis, c.points[i])
	}
	for _, weights := range c.basis.units {
		images = append(images, exact.Sum(weights, ofBasis))
	}
	return images
}
