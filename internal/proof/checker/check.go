package checker

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// audit is one check of a certificate against its system.
type audit struct {
	*system
	ctx        context.Context
	symmetries []symmetry
	rayLimit   int  // maxRays, which a test lowers
	visiting   bool // it is of a tangent cone, within a walk
}

// Check returns nil if every line of c is valid and any proof of completeness
// holds, and reports whether the lines are shown to be complete.
func Check(ctx context.Context, c *Certificate) (complete bool, err error) {
	if c.Probabilities != nil {
		return checkProbabilities(ctx, c)
	}
	return check(ctx, c, maxRays)
}

func check(ctx context.Context, c *Certificate, rayLimit int) (complete bool, err error) {
	s, err := rebuild(c)
	if err != nil {
		return false, err
	}
	symmetries, err := s.readSymmetries(c.Symmetries)
	if err != nil {
		return false, err
	}
	a := &audit{system: s, ctx: ctx, symmetries: symmetries, rayLimit: rayLimit}
	lines, err := a.checkLines(c.Lines)
	if err != nil {
		return false, err
	}
	// A polyhedron is checked as the cone over it, which has the further line 1 ≥ 0.
	lines = append(lines, s.constraints[0])
	switch {
	case c.Elimination != nil && c.Generators != nil:
		return false, errors.New("it has two proofs of completeness")
	case c.Elimination != nil:
		err = a.checkElimination(c.Elimination, lines)
	case c.Generators != nil:
		err = a.checkGenerators(c.Generators, lines)
	default:
		// The valid line -1 ≥ 0 shows a polyhedron to be empty, and leaves nothing to miss.
		return c.Polyhedron != nil && slices.ContainsFunc(lines, isContradiction), nil
	}
	if err != nil {
		return false, fmt.Errorf("completeness: %w", err)
	}
	return true, nil
}

// isContradiction reports whether the form of a polyhedron's relation is a negative constant.
func isContradiction(r relation) bool {
	return r.form.key() == form{{0, minusOne}}.key()
}
