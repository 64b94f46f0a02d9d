package fm

import (
	"fmt"
	"math/big"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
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

func (s System) sparse() (polyhedron.System, error) {
	out := polyhedron.System{Variables: s.Variables}
	for k, c := range s.Constraints {
		if len(c.Coefficients) > len(s.Variables) {
			const cause = "constraint %d has %d coefficients for %d variables"
			return out, input.Fault(fmt.Errorf(cause, k, len(c.Coefficients), len(s.Variables)))
		}
		row := exact.FromRats(append([]*big.Rat{c.Constant}, c.Coefficients...))
		out.Constraints = append(out.Constraints, cone.Constraint{Row: row, Equality: c.Equality})
	}
	return out, nil
}

func dense(s polyhedron.System) System {
	out := System{Variables: s.Variables}
	for _, c := range s.Constraints {
		entries := make([]*big.Rat, len(s.Variables)+1)
		for col := range entries {
			entries[col] = new(big.Rat).SetInt(c.Row.At(col).Big())
		}
		out.Constraints = append(out.Constraints, Constraint{entries[0], entries[1:], c.Equality})
	}
	return out
}
