package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// basis is some generators that span the space. A linear map is known by their images, and a row by its values on them.
type basis struct {
	chosen []int
	// duals[k] is scale at generator chosen[k], and 0 at the other chosen ones.
	duals []exact.Row
	scale exact.Int
}

func newBasis(ctx context.Context, points []exact.Row, dim int) (basis, error) {
	// Each point is followed by a unit row for its place, so that elimination inverts their matrix.
	var b basis
	var independent exact.Echelon
	solved := exact.Echelon{Pivot: func(row exact.Row) int { return row[0].Col }}
	for i, point := range points {
		if err := pace.Check(ctx); err != nil {
			return b, err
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
	// The row of a column now gives that column's unit vector as a sum of the chosen points.
	inverse := make([]exact.Row, dim)
	for col := range inverse {
		row := solved.RowFor(col)
		factor := b.scale.Quo(row.At(col))
		for _, t := range row[1:] {
			inverse[col] = append(inverse[col], exact.Term{Col: t.Col - dim, Val: t.Val.Mul(factor)})
		}
	}
	b.duals = exact.Transpose(inverse, dim)
	return b, nil
}

// normalOf returns the normal of a class's member. Its value at a generator of the basis is that
// of the first member's normal, at the image of the generator under backToFirst.
func (c *classes) normalOf(own *class, place int) exact.Row {
	if place == 0 {
		return own.normal
	}
	s := c.solver
	if own.values == nil {
		normal := own.normal.Dense(s.dim)
		for _, point := range s.points {
			own.values = append(own.values, point.Dot(normal))
		}
	}
	sources := slices.Clone(s.basis.chosen)
	c.backToFirst(c.members[own.first+place], sources)
	weights := make(exact.Row, 0, len(sources))
	for k, source := range sources {
		if value := own.values[source]; !value.IsZero() {
			weights = append(weights, exact.Term{Col: k, Val: value})
		}
	}
	return exact.Sum(weights, s.basis.duals).Primitive()
}

// expand returns the normal of every member.
func (s *solver) expand(ctx context.Context, c *classes) ([]exact.Row, error) {
	bytes := s.held
	for _, own := range c.list {
		bytes += int64(own.size) * own.normal.Bytes()
	}
	if err := pace.Hold(ctx, bytes); err != nil {
		return nil, err
	}
	facets := make([]exact.Row, len(c.members))
	err := pace.For(ctx, s.threads, len(c.list), func(ctx context.Context, _, k int) error {
		own := c.list[k]
		for place := range own.size {
			if err := pace.Check(ctx); err != nil {
				return err
			}
			facets[own.first+place] = c.normalOf(own, place)
		}
		own.values = nil
		return nil
	})
	return facets, err
}
