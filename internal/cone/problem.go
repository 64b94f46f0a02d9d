// Package cone states a projection problem and brings it to the form that the
// engines start from: a full-dimensional cone with no equalities.
package cone

import (
	"github.com/causalent/causalent/internal/exact"
)

// Problem asks for the projection onto the kept columns of the points where
// every equality is 0 and no inequality is negative.
type Problem struct {
	Names        []string // one a column
	Keep         []bool   // one a column
	Equalities   []exact.Row
	Inequalities []exact.Row
}

// Description is a cone in the kept columns of a Problem. It is canonical when
// complete: the equalities are in reduced form, and the inequalities are the
// facets, reduced modulo the equalities, primitive and sorted.
type Description struct {
	Equalities   []exact.Row
	Inequalities []exact.Row
}
