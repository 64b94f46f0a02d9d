// Package writer builds certificates from the outcome of any engine. Nothing here
// needs to be trusted: package checker repeats every step.
//
// A list that the format requires starts empty and not nil, so that it is written
// as [] and not as null.
package writer

import (
	"cmp"
	"context"
	"errors"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

var errInvalidLine = errors.New("a line of the result does not follow from the system")

// completeness is a complete outcome, with the way from its Problem to the certificate.
type completeness struct {
	outcome *cone.Outcome
	// columns gives the certificate's number for each column of the Problem.
	columns []int
	// forms gives each column of the certificate in those of the Problem.
	forms []exact.Row
	// lines are the rows that the checker will have from the lines, in the
	// Problem's columns: one for each inequality, and both signs of an equality.
	lines []exact.Row
}

// addTo adds to a certificate the evidence that suits the method that finished.
func (c completeness) addTo(ctx context.Context, certificate *checker.Certificate) (err error) {
	if c.outcome.Method == cone.Elimination {
		certificate.Elimination, err = c.elimination(ctx)
	} else {
		certificate.Generators, err = c.generators(ctx)
	}
	return err
}

// generators lifts one ray of each class, and both directions of each line of the
// cone, to a solution of the whole system.
func (c completeness) generators(ctx context.Context) (*checker.Generators, error) {
	problem := c.outcome.Problem
	if c.outcome.Whole != nil {
		var err error
		problem, err = c.outcome.Whole(ctx)
		if err != nil {
			return nil, err
		}
	}
	// The checker makes the images under the symmetries by itself.
	rays, err := firstOfEachClass(ctx, problem.Symmetries().Dual(), c.outcome.Rays)
	if err != nil {
		return nil, err
	}
	for _, line := range c.outcome.Lines {
		rays = append(rays, line, line.Neg())
	}
	points, err := hull.Search{Problem: problem, Threads: c.outcome.Threads, Backend: lp.Backend{}}.Lift(ctx, rays)
	if err != nil {
		return nil, err
	}
	g := new(checker.Generators)
	for _, point := range points {
		// Undo the presolve, and then the substitution that made the Problem.
		solution := problem.Lift(point)
		values := make([]checker.Number, len(c.forms))
		for col, form := range c.forms {
			values[col] = number(form.Dot(solution))
		}
		g.Rays = append(g.Rays, values)
	}
	return g, nil
}

// firstOfEachClass returns the rays that are no image of an earlier one. It holds only one class at a time.
func firstOfEachClass(ctx context.Context, g cone.Group, rays []exact.Row) (firsts []exact.Row, err error) {
	var all exact.RowSet
	for _, ray := range rays {
		all.Add(ray)
	}
	covered := make([]bool, all.Len())
	for i, ray := range all.Rows() {
		if covered[i] {
			continue
		}
		firsts = append(firsts, ray)
		class, err := g.Close(ctx, new(exact.RowSet), ray)
		if err != nil {
			return nil, err
		}
		for _, image := range class {
			if k := all.Index(image); k >= 0 {
				covered[k] = true
			}
		}
	}
	return firsts, nil
}

// cutShort returns err and, if that is the end of ctx, what c shows so far.
func cutShort(ctx context.Context, c *checker.Certificate, err error) ([]byte, error) {
	if ctx.Err() == nil {
		return nil, err
	}
	c.Elimination, c.Generators = nil, nil
	data, encodingErr := c.JSON()
	return data, cmp.Or(encodingErr, err)
}
