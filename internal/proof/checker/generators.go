package checker

// Completeness by generators.
//
// Each generator is a solution of the whole system, so its kept part lies in
// the projection, and so does the cone that they all generate. If that is the
// very cone that the lines bound, no line is missing. This file sets up that
// question in the space where the equalities hold, and rays.go answers it.

import (
	"errors"
	"fmt"
	"slices"
)

// maxRays bounds the memory that the images of a few rays can ask for.
const maxRays = 1 << 22

func (a *audit) checkGenerators(g *Generators, lines []relation) error {
	if err := a.checkSolutions(g.Rays); err != nil {
		return err
	}
	q, err := a.newQuotient(lines)
	if err != nil {
		return err
	}
	bounds, err := a.boundsOf(q, lines)
	if err != nil {
		return err
	}
	span, err := a.spanOf(q, g.Rays)
	if err != nil {
		return err
	}
	// The lines are valid, so none is negative at a generator, and only the zeros matter.
	for i, ray := range span.members {
		for k, bound := range bounds.members {
			if bound.dot(ray.vector).sign() == 0 {
				span.members[i].tight = append(span.members[i].tight, k)
			}
		}
		if err := a.ctx.Err(); err != nil {
			return err
		}
	}
	return a.generates(bounds, span, len(q.columns))
}

func (a *audit) checkSolutions(generators [][]Number) error {
	for _, x := range generators {
		if len(x) != a.width {
			return errors.New("a generator does not have one value for each column")
		}
	}
	for r := range a.relations() {
		for k, x := range generators {
			if !r.holdsAt(x) {
				return fmt.Errorf("generator %d is not a solution of the system", k+1)
			}
		}
		if err := a.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// spanOf returns the kept parts of the generators, with their images under the symmetries.
func (a *audit) spanOf(q quotient, generators [][]Number) (side, error) {
	var span side
	seen := map[string]bool{zeroKey: true}
	for class, x := range generators {
		for queue := []form{a.keptPart(x)}; len(queue) > 0; queue = queue[1:] {
			ray := queue[0]
			key := ray.key()
			if seen[key] {
				continue
			}
			seen[key] = true
			if len(seen) > a.rayLimit {
				return span, fmt.Errorf("there are more than %d rays", a.rayLimit)
			}
			span.members = append(span.members, member{vector: q.coordinates(ray.primitive()), class: class})
			for _, p := range a.symmetries {
				queue = append(queue, p.apply(ray))
			}
		}
	}
	// A generator whose negative is one too may have a weight of either sign.
	for _, x := range generators {
		if ray := a.keptPart(x); seen[ray.neg().key()] {
			span.linear = append(span.linear, q.coordinates(ray))
		}
	}
	return span, nil
}

func (s *system) keptPart(x vector) form {
	return slices.DeleteFunc(x.form(), func(t term) bool { return !s.kept[t.col] })
}

var errImageMissing = errors.New("the image of a line under a symmetry is missing")

// boundsOf returns the distinct inequalities by class. It checks that each symmetry
// carries the lines' cone onto itself, which lets one ray stand for its class.
func (a *audit) boundsOf(q quotient, lines []relation) (side, error) {
	const unclassified = -1
	var bounds side
	var forms []form
	number := map[string]int{} // of each of the forms, by key
	for _, l := range lines {
		f := q.reduce(l.form) // an equality becomes 0
		key := f.key()
		if _, seen := number[key]; seen || key == zeroKey {
			continue
		}
		number[key] = len(forms)
		forms = append(forms, f)
		bounds.members = append(bounds.members, member{vector: q.coordinates(f), class: unclassified})
	}
	// The image of an equality must follow from the equalities.
	for _, l := range lines {
		for _, p := range a.symmetries {
			if l.equality && len(q.reduce(p.apply(l.form))) > 0 {
				return bounds, errImageMissing
			}
		}
	}
	// That of an inequality must be listed. A class has the number of its first member.
	for first := range forms {
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			k := queue[0]
			if bounds.members[k].class != unclassified {
				continue
			}
			bounds.members[k].class = first
			for _, p := range a.symmetries {
				next, listed := number[q.reduce(p.apply(forms[k])).key()]
				if !listed {
					return bounds, errImageMissing
				}
				queue = append(queue, next)
			}
		}
	}
	return bounds, nil
}
