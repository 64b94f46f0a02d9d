package certificate

// Completeness by generators.
//
// Each generator is a solution of the whole system, so its kept part lies in
// the projection, and so does the cone that they all generate. If that is the
// very cone that the lines bound, no line is missing.

import (
	"errors"
	"fmt"
	"slices"
)

// maxRays bounds the memory that the images of a few rays can ask for.
const maxRays = 1 << 22

func (c *checker) checkGenerators(g *Generators, lines []relation) error {
	if err := c.checkSolutions(g); err != nil {
		return err
	}
	q := c.newQuotient(lines)
	bounds, err := c.classify(q, lines)
	if err != nil {
		return err
	}
	var span side
	seen := map[string]bool{"": true}
	for class, x := range g.Rays {
		for orbit := []form{c.keptPart(x)}; len(orbit) > 0; orbit = orbit[1:] {
			if key := orbit[0].key(); !seen[key] {
				seen[key], span.members = true, append(span.members, member{vector: q.point(orbit[0].primitive()), class: class})
				for _, p := range c.symmetries {
					orbit = append(orbit, p.apply(orbit[0]))
				}
			}
			if len(seen) > maxRays {
				return fmt.Errorf("there are more than %d rays", maxRays)
			}
		}
	}
	// A generator whose negative is one too gives a line.
	for _, x := range g.Rays {
		if f := c.keptPart(x); seen[f.neg().key()] {
			span.linear = append(span.linear, q.point(f))
		}
	}
	// The lines are valid, so none is negative at a generator.
	for i, ray := range span.members {
		for k, bound := range bounds.members {
			if bound.dot(ray.vector).sign() == 0 {
				span.members[i].tight = append(span.members[i].tight, k)
			}
		}
		if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	return c.generates(bounds, span, len(q.columns))
}

func (c *checker) checkSolutions(g *Generators) error {
	all := g.Rays
	if slices.ContainsFunc(all, func(x []Number) bool { return len(x) != c.width }) {
		return errors.New("a generator does not have one value for each column")
	}
	for r := range c.relations() {
		for k, x := range all {
			if sign := r.valueAt(x).sign(); sign < 0 || sign > 0 && r.equality {
				return fmt.Errorf("generator %d is not a solution of the system", k+1)
			}
		}
		if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (s *system) keptPart(x vector) form {
	return slices.DeleteFunc(x.form(), func(t term) bool { return !s.kept[t.col] })
}

// quotient gives coordinates to the space where the equalities hold.
type quotient struct {
	keep    []int
	columns []int    // the kept columns that stay free
	basis   []vector // each is the same positive number at its own column, and 0 at the others
}

func (s *system) newQuotient(lines []relation) quotient {
	q := quotient{keep: s.keep}
	space := wholeSpace(len(s.keep))
	q.columns = slices.Clone(s.keep)
	for _, l := range lines {
		if l.equality {
			if i, _ := space.restrict(q.dense(l.form, q.keep)); i >= 0 {
				q.columns = slices.Delete(q.columns, i, i+1)
			}
		}
	}
	scale := one
	own := func(i int) Number { return space[i][slices.Index(s.keep, q.columns[i])] }
	for i := range space {
		scale = scale.over(gcd(scale, own(i))).times(own(i))
	}
	for i, b := range space {
		scaled, factor := make(vector, len(b)), scale.over(own(i))
		for k := range b {
			scaled[k] = b[k].times(factor)
		}
		q.basis = append(q.basis, scaled)
	}
	return q
}

func (quotient) dense(f form, columns []int) vector {
	v := make(vector, len(columns))
	for i, col := range columns {
		v[i] = f.at(col)
	}
	return v
}

func (q quotient) point(x form) vector { return q.dense(x, q.columns) }

func (q quotient) functional(f form) vector {
	dense, v := q.dense(f, q.keep), make(vector, len(q.basis))
	for i, b := range q.basis {
		v[i] = dense.dot(b)
	}
	return blend(one, v, Number{}, v)
}

// classify returns the inequalities by class, after checking that each symmetry
// carries the lines' cone onto itself.
func (c *checker) classify(q quotient, lines []relation) (side, error) {
	var bounds side
	byKey := map[string]int{"": -1}
	var forms []form
	for _, l := range lines {
		v := q.functional(l.form)
		if _, old := byKey[v.form().key()]; !old {
			byKey[v.form().key()], forms = len(forms), append(forms, l.form)
			bounds.members = append(bounds.members, member{vector: v, class: -1})
		}
	}
	image := func(p symmetry, f form) (int, bool) {
		k, ok := byKey[q.functional(p.apply(f)).form().key()]
		return k, ok
	}
	errOpen := errors.New("the image of a line under a symmetry is missing")
	for _, l := range lines {
		for i := 0; l.equality && i < len(c.symmetries); i++ {
			if k, ok := image(c.symmetries[i], l.form); !ok || k >= 0 {
				return bounds, errOpen
			}
		}
	}
	for first := range forms {
		for orbit := []int{first}; len(orbit) > 0; orbit = orbit[1:] {
			if bounds.members[orbit[0]].class >= 0 {
				continue
			}
			bounds.members[orbit[0]].class = first
			for _, p := range c.symmetries {
				k, ok := image(p, forms[orbit[0]])
				if !ok || k < 0 {
					return bounds, errOpen
				}
				orbit = append(orbit, k)
			}
		}
	}
	return bounds, nil
}
