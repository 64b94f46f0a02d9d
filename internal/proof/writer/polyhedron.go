package writer

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

// Polyhedron returns the certificate of a projection of a polyhedron in n
// variables. Column 0 of each row is the constant. whole asks for the proof of
// completeness.
func Polyhedron(ctx context.Context, n int, keep []int, system, lines []cone.Constraint, outcome *cone.Outcome, whole bool) ([]byte, error) {
	c := &checker.Certificate{Polyhedron: &checker.Polyhedron{Variables: n, Keep: []int{}, Constraints: []checker.Relation{}}, Lines: []checker.Line{}}
	for _, i := range keep {
		c.Polyhedron.Keep = append(c.Polyhedron.Keep, i+1)
	}
	// Each premise is plus or minus a constraint, and the first is 1 ≥ 0.
	premises, origins := []exact.Row{exact.Unit(0)}, []exact.Row{exact.Unit(0)}
	for k, con := range system {
		c.Polyhedron.Constraints = append(c.Polyhedron.Constraints, checker.Relation{Row: Pairs(con.Row, nil), Equality: con.Equality})
		if premises, origins = append(premises, con.Row), append(origins, exact.Unit(k+1)); con.Equality {
			premises, origins = append(premises, con.Row.Neg()), append(origins, exact.Unit(k+1).Neg())
		}
	}
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(premises, n+1, nil))
	defer solver.Close()
	job := Job{Outcome: outcome}
	prove := func(row exact.Row) (*checker.Proof, error) {
		job.Lines = append(job.Lines, row)
		v, err := solver.Decide(ctx, row, lp.NoFreeRow)
		if err == nil && !v.Member {
			err = errors.New("a line of the result does not follow from the system")
		}
		return &checker.Proof{Scale: Number(v.Scale), Constraints: Pairs(exact.Sum(v.Weights, origins), nil)}, err
	}
	for _, con := range lines {
		row := con.Row
		line := checker.Line{Relation: checker.Relation{Row: Pairs(row, nil), Equality: con.Equality}}
		var err error
		if line.Proof, err = prove(row); err == nil && con.Equality {
			line.Converse, err = prove(row.Neg())
		}
		if err != nil {
			return cutShort(ctx, c, err)
		}
		c.Lines = append(c.Lines, line)
	}
	if whole {
		job.Lines = append(job.Lines, exact.Unit(0))
		for col := range n + 1 {
			job.Columns, job.Forms = append(job.Columns, col), append(job.Forms, exact.Unit(col))
		}
		if err := job.Complete(ctx, c); err != nil {
			return cutShort(ctx, c, err)
		}
	}
	return c.JSON()
}
