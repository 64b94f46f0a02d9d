package marginal

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// presenter writes cones in a spec's kept coordinates.
type presenter struct {
	model.Coordinates
	spec       *structure.Spec
	basic      []entropy.Information
	generators [][]int // of the spec's symmetries
}

func newPresenter(spec *structure.Spec) *presenter {
	kept := model.NewCoordinates(spec.Keep)
	basic := slices.DeleteFunc(kept.Basic(), func(m entropy.Information) bool { return !model.NeverNegative(m, spec.Quantum) })
	return &presenter{kept, spec, basic, model.Symmetries(spec)}
}

// present chooses the words for a canonical description. Modulo the equalities
// a facet has many forms; the choice uses nothing but the description and the
// spec, so it is the same for every engine. The lines in front come first, as
// they are written.
func (s *presenter) present(ctx context.Context, d cone.Description, whole bool, front []entropy.Formula) (*Cone, error) {
	span := exact.Span(d.Equalities)
	// The first basic quantity with each reduced form, and those that vanish.
	var reduced exact.RowSet
	var named []entropy.Formula
	var vanishing []entropy.Information
	for _, m := range s.basic {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if row := span.Reduce(s.Information(m)); len(row) == 0 {
			vanishing = append(vanishing, m)
		} else if _, fresh := reduced.Add(row); fresh {
			named = append(named, m.Formula(false))
		}
	}
	for _, f := range s.WeakMonotonicity(s.spec.Quantum) {
		if row := span.Reduce(s.Row(f.Relation())); len(row) > 0 {
			if _, fresh := reduced.Add(row); fresh {
				named = append(named, f)
			}
		}
	}

	var leading, classes [][]Inequality
	var placed exact.RowSet
	for _, f := range front {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if row := span.Reduce(s.Row(f.Relation())); len(row) > 0 && placed.Index(row) < 0 && reduced.Index(row) < 0 {
			leading = append(leading, s.class(Inequality{Relation: f.Relation(), Short: f, Implied: true}, span, &placed))
		}
	}
	for _, row := range d.Inequalities {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if placed.Index(row) >= 0 {
			continue
		}
		// Sorted rows put the shortest member of a class first.
		first := Inequality{Relation: s.Relation(row, false)}
		if k := reduced.Index(row); k >= 0 {
			first.Short, first.Shannon = named[k], true
			first.Relation = first.Short.Relation()
		} else {
			first.Short = first.ShortWithin(s.Has)
		}
		classes = append(classes, s.class(first, span, &placed))
	}
	c := &Cone{Spec: s.spec}
	if err := s.addBasis(ctx, c, vanishing, d.Equalities); err != nil {
		return nil, err
	}
	c.Constrained = c.Constrained || slices.ContainsFunc(classes, func(class []Inequality) bool { return !class[0].Shannon })
	if !s.takesJointForGranted() {
		c.Scenario = s.spec.Quantum == 0 && !s.Has(model.Union(s.Sets))
	} else if whole {
		if err := s.relabel(ctx, c, classes); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(classes, func(a, b []Inequality) int {
		return cmp.Or(cmp.Compare(rank(a[0]), rank(b[0])), a[0].Compare(b[0].Relation))
	})
	for i, class := range append(leading, classes...) {
		for _, q := range class {
			q.Class = i + 1
			c.Inequalities = append(c.Inequalities, q)
		}
	}
	return c, nil
}

func rank(q Inequality) int {
	if q.Shannon {
		return 0
	}
	return 1
}

// class returns the relabellings of first that differ modulo the equalities,
// sorted, and adds their reduced forms to placed.
func (s *presenter) class(first Inequality, span *exact.Echelon, placed *exact.RowSet) []Inequality {
	members := perm.Orbit(first, s.generators,
		func(q Inequality, p []int) Inequality {
			return Inequality{Relation: q.Rename(p), Short: q.Short.Rename(p), Shannon: q.Shannon, Implied: q.Implied}
		},
		func(q Inequality) int {
			k, _ := placed.Add(span.Reduce(s.Row(q.Relation)))
			return k
		})
	slices.SortFunc(members, func(a, b Inequality) int { return a.Compare(b.Relation) })
	return members
}

// addBasis gives c a basis of the equalities: independences as far as they
// reach, then other vanishing informations, then whatever is left.
func (s *presenter) addBasis(ctx context.Context, c *Cone, vanishing []entropy.Information, equalities []exact.Row) error {
	var span exact.Echelon
	for _, independence := range []bool{true, false} {
		c.Constrained = !independence && span.Rank() < len(equalities)
		for _, m := range vanishing {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if (m.B != 0) == independence && span.Rank() < len(equalities) && span.Add(s.Information(m)) {
				c.Equalities = append(c.Equalities, Equality{m.Formula(true).Relation(), m.Formula(true)})
			}
		}
	}
	for _, row := range equalities {
		if span.Rank() < len(equalities) && span.Add(row) {
			r := s.Relation(row, true)
			c.Equalities = append(c.Equalities, Equality{r, r.ShortWithin(s.Has)})
		}
	}
	return nil
}
