package shannon

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
)

// present chooses the words for a canonical description. Modulo the equalities
// a facet has many forms; the choice uses nothing but the description and the
// spec, so it is the same for every engine.
func (s *system) present(ctx context.Context, d cone.Description) (*Cone, error) {
	span := exact.Span(d.Equalities)
	// The first basic quantity with each reduced form, and those that vanish.
	var reduced exact.RowSet
	var named, vanishing []entropy.Information
	for _, m := range s.basic {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if row := span.Reduce(s.information(m)); len(row) == 0 {
			vanishing = append(vanishing, m)
		} else if _, fresh := reduced.Add(row); fresh {
			named = append(named, m)
		}
	}

	var classes [][]Inequality
	var placed exact.RowSet
	for _, row := range d.Inequalities {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if placed.Index(row) >= 0 {
			continue
		}
		// Sorted rows put the shortest member of a class first.
		first := Inequality{Relation: s.relation(row, false)}
		if k := reduced.Index(row); k >= 0 {
			first.Short, first.Shannon = named[k].Formula(false), true
			first.Relation = first.Short.Relation()
		} else {
			first.Short = first.ShortWithin(s.isKept)
		}
		classes = append(classes, s.class(first, span, &placed))
	}
	slices.SortFunc(classes, func(a, b []Inequality) int {
		return cmp.Or(cmp.Compare(rank(a[0]), rank(b[0])), a[0].Compare(b[0].Relation))
	})

	c := &Cone{Spec: s.spec}
	if err := s.addBasis(ctx, c, vanishing, d.Equalities); err != nil {
		return nil, err
	}
	for i, class := range classes {
		for _, q := range class {
			q.Class = i + 1
			c.Inequalities, c.Constrained = append(c.Inequalities, q), c.Constrained || !q.Shannon
		}
	}
	return c, nil
}

// plain writes a description as it stands, each row in a class of its own. Rows
// are left out, if there are so many that even this would be slow.
func (s *system) plain(d cone.Description) *Cone {
	const most = 20_000
	c := &Cone{Spec: s.spec}
	for _, row := range d.Equalities[:min(len(d.Equalities), most)] {
		r := s.relation(row, true)
		c.Equalities = append(c.Equalities, Equality{r, r.Joint()})
	}
	for i, row := range d.Inequalities[:min(len(d.Inequalities), 25*most)] {
		r := s.relation(row, false)
		c.Inequalities = append(c.Inequalities, Inequality{Relation: r, Short: r.Joint(), Class: i + 1})
	}
	return c
}

func rank(q Inequality) int {
	if q.Shannon {
		return 0
	}
	return 1
}

// class returns the relabellings of first that differ modulo the equalities,
// sorted, and adds their reduced forms to placed.
func (s *system) class(first Inequality, span *exact.Echelon, placed *exact.RowSet) []Inequality {
	members := perm.Orbit(first, s.generators,
		func(q Inequality, p []int) Inequality {
			return Inequality{Relation: q.Rename(p), Short: q.Short.Rename(p), Shannon: q.Shannon}
		},
		func(q Inequality) int {
			k, _ := placed.Add(span.Reduce(s.row(q.Relation)))
			return k
		})
	slices.SortFunc(members, func(a, b Inequality) int { return a.Compare(b.Relation) })
	return members
}

// addBasis gives c a basis of the equalities: independences as far as they
// reach, then other vanishing informations, then whatever is left.
func (s *system) addBasis(ctx context.Context, c *Cone, vanishing []entropy.Information, equalities []exact.Row) error {
	var span exact.Echelon
	for _, independence := range []bool{true, false} {
		c.Constrained = !independence && span.Rank() < len(equalities)
		for _, m := range vanishing {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if (m.B != 0) == independence && span.Rank() < len(equalities) && span.Add(s.information(m)) {
				c.Equalities = append(c.Equalities, Equality{m.Formula(true).Relation(), m.Formula(true)})
			}
		}
	}
	for _, row := range equalities {
		if span.Rank() < len(equalities) && span.Add(row) {
			r := s.relation(row, true)
			c.Equalities = append(c.Equalities, Equality{r, r.ShortWithin(s.isKept)})
		}
	}
	return nil
}
