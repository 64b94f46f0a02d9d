package cone

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// Facet is a row that no others imply, with the evidence: a point where it
// alone is negative.
type Facet struct {
	Row     exact.Row
	Witness exact.Vector
}

// Minimise returns the facets among distinct primitive rows, which are all
// positive at interior. It solves at most about one LP a row.
//
// The facets of a full-dimensional cone are unique and imply every other row,
// so the tests are independent of each other and of their order.
func Minimise(
	ctx context.Context, rows []exact.Row, interior exact.Vector, backend lp.Backend, threads int,
) ([]Facet, error) {
	facets, _, err := Survey(ctx, rows, interior, backend, threads)
	return facets, err
}

// Survey is Minimise, and also returns the ellipsoid that its tests started
// from, if any, for further tests on the same cone.
func Survey(
	ctx context.Context, rows []exact.Row, interior exact.Vector, backend lp.Backend, threads int,
) ([]Facet, *lp.Ellipsoid, error) {
	if crowded(len(rows), len(interior)) {
		var err error
		rows, err = sieve(ctx, rows, len(interior), backend)
		if err != nil {
			return nil, nil, err
		}
	}
	return facetsAmongFirst(ctx, len(rows), rows, interior, backend, threads)
}

// Facets returns the facets of a problem with nothing to eliminate. The
// symmetries then act on the whole cone, so one LP serves each class.
func (r *Reduced) Facets(ctx context.Context, backend lp.Backend, threads int) ([]exact.Row, error) {
	var seen, facets exact.RowSet
	var first, others []exact.Row // the first row of each class, and the rest
	group := r.Symmetries()
	for _, row := range r.Rows {
		class, err := group.Close(ctx, &seen, row)
		if err != nil {
			return nil, err
		}
		if len(class) > 0 {
			first = append(first, row)
		} else {
			others = append(others, row)
		}
	}
	found, _, err := facetsAmongFirst(ctx, len(first), append(first, others...), r.Interior, backend, threads)
	if err != nil {
		return nil, err
	}
	for _, f := range found {
		if _, err := group.Close(ctx, &facets, f.Row); err != nil {
			return nil, err
		}
	}
	return facets.Rows(), nil
}

// facetsAmongFirst tests each of the first n rows against all the others.
func facetsAmongFirst(
	ctx context.Context, n int, rows []exact.Row, interior exact.Vector, backend lp.Backend, threads int,
) ([]Facet, *lp.Ellipsoid, error) {
	if n == 0 {
		return nil, nil, nil
	}
	team := backend.NewTeam(lp.NewMatrix(rows, len(interior), interior), threads)
	defer team.Close()
	if err := team.Prepare(ctx); err != nil {
		return nil, nil, err
	}
	witnesses := make([]exact.Vector, n)
	err := pace.For(ctx, threads, n, func(ctx context.Context, worker, k int) error {
		v, err := team.Test(ctx, worker, k, lp.NoFreeRow)
		// An implied row is left out of this worker's later LPs, which makes them smaller.
		team.Solver(worker).Off[k] = v.Member
		witnesses[k] = v.Point
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	var facets []Facet
	for k, x := range witnesses {
		if x != nil {
			facets = append(facets, Facet{rows[k], x})
		}
	}
	return facets, team.Ellipsoid(), nil
}

// Rows returns the rows of facets.
func Rows(facets []Facet) []exact.Row {
	rows := make([]exact.Row, len(facets))
	for i, f := range facets {
		rows[i] = f.Row
	}
	return rows
}
