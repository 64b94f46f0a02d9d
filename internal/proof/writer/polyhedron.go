package writer

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

// Polyhedron is a projection of a polyhedron, to be certified. In each row, column
// 0 is the constant and column i+1 is variable i.
type Polyhedron struct {
	Variables int
	Keep      []int
	// Lines are the projection of the System, in the same columns.
	System, Lines []cone.Constraint
	// Outcome is nil if no proof of completeness is wanted.
	Outcome *cone.Outcome
}

// Certificate returns the evidence. If ctx ends, it returns the error with the
// evidence for the lines proved so far.
func (p Polyhedron) Certificate(ctx context.Context) ([]byte, error) {
	out := &checker.Certificate{Polyhedron: p.statement(), Lines: []checker.Line{}}
	prover := newLineProver(p.System, p.Variables+1)
	defer prover.solver.Close()
	for _, con := range p.Lines {
		line, err := prover.line(ctx, con)
		if err != nil {
			return cutShort(ctx, out, err)
		}
		out.Lines = append(out.Lines, line)
	}
	if p.Outcome != nil {
		if err := p.completeness().addTo(ctx, out); err != nil {
			return cutShort(ctx, out, err)
		}
	}
	return out.JSON()
}

func (p Polyhedron) statement() *checker.Polyhedron {
	st := &checker.Polyhedron{Variables: p.Variables, Keep: []int{}, Constraints: []checker.Relation{}}
	for _, i := range p.Keep {
		st.Keep = append(st.Keep, i+1)
	}
	for _, con := range p.System {
		st.Constraints = append(st.Constraints, checker.Relation{Row: pairs(con.Row), Equality: con.Equality})
	}
	return st
}

func (p Polyhedron) completeness() completeness {
	c := completeness{outcome: p.Outcome}
	// The Problem has the very columns of the certificate.
	for col := range p.Variables + 1 {
		c.columns = append(c.columns, col)
		c.forms = append(c.forms, exact.Unit(col))
	}
	for _, con := range p.Lines {
		c.lines = append(c.lines, con.Row)
		if con.Equality {
			c.lines = append(c.lines, con.Row.Neg())
		}
	}
	// The checker puts 1 ≥ 0 after the lines.
	c.lines = append(c.lines, exact.Unit(0))
	return c
}

// lineProver writes rows as sums of a polyhedron's constraints.
type lineProver struct {
	solver *lp.Solver
	// origins has, for each row of the solver, the weight 1 or -1 on the number of its constraint.
	origins []exact.Row
}

func newLineProver(system []cone.Constraint, width int) lineProver {
	// Constraint 0 is 1 ≥ 0, and an equality gives a row of each sign.
	rows := []exact.Row{exact.Unit(0)}
	origins := []exact.Row{exact.Unit(0)}
	for k, con := range system {
		rows = append(rows, con.Row)
		origins = append(origins, exact.Unit(k+1))
		if con.Equality {
			rows = append(rows, con.Row.Neg())
			origins = append(origins, exact.Unit(k+1).Neg())
		}
	}
	return lineProver{solver: lp.Backend{}.NewSolver(lp.NewMatrix(rows, width, nil)), origins: origins}
}

// line returns a constraint with its proofs.
func (p lineProver) line(ctx context.Context, con cone.Constraint) (line checker.Line, err error) {
	line.Relation = checker.Relation{Row: pairs(con.Row), Equality: con.Equality}
	line.Proof, err = p.prove(ctx, con.Row)
	if err == nil && con.Equality {
		line.Converse, err = p.prove(ctx, con.Row.Neg())
	}
	return line, err
}

func (p lineProver) prove(ctx context.Context, row exact.Row) (*checker.Proof, error) {
	verdict, err := p.solver.Decide(ctx, row, lp.NoFreeRow)
	if err != nil {
		return nil, err
	}
	if !verdict.Member {
		return nil, errInvalidLine
	}
	weights := exact.Sum(verdict.Weights, p.origins)
	return &checker.Proof{Scale: number(verdict.Scale), Constraints: pairs(weights)}, nil
}
