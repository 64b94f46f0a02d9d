package lp

import (
	"context"
	"slices"
	"sync/atomic"
)

// Team holds one solver for each worker on a shared matrix, and the ellipsoid
// from which their tests of the matrix's own rows all start.
type Team struct {
	backend Backend
	m       *Matrix
	solvers []*Solver
	probes  []*probe

	ellipsoid atomic.Pointer[Ellipsoid]
	fitted    atomic.Bool // a worker has begun to fit one to this matrix
}

// NewTeam returns a team for workers numbered below size.
func (b Backend) NewTeam(m *Matrix, size int) *Team {
	return &Team{backend: b, m: m, solvers: make([]*Solver, max(size, 1)), probes: make([]*probe, max(size, 1))}
}

// Solver returns the worker's own solver.
func (t *Team) Solver(worker int) *Solver {
	if t.solvers[worker] == nil {
		t.solvers[worker] = t.backend.NewSolver(t.m)
	}
	return t.solvers[worker]
}

// Ellipsoid returns the one in use, or nil.
func (t *Team) Ellipsoid() *Ellipsoid { return t.ellipsoid.Load() }

// Inherit starts from the ellipsoid, which may be nil, of a cone whose shadow
// the matrix bounds.
func (t *Team) Inherit(e *Ellipsoid) {
	if e != nil && slices.Equal(e.shift, t.m.shift) {
		t.ellipsoid.Store(e)
	}
}

// Test is the worker's Decide for row k of the matrix against its other rows.
func (t *Team) Test(ctx context.Context, worker, k, free int) (Verdict, error) {
	s := t.Solver(worker)
	defer func(off bool) { s.Off[k] = off }(s.Off[k])
	s.Off[k] = true
	e, err := t.guide(ctx)
	if err != nil {
		return Verdict{}, err
	}
	if e == nil {
		return s.Decide(ctx, t.m.Rows[k], free)
	}
	p := t.probes[worker]
	if p == nil || p.e != e {
		if p, err = newProbe(ctx, t.m, e); err != nil {
			return Verdict{}, err
		}
		t.probes[worker] = p
	}
	advice, found, err := p.advise(ctx, k, free, s.Off)
	if err != nil {
		return Verdict{}, err
	}
	if found && !advice.Member {
		if x := p.witness(s, k, free); x != nil {
			return Verdict{Point: x}, nil
		}
	}
	if found {
		if v, ok := s.Confirm(t.m.Rows[k], free, advice); ok {
			return v, nil
		}
	}
	return s.Decide(ctx, t.m.Rows[k], free)
}

// Prepare fits an ellipsoid if there is none, which a first Test would do while
// the other workers went without.
func (t *Team) Prepare(ctx context.Context) error {
	_, err := t.guide(ctx)
	return err
}

// guide returns the ellipsoid for a test, or nil. An inherited one fits less well
// at each step, and is replaced once its tests have cost more than that will.
func (t *Team) guide(ctx context.Context) (*Ellipsoid, error) {
	if t.backend.NewAdviser != nil || t.m.interior == nil || t.m.Dim > maxNormal {
		return nil, nil
	}
	e, start := t.ellipsoid.Load(), t.m.interior
	if e != nil && e.life.Add(-1) > 0 || t.fitted.Swap(true) {
		return e, nil
	}
	if e != nil {
		start = e.centre
	}
	e, err := newEllipsoid(ctx, t.m, start)
	t.ellipsoid.Store(e)
	return e, err
}

// Close frees the solvers.
func (t *Team) Close() {
	for _, s := range t.solvers {
		if s != nil {
			s.Close()
		}
	}
}
