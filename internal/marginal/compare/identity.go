package compare

// A cone's identifier.
//
// For one order of the variables, a cone has a unique text: its coordinates, its
// equalities in reduced echelon form, and its facets reduced by those and sorted.
// The least text over all n! orders would name the cone up to relabelling. So does
// the least over any set of orders that is chosen by properties of the cone alone,
// and canonicalOrders finds a small one. The identifier is a hash of that text.

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// ID returns an identifier that two complete cones share exactly when a renaming
// of their kept variables makes them equal, barring a collision in 64 bits of
// SHA-256. It is the same in every release. The side must be a spec with its
// minimal list.
func ID(ctx context.Context, side Side) (string, error) {
	f := frame(side)
	orders, err := f.canonicalOrders(ctx)
	if err != nil {
		return "", err
	}
	var least []byte
	for _, order := range orders {
		if err := pace.Check(ctx); err != nil {
			return "", err
		}
		text := f.normalForm(perm.Perm(order).Inverse())
		if least == nil || bytes.Compare(text, least) < 0 {
			least = text
		}
	}
	sum := sha256.Sum256(least)
	// The letter keeps a spreadsheet from reading it as a number.
	return "c" + hex.EncodeToString(sum[:8]), nil
}

// reduced returns the coordinates, equalities and facets of a minimal list, with
// variable i in place to[i], in the unique reduced form.
func (f framed) reduced(to []int) (model.Coordinates, *exact.Echelon, []exact.Row) {
	c := model.NewCoordinates(model.Pattern{Sets: f.keep}.Rename(to).Sets)
	var span exact.Echelon
	var facets []exact.Row
	for _, r := range f.relations {
		row := c.Row(r.Rename(to))
		if r.Equality {
			span.Add(row)
		} else {
			facets = append(facets, row)
		}
	}
	for i, row := range facets {
		facets[i] = span.Reduce(row)
	}
	slices.SortFunc(facets, exact.Compare)
	return c, &span, facets
}

// normalForm returns the text of the cone, with variable i in place to[i].
func (f framed) normalForm(to []int) []byte {
	c, span, facets := f.reduced(to)
	return fmt.Append(nil, c.Sets, span.Rows(), facets)
}

// canonicalOrders returns a few orders of the variables, which are the same for every
// labelling up to symmetries of the cone.
//
// It places one variable at a time. Of all ways to continue the orders so far, it
// keeps those for which the cone's pattern, as seen from the placed variables, has
// the least fingerprint.
func (f framed) canonicalOrders(ctx context.Context) ([][]int, error) {
	pattern, err := f.pattern(ctx)
	if err != nil {
		return nil, err
	}
	twins, err := f.twins(ctx, pattern)
	if err != nil {
		return nil, err
	}
	orders := [][]int{nil}
	for range f.names {
		if orders, err = extendOrders(ctx, orders, pattern, twins); err != nil {
			return nil, err
		}
	}
	return orders, nil
}

// pattern returns features of the cone that no labelling affects: its coordinates,
// the basic informations that vanish on it, and those that are its facets.
func (f framed) pattern(ctx context.Context) (model.Pattern, error) {
	c, span, facets := f.reduced(perm.Identity(len(f.names)))
	var features []entropy.Relation
	for _, m := range c.Basic() {
		if err := pace.Check(ctx); err != nil {
			return model.Pattern{}, err
		}
		row := span.Reduce(c.Information(m))
		_, isFacet := slices.BinarySearchFunc(facets, row, exact.Compare)
		if isFacet || len(row) == 0 {
			features = append(features, m.Formula(!isFacet).Relation())
		}
	}
	return model.NewPattern(c.Sets, features), nil
}

// twins returns, for each variable, the earlier ones that it can be exchanged with
// and leave the cone as it is. Only one order of those needs to be tried.
func (f framed) twins(ctx context.Context, pattern model.Pattern) ([]entropy.Set, error) {
	n := len(f.names)
	own := f.normalForm(perm.Identity(n))
	twins := make([]entropy.Set, n)
	for j := range n {
		for i := range j {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			swap := perm.Identity(n)
			swap[i], swap[j] = j, i
			// The pattern is the cheaper test, and the text the conclusive one.
			if pattern.Rename(swap).Equal(pattern) && bytes.Equal(f.normalForm(swap), own) {
				twins[j] |= 1 << i
			}
		}
	}
	return twins, nil
}

// extendOrders returns the ways to add one variable to one of the orders that have
// the least fingerprint.
func extendOrders(ctx context.Context, orders [][]int, pattern model.Pattern, twins []entropy.Set) ([][]int, error) {
	var best [][]int
	var least uint64
	for _, order := range orders {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		var placed entropy.Set
		to := make([]int, len(twins))
		for place, v := range order {
			placed |= 1 << v
			to[v] = place
		}
		for v := range twins {
			// A variable waits for its earlier twins.
			if placed>>v&1 == 1 || twins[v]&^placed != 0 {
				continue
			}
			to[v] = len(order)
			visible := placed | 1<<v
			fingerprint := pattern.Fingerprint(func(s entropy.Set) entropy.Set { return (s & visible).Rename(to) })
			if best == nil || fingerprint < least {
				best = nil
				least = fingerprint
			}
			if fingerprint == least {
				best = append(best, append(slices.Clip(order), v))
			}
		}
	}
	return best, nil
}
