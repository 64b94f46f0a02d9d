package fm

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/certificate"
	"github.com/causalent/causalent/internal/certify"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
)

// Certificate returns JSON evidence, for the command causalent verify, that a
// projection from [Project] is valid and, if it is Complete, that it is.
func (p *Projection) Certificate(ctx context.Context) ([]byte, error) {
	if p.outcome == nil {
		return nil, errors.New("only a projection from Project has a certificate")
	}
	n := len(p.source.Variables)
	c := &certificate.Certificate{Polyhedron: &certificate.Polyhedron{Variables: n, Keep: []int{}, Constraints: []certificate.Relation{}}, Lines: []certificate.Line{}}
	toSource := []int{scaleColumn}
	for _, i := range p.keep {
		c.Polyhedron.Keep, toSource = append(c.Polyhedron.Keep, i+1), append(toSource, i+1)
	}
	// Each premise is plus or minus a constraint, and the first is 1 ≥ 0.
	premises, origins := []exact.Row{exact.Unit(scaleColumn)}, []exact.Row{exact.Unit(0)}
	for k, con := range p.source.Constraints {
		c.Polyhedron.Constraints = append(c.Polyhedron.Constraints, certificate.Relation{Row: certify.Pairs(con.row(), nil), Equality: con.Equality})
		if premises, origins = append(premises, con.row()), append(origins, exact.Unit(k+1)); con.Equality {
			premises, origins = append(premises, con.row().Neg()), append(origins, exact.Unit(k+1).Neg())
		}
	}
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(premises, n+1, nil))
	defer solver.Close()
	job := certify.Job{Outcome: p.outcome}
	prove := func(row exact.Row) (*certificate.Proof, error) {
		job.Lines = append(job.Lines, row)
		v, err := solver.Decide(ctx, row, lp.NoFreeRow)
		if err == nil && !v.Member {
			err = errors.New("a line of the result does not follow from the system")
		}
		return &certificate.Proof{Scale: certify.Number(v.Scale), Constraints: certify.Pairs(exact.Sum(v.Weights, origins), nil)}, err
	}
	for _, con := range p.Constraints {
		row := con.row().Rename(toSource)
		line := certificate.Line{Relation: certificate.Relation{Row: certify.Pairs(row, nil), Equality: con.Equality}}
		var err error
		if line.Proof, err = prove(row); err == nil && con.Equality {
			line.Converse, err = prove(row.Neg())
		}
		if err != nil {
			return nil, err
		}
		c.Lines = append(c.Lines, line)
	}
	if p.Complete && !p.Empty {
		job.Lines = append(job.Lines, exact.Unit(scaleColumn))
		for col := range n + 1 {
			job.Columns, job.Forms = append(job.Columns, col), append(job.Forms, exact.Unit(col))
		}
		if err := job.Complete(ctx, c); err != nil {
			return nil, err
		}
	}
	return c.JSON()
}

// trail returns a function that replays an order, and returns the facets before
// and after each step. Replaying makes the transcript the same for every way of
// pruning, and whole after a resumed run.
func trail(problem *cone.Reduced, order []int, threads int) func(context.Context) ([][]exact.Row, error) {
	order = slices.Clone(order)
	return func(ctx context.Context) ([][]exact.Row, error) {
		e := newElimination(problem, Options{Threads: threads})
		s, err := e.first(ctx, problem.Rows)
		if err != nil {
			return nil, err
		}
		stages := [][]exact.Row{s.rows()}
		for _, col := range order {
			next, err := s.eliminate(ctx, candidates(s.rows(), []int{col})[0])
			if s.close(); err != nil {
				return nil, err
			}
			s, stages = next, append(stages, next.rows())
		}
		s.close()
		return stages, nil
	}
}
