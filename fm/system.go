package fm

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/input"
)

// System is a polyhedron: the points that satisfy all its constraints.
type System struct {
	// Variables are distinct names. Other places number them from 0.
	Variables   []string
	Constraints []Constraint
}

// Constraint says that Constant + Σ Coefficients[i] × variable i is at least 0,
// or equal to 0. A nil or missing number is 0.
type Constraint struct {
	Constant     *big.Rat
	Coefficients []*big.Rat
	Equality     bool
}

// A polyhedron becomes a cone with one more column, which multiplies the
// constants and is not negative. It is the lowest, so it is solved for only
// when it must be 0, and then the polyhedron is empty.
const scaleColumn = 0

// homogenise returns the problem of projecting s onto the variables in keep.
func (s System) homogenise(keep []int) (*cone.Problem, error) {
	p := &cone.Problem{
		Names: append([]string{""}, s.Variables...), Keep: make([]bool, len(s.Variables)+1),
		Inequalities: []exact.Row{exact.Unit(scaleColumn)}, Known: []exact.Row{exact.Unit(scaleColumn)},
	}
	if len(slices.Compact(slices.Sorted(slices.Values(s.Variables)))) < len(s.Variables) {
		return nil, input.Fault(fmt.Errorf("two of the variables %q have one name", s.Variables))
	}
	p.Keep[scaleColumn] = true
	for _, i := range keep {
		if i < 0 || i >= len(s.Variables) || p.Keep[i+1] {
			return nil, input.Fault(fmt.Errorf("variable number %d is kept twice, or is not one of the %d", i, len(s.Variables)))
		}
		p.Keep[i+1] = true
	}
	for k, c := range s.Constraints {
		if len(c.Coefficients) > len(s.Variables) {
			return nil, input.Fault(fmt.Errorf("constraint %d has %d coefficients for %d variables", k, len(c.Coefficients), len(s.Variables)))
		}
		if row := c.row(); c.Equality {
			p.Equalities = append(p.Equalities, row)
		} else {
			p.Inequalities = append(p.Inequalities, row)
		}
	}
	return p, nil
}

func (c Constraint) row() exact.Row {
	return exact.FromRats(append([]*big.Rat{c.Constant}, c.Coefficients...))
}

// constraint returns a homogeneous row with the variables in keep, in that order.
func constraint(row exact.Row, keep []int, equality bool) Constraint {
	at := func(col int) *big.Rat { return new(big.Rat).SetInt(row.At(col).Big()) }
	c := Constraint{at(scaleColumn), make([]*big.Rat, len(keep)), equality}
	for k, i := range keep {
		c.Coefficients[k] = at(i + 1)
	}
	return c
}
