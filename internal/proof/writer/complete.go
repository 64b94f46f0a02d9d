// Package writer builds certificates from the outcome of any engine. Nothing here
// needs to be trusted: package checker repeats every step.
package writer

import (
	"cmp"
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

// Job is a complete outcome, with the way from its Problem to the certificate.
type Job struct {
	Outcome *cone.Outcome
	// Columns gives the certificate's number for each column of the Problem.
	Columns []int
	// Forms gives each column of the certificate in those of the Problem.
	Forms []exact.Row
	// Lines are the rows that the checker will have from the lines, in the
	// Problem's columns: one for each inequality, and both signs of an equality.
	Lines []exact.Row
}

// Complete adds to c the evidence that suits the method that finished.
func (j Job) Complete(ctx context.Context, c *checker.Certificate) (err error) {
	if j.Outcome.Method == cone.Elimination {
		c.Elimination, err = j.elimination(ctx)
	} else {
		c.Generators, err = j.generators(ctx)
	}
	return err
}

func (j Job) generators(ctx context.Context) (*checker.Generators, error) {
	p := j.Outcome.Problem
	if whole := j.Outcome.Whole; whole != nil {
		var err error
		if p, err = whole(ctx); err != nil {
			return nil, err
		}
	}
	var seen exact.RowSet
	var rays []exact.Row
	onRays := p.Symmetries().Dual()
	for _, ray := range j.Outcome.Rays {
		class, err := onRays.Close(ctx, &seen, ray)
		if err != nil {
			return nil, err
		}
		rays = append(rays, class[:min(1, len(class))]...)
	}
	for _, line := range j.Outcome.Lines {
		rays = append(rays, line, line.Neg())
	}
	points, err := hull.Search{Problem: p, Threads: j.Outcome.Threads, Backend: lp.Backend{}}.Lift(ctx, rays)
	if err != nil {
		return nil, err
	}
	g := new(checker.Generators)
	for _, x := range points {
		x = p.Lift(x)
		values := make([]checker.Number, len(j.Forms))
		for col, form := range j.Forms {
			values[col] = Number(form.Dot(x))
		}
		g.Rays = append(g.Rays, values)
	}
	return g, nil
}

// Number converts an integer.
func Number(v exact.Int) checker.Number {
	if small, ok := v.Int64(); ok {
		return checker.Small(small)
	}
	return checker.Big(v.Big())
}

// Pairs converts a row, with its columns renamed by to unless that is nil.
func Pairs(row exact.Row, to []int) checker.Pairs {
	if to != nil {
		row = row.Rename(to)
	}
	pairs := make(checker.Pairs, len(row))
	for i, t := range row {
		pairs[i] = [2]checker.Number{checker.Small(int64(t.Col)), Number(t.Val)}
	}
	return pairs
}

// cutShort returns err and, if that is the end of ctx, what c shows so far.
func cutShort(ctx context.Context, c *checker.Certificate, err error) ([]byte, error) {
	if ctx.Err() == nil {
		return nil, err
	}
	c.Elimination, c.Generators = nil, nil
	data, unwritten := c.JSON()
	return data, cmp.Or(unwritten, err)
}
