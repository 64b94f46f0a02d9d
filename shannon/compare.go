package shannon

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Side is one of the two things that [Compare] takes: a list, or the list of a
// complete cone with its spec.
type Side struct {
	entropy.List
	Spec *instances.Spec // nil for a plain list
}

// CompareOptions say how freely the sides are to be read.
type CompareOptions struct {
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

// Comparison is the outcome of [Compare], in the first side's names.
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

// Compare decides exactly how the cones of two sides lie to each other.
// Variables are matched by name. A plain list leaves free whatever coordinate it
// does not mention.
func Compare(ctx context.Context, a, b Side, options CompareOptions) (*Comparison, error) {
	c, err := compare.Cones(ctx, a.internal(), b.internal(), compare.Options(options))
	if err != nil {
		return nil, option.Fields.Error(err)
	}
	convert := func(only []compare.Difference) (out []Difference) {
		for _, d := range only {
			out = append(out, Difference(d))
		}
		return out
	}
	return &Comparison{
		Inclusion:   Inclusion(c.Inclusion),
		Variables:   c.Variables,
		Coordinates: c.Coordinates,
		Renamed:     c.Renamed,
		OnlyA:       convert(c.OnlyA),
		OnlyB:       convert(c.OnlyB),
	}, nil
}

func (s Side) internal() compare.Side {
	return compare.Side{List: s.List, Spec: (*structure.Spec)(s.Spec)}
}
