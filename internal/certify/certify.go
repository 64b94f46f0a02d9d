// Package certify builds the completeness half of a certificate, from the
// outcome of any engine. Nothing here needs to be trusted: the checker in
// package certificate repeats every step.
package certify

import (
	"context"

	"github.com/causalent/causalent/internal/certificate"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/hull"
	"github.com/causalent/causalent/internal/lp"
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
func (j Job) Complete(ctx context.Context, c *certificate.Certificate) (err error) {
	if j.Outcome.Method == cone.Elimination {
		c.Elimination, err = j.elimination(ctx)
	} else {
		c.Generators, err = j.generators(ctx)
	}
	return err
}

func (j Job) generators(ctx context.Context) (*certificate.Generators, error) {
	p := j.Outcome.Problem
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
	g := new(certificate.Generators)
	for _, x := range points {
		x = p.Lift(x)
		values := make([]certificate.Number, len(j.Forms))
		for col, form := range j.Forms {
			values[col] = Number(form.Dot(x))
		}
		g.Rays = append(g.Rays, values)
	}
	return g, nil
}

// Number converts an integer.
func Number(v exact.Int) certificate.Number {
	if small, ok := v.Int64(); ok {
		return certificate.Small(small)
	}
	return certificate.Big(v.Big())
}

// Pairs converts a row, with its columns renamed by to unless that is nil.
func Pairs(row exact.Row, to []int) certificate.Pairs {
	if to != nil {
		row = row.Rename(to)
	}
	pairs := make(certificate.Pairs, len(row))
	for i, t := range row {
		pairs[i] = [2]certificate.Number{certificate.Small(int64(t.Col)), Number(t.Val)}
	}
	return pairs
}
