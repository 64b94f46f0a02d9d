// Package cone states a projection problem and brings it to the form that the
// engines start from: a full-dimensional cone with no equalities.
package cone

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
)

// Problem asks for the projection onto the kept columns of the points where
// every equality is 0 and no inequality is negative.
type Problem struct {
	Names        []string // one a column
	Keep         []bool   // one a column
	Equalities   []exact.Row
	Inequalities []exact.Row

	// LastFirst turns the fixed order of elimination round.
	LastFirst bool
	// Affine says that this is the cone over a polyhedron, whose constant is column 0. Its
	// symmetries are sought, since none are stated.
	Affine bool

	// The caller vouches for these two, which only save work.

	// Known holds inequalities in the kept columns that the others imply.
	Known []exact.Row
	// Symmetries are permutations of the kept columns that carry the projection
	// onto itself. Each lists the image of every column.
	Symmetries [][]int

	// found stands in for those, in the copy of a Reduced problem that Under makes.
	found Group
}

// Description is a cone in the kept columns of a Problem. It is canonical when
// complete: the equalities are in reduced form, and the inequalities are the
// facets, reduced modulo the equalities, primitive and sorted.
type Description struct {
	Equalities   []exact.Row
	Inequalities []exact.Row
}

// Outcome is what an engine found, in the columns of the Reduced problem.
type Outcome struct {
	Problem *Reduced // nil if the run stopped before that was known
	// Facets bound the projection exactly if Complete. Otherwise they are only
	// valid on it.
	Facets   []exact.Row
	Complete bool
	Method   Method

	// From a hull method: the projection is the sum of its Rays and Lines.
	Rays, Lines []exact.Row
	// Whole, if set, reduces the problem in full: Problem has its kept columns, but
	// not its rows.
	Whole func(context.Context) (*Reduced, error)
	// From elimination: the columns in the order taken.
	Order []int
	// Trail returns the facets before and after each of those steps.
	Trail func(context.Context) ([][]exact.Row, error)

	// What the run was allowed, and so is any further work on its outcome.
	Threads int
	Memory  int64
}

// Method names the method that finished.
type Method string

// The methods.
const (
	Elimination Method = "elimination"
	InnerHull   Method = "inner hull"
	OuterHull   Method = "outer hull"
	Spanned     Method = "hull of the generators"
)

// Description returns the outcome in the Problem's columns.
func (o *Outcome) Description() Description {
	if o.Problem == nil {
		return Description{}
	}
	return o.Problem.Describe(o.Facets)
}

// Classes is a list of rows, by one member of each symmetry class.
type Classes struct {
	List []Class
	// Order is the number of symmetries.
	Order exact.Int
}

// Class is a row and its images.
type Class struct {
	Row  exact.Row
	Size exact.Int
}

// Count returns the number of rows in all the classes.
func (c Classes) Count() (count exact.Int) {
	for _, class := range c.List {
		count = count.Add(class.Size)
	}
	return count
}

// Constraint says that a row is at least 0, or is 0.
type Constraint struct {
	Row      exact.Row
	Equality bool
}
