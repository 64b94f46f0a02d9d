package fm

import (
	"context"

	"github.com/causalent/causalent/internal/cone"
)

// ProjectCone is the entry point for the other packages of this module. Its
// types are internal, so it is not part of the library's interface.
func ProjectCone(ctx context.Context, p *cone.Problem, options Options) (cone.Description, error) {
	options, err := options.complete()
	if err != nil {
		return cone.Description{}, err
	}
	reduced, err := cone.Reduce(ctx, p, options.backend)
	if err != nil {
		return cone.Description{}, err
	}
	facets, err := (&elimination{Options: options, problem: reduced}).run(ctx)
	return reduced.Describe(facets), err
}
