package lp

// Team holds one solver for each worker on a shared matrix.
type Team struct {
	backend Backend
	m       *Matrix
	solvers []*Solver
}

// NewTeam returns a team for workers numbered below size.
func (b Backend) NewTeam(m *Matrix, size int) *Team {
	return &Team{b, m, make([]*Solver, max(size, 1))}
}

// Solver returns the worker's own solver.
func (t *Team) Solver(worker int) *Solver {
	if t.solvers[worker] == nil {
		t.solvers[worker] = t.backend.NewSolver(t.m)
	}
	return t.solvers[worker]
}

// Close frees the solvers.
func (t *Team) Close() {
	for _, s := range t.solvers {
		if s != nil {
			s.Close()
		}
	}
}
