package marginal

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// maxDense bounds the entries of a system that is written out in full, zeros and all.
// At two bytes an entry or more, that is at least 64 MiB of text.
const maxDense = 1 << 25

// System returns the system of a spec as written, and the numbers of the
// variables that it keeps. The variables are named like "H(A,B)". Those that a
// d-separation expresses by smaller sets are substituted, unless they are kept.
func System(ctx context.Context, spec *structure.Spec) (out polyhedron.System, keep []int, err error) {
	if len(spec.Axioms) > 0 {
		return out, nil, errRounds
	}
	m, err := model.ForCone(model.AsWritten(spec))
	if err != nil {
		return out, nil, err
	}
	s, err := m.System(ctx)
	if err != nil {
		return out, nil, err
	}
	rows := slices.Concat(s.Problem.Equalities, s.Problem.Inequalities)
	if len(rows) > maxDense/(len(s.Sets)+1) {
		err := fmt.Errorf("the system has %d rows in %d variables, too many to write out", len(rows), len(s.Sets))
		return out, nil, input.Fault(err)
	}
	out.Variables = s.Problem.Names
	// A polyhedron has its constants in column 0, so each column moves up by one.
	shifted := perm.Identity(len(s.Sets) + 1)[1:]
	for k, row := range rows {
		c := cone.Constraint{Row: row.Rename(shifted), Equality: k < len(s.Problem.Equalities)}
		out.Constraints = append(out.Constraints, c)
	}
	return out, s.Kept, nil
}
