package polyfile

// The convex hull of a V-representation, as a projection. The variables are x, the file's coordinates, and a weight w
// for each generator. A generator is a row (d, a) of integers: the point a/d, or the direction a if d is 0. Then x is
// in the hull when
//
//	(1, x) = w1 (d1, a1) + … + wm (dm, am)
//
// for some weights, of which only those of lines may be negative.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// generator is a point, a ray or a line.
type generator struct {
	row  exact.Row // column 0 is positive for a point, and otherwise 0
	line bool
}

func (g generator) isPoint() bool { return !g.row.At(0).IsZero() }

// checkGenerators is checkSize for a V-representation, in which each row is a variable too.
func checkGenerators(generators, coordinates int) error {
	if err := checkSize(generators, coordinates); err != nil {
		return err
	}
	if generators+coordinates > MaxVariables {
		return fmt.Errorf("%d generators and %d coordinates are beyond the limit of %d for both together",
			generators, coordinates, MaxVariables)
	}
	return nil
}

// mixtures returns the system whose projection onto its first n variables is the hull of the generators.
func mixtures(generators []generator, n int) *Job {
	job := &Job{Hull: true, Auxiliaries: len(generators)}
	job.Variables = slices.Concat(Numbered(n), numbered("w", len(generators)))

	// There is an equality for each entry of (1, x).
	equalities := make([]exact.Row, n+1)
	for column := range equalities {
		equalities[column] = exact.Unit(column).Neg()
	}
	for j, g := range generators {
		for _, term := range g.row {
			equalities[term.Col] = append(equalities[term.Col], exact.Term{Col: n + 1 + j, Val: term.Val})
		}
	}
	// Directions with no point start from the origin, so their weights have no sum to keep to. With no generator at
	// all the first equality stays, and says that the set is empty.
	firstPoint := slices.IndexFunc(generators, generator.isPoint)
	if firstPoint < 0 && len(generators) > 0 {
		equalities = equalities[1:]
	}
	for _, row := range equalities {
		job.Constraints = append(job.Constraints, cone.Constraint{Row: row, Equality: true})
	}
	for j, g := range generators {
		if !g.line {
			job.Constraints = append(job.Constraints, bound(n+j, nil, 1))
		}
	}
	if firstPoint >= 0 {
		job.Valid = pureMixture(generators, firstPoint, n)
	}
	return job
}

// pureMixture returns the solution that has all its weight on generator j, a point in n coordinates.
func pureMixture(generators []generator, j, n int) []*big.Rat {
	solution := make([]*big.Rat, n+len(generators))
	for i := range solution {
		solution[i] = new(big.Rat)
	}
	denominator := generators[j].row.At(0).Big()
	_, coordinates := generators[j].row.Split(1)
	for _, term := range coordinates {
		solution[term.Col-1].SetFrac(term.Val.Big(), denominator)
	}
	solution[n+j].SetFrac(big.NewInt(1), denominator)
	return solution
}
