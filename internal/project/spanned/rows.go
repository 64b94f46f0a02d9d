package spanned

// The symmetries of rows whose hull is not sought. There may be any number of them, since no
// stabiliser chain is built.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
)

// scale is the row of a polyhedron's constant column. Affine symmetries keep it.
var scale = exact.Unit(0)

// withScale returns some inequalities of a polyhedron with 1 ≥ 0 among them, to be marked.
func withScale(rows []exact.Row) []exact.Row {
	if slices.ContainsFunc(rows, scale.Equal) {
		return rows
	}
	return append(slices.Clip(rows), scale)
}

func isVertex(generator exact.Row) bool { return !generator.At(0).IsZero() }

// A marker gives a row the mark that an affine symmetry keeps.
type marker func(exact.Row) exact.Int

// denominator marks generators. A linear map that permutes them is affine just if it keeps these.
func denominator(generator exact.Row) exact.Int { return generator.At(0) }

// oneAtScale marks inequalities, of which 1 ≥ 0 must stay in its place.
func oneAtScale(inequality exact.Row) exact.Int {
	if inequality.Equal(scale) {
		return exact.One
	}
	return exact.Int{}
}

func marksOf(rows []exact.Row, mark marker) (marks []exact.Int) {
	for _, row := range rows {
		marks = append(marks, mark(row))
	}
	return marks
}

// maxDenominatorBits bounds how much longer the numbers become for the sake of symmetries.
const maxDenominatorBits = 24

// levelled gives the vertices among a polyhedron's generators one denominator, if a small one will do.
// An affine symmetry then permutes the rows themselves, and not just their directions. Otherwise
// only the symmetries that keep each vertex's own denominator are found.
func levelled(generators []exact.Row) []exact.Row {
	common := exact.One
	for _, g := range generators {
		if isVertex(g) {
			common = exact.LCM(common, g.At(0).Abs())
		}
		if common.BitLen() > maxDenominatorBits {
			return generators
		}
	}
	generators = slices.Clone(generators)
	for i, g := range generators {
		if isVertex(g) && !common.IsOne() {
			generators[i] = g.Scale(common.Quo(g.At(0).Abs()))
		}
	}
	return generators
}

// ClassesOfFacets sorts a polyhedron's facets by the symmetries that they have. Each class is given by its first row.
func ClassesOfFacets(ctx context.Context, facets []exact.Row) (cone.Classes, error) {
	return classesAmong(ctx, facets, withScale(facets), oneAtScale)
}

// ClassesOfGenerators does the same for its vertices and rays.
func ClassesOfGenerators(ctx context.Context, generators []exact.Row) (cone.Classes, error) {
	return classesAmong(ctx, generators, levelled(generators), denominator)
}

// classesAmong sorts rows by the symmetries of some points, the first of which stand for them.
func classesAmong(ctx context.Context, rows, points []exact.Row, mark marker) (cone.Classes, error) {
	c, err := inOwnSpan(ctx, points)
	if err != nil {
		return cone.Classes{}, err
	}
	c.marks = marksOf(points, mark)
	found, err := c.symmetries(ctx)
	if err != nil {
		return cone.Classes{}, err
	}
	sizes := make([]int64, len(rows))
	for _, leader := range perm.Leaders(len(points), found.moves)[:len(rows)] {
		sizes[leader]++
	}
	classes := cone.Classes{Order: found.order}
	for i, size := range sizes {
		if size > 0 {
			classes.List = append(classes.List, cone.Class{Row: rows[i], Size: exact.NewInt(size)})
		}
	}
	return classes, nil
}

// inOwnSpan keeps of some points just enough columns to tell apart the points of their span.
func inOwnSpan(ctx context.Context, points []exact.Row) (*configuration, error) {
	used := map[int]bool{}
	for _, point := range points {
		for _, t := range point {
			used[t.Col] = true
		}
	}
	var span exact.Echelon
	for i := 0; i < len(points) && span.Rank() < len(used); i++ {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		span.Add(points[i])
	}
	var columns []int
	for _, row := range span.Rows() {
		columns = append(columns, row.Last())
	}
	return &configuration{points: restricted(points, columns), dim: len(columns)}, nil
}

// restricted returns the entries of some rows in an increasing list of columns.
func restricted(rows []exact.Row, columns []int) []exact.Row {
	out := make([]exact.Row, len(rows))
	for i, row := range rows {
		out[i] = make(exact.Row, 0, min(len(row), len(columns)))
		for _, t := range row {
			if place, found := slices.BinarySearch(columns, t.Col); found {
				out[i] = append(out[i], exact.Term{Col: place, Val: t.Val})
			}
		}
	}
	return out
}

// Symmetries returns the linear maps that permute a problem's rows and keep its kept columns among
// themselves, as they act on those. Each carries the projection onto itself. It returns none
// unless it finds a group of at least some order.
func Symmetries(ctx context.Context, p *cone.Reduced, leastOrder int64) (cone.Group, error) {
	// The colours take a word for each entry of each row, and two square matrices.
	if err := pace.Hold(ctx, 8*int64(p.Dim)*int64(len(p.Rows)+2*p.Dim)); err != nil {
		return nil, err
	}
	c := &configuration{points: p.Rows, dim: p.Dim, kept: p.Kept}
	found, err := c.symmetries(ctx)
	if err != nil || found.order.Cmp(exact.NewInt(leastOrder)) < 0 {
		return nil, err
	}
	var group cone.Group
	for _, move := range found.moves {
		if images := c.imagesOfUnits(move)[:p.Kept]; !isScaling(images) {
			group = append(group, withoutContent(images))
		}
	}
	return group, nil
}

// isScaling reports whether a map of finite order is a positive multiple of the identity.
func isScaling(images []exact.Row) bool {
	for col, image := range images {
		if len(image) != 1 || image.At(col).Sign() <= 0 {
			return false
		}
	}
	return true
}

// withoutContent divides some rows by the greatest common divisor of all their entries.
func withoutContent(rows []exact.Row) []exact.Row {
	var content exact.Int
	for _, row := range rows {
		content = exact.GCD(content, row.Content())
	}
	for i, row := range rows {
		rows[i] = row.Primitive().Scale(row.Content().Quo(content))
	}
	return rows
}
