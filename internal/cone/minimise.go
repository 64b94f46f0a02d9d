package cone

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
	"github.com/causalent/causalent/internal/pace"
)

// Facet is a row that no others imply, with the evidence: a point where it
// alone is negative.
type Facet struct {
	Row     exact.Row
	Witness exact.Vector
}

// Minimise returns the facets among distinct primitive rows, which are all
// positive at interior. It solves one LP a row.
//
// The facets of a full-dimensional cone are unique and imply every other row,
// so the tests are independent of each other and of their order.
func Minimise(ctx context.Context, rows []exact.Row, interior exact.Vector, backend lp.Backend, threads int) ([]Facet, error) {
	team := backend.NewTeam(lp.NewMatrix(rows, len(interior), interior), threads)
	defer team.Close()
	witnesses := make([]exact.Vector, len(rows))
	err := pace.For(ctx, threads, len(rows), func(ctx context.Context, worker, k int) error {
		s := team.Solver(worker)
		s.Off[k] = true
		v, err := s.Decide(ctx, rows[k], lp.NoFreeRow)
		s.Off[k], witnesses[k] = v.Member, v.Point
		return err
	})
	if err != nil {
		return nil, err
	}
	var facets []Facet
	for k, x := range witnesses {
		if x != nil {
			facets = append(facets, Facet{rows[k], x})
		}
	}
	return facets, nil
}

// Rows returns the rows of facets.
func Rows(facets []Facet) []exact.Row {
	rows := make([]exact.Row, len(facets))
	for i, f := range facets {
		rows[i] = f.Row
	}
	return rows
}
