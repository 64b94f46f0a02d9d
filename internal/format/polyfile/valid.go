package polyfile

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
)

// HasValid reports whether the file has a VALID point that solves the system.
func (job *Job) HasValid() bool { return job.Valid != nil && solves(job.Valid, job.Constraints) }

// ValidPoint returns the VALID point for a projection of the job, in all the
// job's variables. It is nil if the set is empty, or if the job has none and
// the origin will do, since PORTA's traf then starts from there.
func (job *Job) ValidPoint(
	ctx context.Context, p *polyhedron.Projection, options project.Options,
) ([]*big.Rat, error) {
	if job.HasValid() {
		return job.Valid, nil
	}
	if err := p.List(ctx); err != nil {
		return nil, err
	}
	if p.Empty || solves(make([]*big.Rat, len(p.Variables)), p.Constraints) {
		return nil, nil
	}
	kept, ok, err := polyhedron.Point(ctx, p.System, options)
	if !ok {
		return nil, err
	}
	// The eliminated variables are in no row of the projection, so 0 will do for them.
	point := make([]*big.Rat, len(job.Variables))
	for i, name := range job.Variables {
		point[i] = new(big.Rat)
		if k := slices.Index(p.Variables, name); k >= 0 {
			point[i] = kept[k]
		}
	}
	return point, nil
}

// solves reports whether a point, in which nil is 0, satisfies the constraints.
func solves(point []*big.Rat, constraints []cone.Constraint) bool {
	// A positive multiple of (1, point) has the same signs, and can be made of integers.
	x := exact.FromRats(append([]*big.Rat{big.NewRat(1, 1)}, point...)).Dense(len(point) + 1)
	return !slices.ContainsFunc(constraints, func(c cone.Constraint) bool {
		sign := c.Row.SignAt(x)
		return sign < 0 || c.Equality && sign != 0
	})
}
