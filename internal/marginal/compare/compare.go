// Package compare decides how two cones lie to each other, and names a cone up
// to relabelling.
//
// Cones are outer bounds, so two that differ may belong to structures with the same
// distributions. Among the structures on four observed nodes that E. Wolfe's
// mDAG-analysis proves equivalent, one class of 12 has 8 different cones.
//
// A list leaves free every coordinate that it does not mention. It may have
// redundant lines, in any order and notation.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Side is one of the two things that [Cones] takes: a list, or the list of a
// complete cone with its spec.
type Side struct {
	entropy.List
	Spec *structure.Spec // nil for a plain list
}

// Options say how freely the sides are to be read.
type Options struct {
	// Relabel searches the renamings of the second side's variables for one that
	// makes the cones equal or, failing that, nested.
	Relabel bool
	// Symmetric closes a plain list under the symmetries of the other side's spec.
	Symmetric bool
	// WithShannon adds to a plain list the Shannon inequalities of the
	// coordinates, and the other side's independences among them.
	WithShannon bool
}

// Inclusion says how one cone lies to another.
type Inclusion string

// The ways in which a first cone can lie to a second.
const (
	Equal        Inclusion = "equal"
	Subset       Inclusion = "subset"   // strictly inside
	Superset     Inclusion = "superset" // strictly around
	Incomparable Inclusion = "incomparable"
)

// Comparison is the outcome of [Cones], in the first side's names.
type Comparison struct {
	Inclusion   Inclusion
	Variables   []string
	Coordinates []entropy.Set
	// Renamed holds the second side's own name for each variable.
	Renamed []string
	// OnlyA holds the relations of the first side that the second does not
	// imply, and OnlyB the reverse.
	OnlyA, OnlyB []Difference
}

// Difference is a relation of one side that fails on the other's cone.
type Difference struct {
	entropy.Relation
	// Shannon says that it follows from Shannon's inequalities in the coordinates.
	Shannon bool
	// Ray is a point of the other cone that breaks it, one entry a coordinate.
	Ray []*big.Int
}

// maxRelabel keeps the search through all renamings to hours at the worst.
// Nine variables have 362,880, and each can take LPs.
const maxRelabel = 9

// Cones decides exactly how the cones of two sides lie to each other.
// Variables are matched by name. A plain list leaves free whatever coordinate it
// does not mention.
func Cones(ctx context.Context, a, b Side, options Options) (*Comparison, error) {
	if options.Symmetric && a.Spec == nil && b.Spec == nil {
		return nil, input.Fault(errors.New("closing a list under symmetries needs a spec on the other side"))
	}
	first, second, err := align(a, b, options.Relabel)
	if err != nil {
		return nil, input.Fault(err)
	}
	to := perm.Identity(len(first.names))
	if options.Relabel {
		if to, err = bestRenaming(ctx, first, second, options); err != nil {
			return nil, err
		}
	}
	second = second.rename(to)
	c, err := settle(ctx, &first, &second, options)
	if err != nil {
		// Unless the run was stopped, the sides do not fit together.
		return nil, cmp.Or(pace.Check(ctx), input.Fault(err))
	}
	out := &Comparison{Variables: first.names, Coordinates: c.Sets, Renamed: second.names}
	if out.OnlyA, err = differences(ctx, c, first.relations, second.relations, noLimit); err != nil {
		return nil, err
	}
	if out.OnlyB, err = differences(ctx, c, second.relations, first.relations, noLimit); err != nil {
		return nil, err
	}
	if err := markShannon(ctx, c, out.OnlyA, out.OnlyB); err != nil {
		return nil, err
	}
	// The first cone is inside the second if it obeys all the second's relations.
	out.Inclusion = inclusion(len(out.OnlyB) == 0, len(out.OnlyA) == 0)
	return out, nil
}

func inclusion(inside, around bool) Inclusion {
	switch {
	case inside && around:
		return Equal
	case inside:
		return Subset
	case around:
		return Superset
	}
	return Incomparable
}

// bestRenaming returns the first renaming of b that makes the cones equal, or
// else nested, or else at least gives them the same coordinates.
func bestRenaming(ctx context.Context, a, b framed, options Options) (best perm.Perm, err error) {
	n := len(a.names)
	if n > maxRelabel {
		return nil, input.Fault(fmt.Errorf("renamings are searched for at most %d variables, not %d", maxRelabel, n))
	}
	best = perm.Identity(n)
	bestFit := misfit
	// Returning true goes on with a partial renaming, and ends the search at a whole one.
	perm.Search(n, nil, func(to perm.Perm) bool {
		if len(to) < n {
			return true
		}
		var f fit
		if f, err = fitOf(ctx, a, b.rename(to), options); err != nil {
			return true
		}
		if f > bestFit {
			best = slices.Clone(to)
			bestFit = f
		}
		return f == same
	})
	return best, err
}

// fit says how well a renaming matches two cones. More is better.
type fit int

const (
	misfit   fit = iota // the coordinates differ
	crossing            // the coordinates are the same, but neither cone holds the other
	nested
	same
)

func fitOf(ctx context.Context, a, b framed, options Options) (fit, error) {
	if err := pace.Check(ctx); err != nil {
		return misfit, err
	}
	c, mismatch := settle(ctx, &a, &b, options)
	if mismatch != nil {
		return misfit, nil
	}
	// One difference is enough to rule out an inclusion.
	onlyA, err := differences(ctx, c, a.relations, b.relations, 1)
	if err != nil {
		return misfit, err
	}
	onlyB, err := differences(ctx, c, b.relations, a.relations, 1)
	if err != nil {
		return misfit, err
	}
	switch inclusion(len(onlyB) == 0, len(onlyA) == 0) {
	case Equal:
		return same, nil
	case Incomparable:
		return crossing, nil
	}
	return nested, nil
}
