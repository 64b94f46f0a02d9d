package fm

import "github.com/causalent/causalent/internal/polyhedron"

// The tests read and write files, whose systems are sparse.

var Dense = dense

func Sparse(s System) polyhedron.System {
	out, err := s.sparse()
	if err != nil {
		panic(err)
	}
	return out
}
