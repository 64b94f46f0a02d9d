package shannon

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/input"
	"github.com/causalent/causalent/internal/lp"
)

// Inclusion says how one cone lies to another.
type Inclusion string

// The ways in which a first cone can lie to a second.
const (
	Equal        Inclusion = "equal"
	Subset       Inclusion = "subset"   // strictly inside
	Superset     Inclusion = "superset" // strictly around
	Incomparable Inclusion = "incomparable"
)

// Comparison is the outcome of [Compare].
type Comparison struct {
	Inclusion Inclusion
	// OnlyA holds the relations of the first list that the second does not
	// imply, and OnlyB the reverse.
	OnlyA, OnlyB []Difference
}

// Difference is a relation of one list that fails on the other's cone.
type Difference struct {
	entropy.Relation
}

// Compare decides exactly how the cones of two lists lie to each other. They
// must have the same variables in the same order.
func Compare(ctx context.Context, a, b entropy.List) (*Comparison, error) {
	if !slices.Equal(a.Variables, b.Variables) {
		return nil, input.Fault(fmt.Errorf("the variables differ: %v and %v", a.Variables, b.Variables))
	}
	var sets []entropy.Set
	for _, r := range slices.Concat(a.Relations, b.Relations) {
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	c := newCoordinates(sets)
	var out Comparison
	var err error
	if out.OnlyA, err = c.differences(ctx, a, b); err != nil {
		return nil, err
	}
	if out.OnlyB, err = c.differences(ctx, b, a); err != nil {
		return nil, err
	}
	out.Inclusion = inclusion(len(out.OnlyB) == 0, len(out.OnlyA) == 0)
	return &out, nil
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

// differences returns the relations of a that b does not imply.
func (c coordinates) differences(ctx context.Context, a, b entropy.List) ([]Difference, error) {
	var span exact.Echelon
	var rows exact.RowSet
	for _, r := range b.Relations {
		if r.Equality {
			span.Add(c.row(r))
		}
	}
	for _, r := range b.Relations {
		if row := span.Reduce(c.row(r)); len(row) > 0 {
			rows.Add(row)
		}
	}
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(rows.Rows(), len(c.sets), nil))
	defer solver.Close()
	var out []Difference
	for _, r := range a.Relations {
		targets := []exact.Row{span.Reduce(c.row(r))}
		if r.Equality {
			targets = append(targets, targets[0].Neg())
		}
		for _, target := range targets {
			if rows.Index(target) >= 0 {
				continue
			}
			v, err := solver.Decide(ctx, target, lp.NoFreeRow)
			if err != nil {
				return nil, err
			}
			if !v.Member {
				out = append(out, Difference{r})
				break
			}
		}
	}
	return out, nil
}
