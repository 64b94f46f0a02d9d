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
	provers []*Prover
	subsets []subset

	ellipsoid atomic.Pointer[Ellipsoid]
	fitted    atomic.Bool // a worker has begun to fit one to this matrix
}

// NewTeam returns a team for workers numbered below size.
func (b Backend) NewTeam(m *Matrix, size int) *Team {
	size = max(size, 1)
	return &Team{
		backend: b,
		m:       m,
		solvers: make([]*Solver, size),
		probes:  make([]*probe, size),
		provers: make([]*Prover, size),
		subsets: make([]subset, size),
	}
}

// Solver returns the worker's own solver.
func (t *Team) Solver(worker int) *Solver {
	if t.solvers[worker] == nil {
		t.solvers[worker] = t.backend.NewSolver(t.m)
	}
	return t.solvers[worker]
}

// Prover returns the worker's own prover.
func (t *Team) Prover(worker int) *Prover {
	if t.provers[worker] == nil {
		t.provers[worker] = t.backend.NewProver(t.m, t.m.Rows)
	}
	return t.provers[worker]
}

// Ellipsoid returns the one in use, or nil.
func (t *Team) Ellipsoid() *Ellipsoid { return t.ellipsoid.Load() }

// Inherit starts from the ellipsoid, which may be nil, of a cone whose shadow
// the matrix bounds.
//
// Without it, BenchmarkInherit takes 1.8 times as long, and the whole of ring6 or
// ring7 1.17 times.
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
	p, err := t.probe(ctx, worker)
	if err != nil {
		return Verdict{}, err
	}
	if p != nil {
		v, ok, err := p.decide(ctx, s, k, free)
		if ok || err != nil {
			return v, err
		}
	}
	return s.Decide(ctx, t.m.Rows[k], free)
}

// probe returns the worker's probe for the ellipsoid in use, or nil if there is none.
func (t *Team) probe(ctx context.Context, worker int) (*probe, error) {
	e, err := t.guide(ctx)
	if e == nil || err != nil {
		return nil, err
	}
	if p := t.probes[worker]; p != nil && p.e == e {
		return p, nil
	}
	p, err := newProbe(ctx, t.m, e)
	if err != nil {
		return nil, err
	}
	t.probes[worker] = p
	return p, nil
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
	// A backend with its own adviser is to give all the advice.
	if t.backend.NewAdviser != nil || t.m.interior == nil || t.m.Dim > maxNormal {
		return nil, nil
	}
	e := t.ellipsoid.Load()
	if e != nil {
		left := e.life.Add(-1)
		if left > 0 {
			return e, nil
		}
	}
	// One worker fits a new one, once for each matrix. The others do not wait for it.
	taken := t.fitted.Swap(true)
	if taken {
		return e, nil
	}
	start := t.m.interior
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
	for _, p := range t.provers {
		if p != nil {
			p.Close()
		}
	}
}
