package fm

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
)

// Projection is the shadow of a System on some of its variables.
//
// Its constraints are the unique minimal description, in coprime integers: the
// equalities in reduced form, then the facets. The whole space has none, and
// the empty set has only -1 ≥ 0.
type Projection struct {
	System
	Empty bool
	// Complete is false for a run that was stopped. Its constraints are valid,
	// but some may be missing and some redundant.
	Complete bool
	// Method names the method that finished first.
	Method string

	computed *polyhedron.Projection
}

// Project eliminates all variables of s but those numbered in keep. The result
// has them in the order of keep.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the error together with a
// Projection that is not Complete. After any other error the Projection is nil.
func Project(ctx context.Context, s System, keep []int, options Options) (*Projection, error) {
	sparse, err := s.sparse()
	if err != nil {
		return nil, err
	}
	p, err := polyhedron.Project(ctx, sparse, keep, project.FromLibrary(options))
	if p == nil {
		return nil, err
	}
	return &Projection{
		System:   dense(p.System),
		Empty:    p.Empty,
		Complete: p.Complete,
		Method:   p.Method,
		computed: p,
	}, err
}

// Certificate returns JSON evidence, for the command causalent verify, that a
// projection from [Project] is valid and, if it is Complete, that it is.
func (p *Projection) Certificate(ctx context.Context) ([]byte, error) {
	if p.computed == nil {
		return nil, errors.New("only a projection from Project has a certificate")
	}
	data, err := p.computed.Certificate(ctx)
	if err != nil {
		return nil, err
	}
	return data, nil
}
