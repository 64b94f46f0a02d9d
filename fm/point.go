package fm

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
)

// Point returns a solution of s, with one value for each variable, or false if
// there is none.
//
// This is the back-substitution of the paper's Corollary 1. Each variable in
// turn takes a value between the bounds that remain when the earlier ones are
// fixed and the later ones eliminated: the integer nearest 0 if there is one,
// else the bound nearest 0. So the point depends on s alone.
func Point(ctx context.Context, s System, options Options) ([]*big.Rat, bool, error) {
	sparse, err := s.sparse()
	if err != nil {
		return nil, false, err
	}
	return polyhedron.Point(ctx, sparse, project.FromLibrary(options))
}
