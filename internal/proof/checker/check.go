package checker

import (
	"context"
	"fmt"
	"slices"
)

type audit struct {
	*system
	ctx        context.Context
	symmetries []symmetry
}

// Check returns nil if every line of c is valid and any proof of completeness
// holds, and reports whether the lines are shown to be complete.
func Check(ctx context.Context, c *Certificate) (complete bool, err error) {
	s, err := rebuild(c)
	if err != nil {
		return false, err
	}
	k := &audit{system: s, ctx: ctx}
	if k.symmetries, err = s.readSymmetries(c.Symmetries); err != nil {
		return false, err
	}
	lines, err := k.readLines(c.Lines)
	if err != nil {
		return false, err
	}
	// A polyhedron's lines are read with 1 ≥ 0, and -1 ≥ 0 leaves nothing to miss.
	lines = append(lines, s.constraints[0])
	empty := c.Polyhedron != nil && slices.ContainsFunc(lines, func(l relation) bool { return l.form.key() == form{{0, minusOne}}.key() })
	switch {
	case c.Elimination != nil && c.Generators != nil:
		return false, fmt.Errorf("it has two proofs of completeness")
	case c.Elimination != nil:
		err = k.checkElimination(c.Elimination, lines)
	case c.Generators != nil:
		err = k.checkGenerators(c.Generators, lines)
	default:
		return empty, nil
	}
	if err != nil {
		return false, fmt.Errorf("completeness: %w", err)
	}
	return true, nil
}
