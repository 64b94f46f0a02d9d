package compare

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
		if text := f.normalForm(perm.Perm(order).Inverse()); least == nil || bytes.Compare(text, least) < 0 {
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
		if row := c.Row(r.Rename(to)); r.Equality {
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

func (f framed) normalForm(to []int) []byte {
	c, span, facets := f.reduced(to)
	return fmt.Append(nil, c.Sets, span.Rows(), facets)
}

// canonicalOrders returns a few orders of the variables, chosen by properties of
// the cone alone, so that the least normal form among them is the same for every
// labelling. It spares trying all n! of them.
func (f framed) canonicalOrders(ctx context.Context) ([][]int, error) {
	n := len(f.names)
	c, span, facets := f.reduced(perm.Identity(n))
	// Which basic informations vanish, and which are facets.
	var marks []entropy.Relation
	for _, m := range c.Basic() {
		row := span.Reduce(c.Information(m))
		if _, isFacet := slices.BinarySearchFunc(facets, row, exact.Compare); isFacet || len(row) == 0 {
			marks = append(marks, m.Formula(!isFacet).Relation())
		}
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
	}
	p := model.NewPattern(c.Sets, marks)

	// Variables that can be exchanged without changing the cone keep their order.
	own, twins := f.normalForm(perm.Identity(n)), make([]entropy.Set, n)
	for j := range n {
		for i := range j {
			swap := perm.Identity(n)
			if swap[i], swap[j] = j, i; p.Rename(swap).Equal(p) && bytes.Equal(f.normalForm(swap), own) {
				twins[j] |= 1 << i
			}
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
		}
	}

	orders := [][]int{nil}
	for range n {
		var best [][]int
		var lowest uint64
		for _, order := range orders {
			var placed entropy.Set
			to := make([]int, n)
			for place, v := range order {
				placed, to[v] = placed|1<<v, place
			}
			for v := range n {
				if placed>>v&1 == 1 || twins[v]&^placed != 0 {
					continue
				}
				to[v] = len(order)
				mark := p.Fingerprint(func(s entropy.Set) entropy.Set { return (s & (placed | 1<<v)).Rename(to) })
				if best == nil || mark < lowest {
					best, lowest = nil, mark
				}
				if mark == lowest {
					best = append(best, append(slices.Clip(order), v))
				}
			}
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
		}
		orders = best
	}
	return orders, nil
}
