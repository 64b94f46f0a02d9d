package checker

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

func (c *audit) checkGenerators(g *Generators, lines []relation) error {
	if err := c.checkSolutions(g); err != nil {
		return err
	}
	q, err := c.newQuotient(lines)
	if err != nil {
		return err
	}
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

func (c *audit) checkSolutions(g *Generators) error {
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

// maxDimension bounds the dense vectors and their cubic arithmetic.
const maxDimension = 1024

// quotient gives coordinates to the space where the equalities hold.
type quotient struct {
	solved  map[int]form // each equality, by its last column, where it is positive
	columns []int        // the other kept columns
}

func (c *audit) newQuotient(lines []relation) (quotient, error) {
	q := quotient{solved: map[int]form{}}
	for _, l := range lines {
		if !l.equality {
			continue
		}
		if f := q.reduce(l.form); len(f) > 0 {
			last := f[len(f)-1]
			q.solved[last.col] = f.scaledOnto(nil, Small(int64(last.val.sign())))
		}
		if err := c.ctx.Err(); err != nil {
			return q, err
		}
	}
	q.columns = slices.DeleteFunc(slices.Clone(c.keep), func(col int) bool { return q.solved[col] != nil })
	if len(q.columns) > maxDimension {
		return q, fmt.Errorf("generators are checked in at most %d dimensions", maxDimension)
	}
	return q, nil
}

// reduce returns a positive multiple of f, less equalities, with no solved column.
func (q quotient) reduce(f form) form {
	for i := len(f) - 1; i >= 0; i-- {
		if e := q.solved[f[i].col]; e != nil {
			f = collect(e.scaledOnto(f.scaledOnto(nil, e[len(e)-1].val), f[i].val.neg())).primitive()
			i = len(f)
		}
	}
	return f
}

func (q quotient) point(x form) vector {
	v := make(vector, len(q.columns))
	for i, col := range q.columns {
		v[i] = x.at(col)
	}
	return v
}

// classify returns the inequalities by class, after checking that each symmetry
// carries the lines' cone onto itself.
func (c *audit) classify(q quotient, lines []relation) (side, error) {
	var bounds side
	byKey := map[string]int{"": -1}
	var forms []form
	for _, l := range lines {
		f := q.reduce(l.form)
		if _, old := byKey[f.key()]; !old {
			byKey[f.key()], forms = len(forms), append(forms, f)
			bounds.members = append(bounds.members, member{vector: q.point(f), class: -1})
		}
	}
	image := func(p symmetry, f form) (int, bool) {
		k, ok := byKey[q.reduce(p.apply(f)).key()]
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
