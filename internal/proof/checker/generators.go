package checker

// Completeness by generators.
//
// Each generator is a solution of the whole system, so its kept part lies in
// the projection, and so does the cone that they all generate. If that is the
// very cone that the lines bound, no line is missing. This file sets up that
// question in the space where the equalities hold, and rays.go answers it.

import (
	"cmp"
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
	bounds, images, err := a.boundsOf(q, lines)
	if err != nil {
		return err
	}
	span, err := a.spanOf(q, g.Rays, bounds, images)
	if err != nil {
		return err
	}
	return a.generates(bounds, span, len(q.columns))
}

func (a *audit) checkSolutions(generators [][]Number) error {
	for _, x := range generators {
		if len(x) != a.width {
			return errors.New("a generator does not have one value for each column")
		}
	}
	// The relations come in batches, so that a generator stays in the cache for many of them.
	const batchSize = 4096
	var batch []relation
	checkBatch := func(_, k int) error {
		if slices.ContainsFunc(batch, func(r relation) bool { return !r.holdsAt(generators[k]) }) {
			return fmt.Errorf("generator %d is not a solution of the system", k+1)
		}
		return nil
	}
	for r := range a.relations() {
		batch = append(batch, relation{slices.Clone(r.form), r.equality})
		if len(batch) < batchSize {
			continue
		}
		if err := cmp.Or(a.ctx.Err(), a.forEach(len(generators), checkBatch)); err != nil {
			return err
		}
		batch = batch[:0]
	}
	return a.forEach(len(generators), checkBatch)
}

// spanOf returns the kept parts of the generators, with their images under the symmetries.
// images has, for each symmetry, the image of each bound.
func (a *audit) spanOf(q quotient, generators [][]Number, bounds side, images [][]int) (side, error) {
	firsts := make([]member, len(generators))
	err := a.forEach(len(generators), func(_, class int) error {
		point := q.coordinates(a.keptPart(generators[class]).primitive())
		firsts[class] = member{point, tightAt(point, bounds), class}
		return nil
	})
	if err != nil {
		return side{}, err
	}

	var span side
	seen := map[string]bool{zeroKey: true}
	var queue []form // the last members of span, whose images are still to be added
	isNew := func(ray form) bool {
		key := ray.key()
		if seen[key] {
			return false
		}
		seen[key] = true
		queue = append(queue, ray)
		return true
	}
	for class, x := range generators {
		if isNew(a.keptPart(x).primitive()) {
			span.members = append(span.members, firsts[class])
		}
		for ; len(queue) > 0; queue = queue[1:] {
			if len(seen) > a.rayLimit {
				return span, fmt.Errorf("there are more than %d rays", a.rayLimit)
			}
			if err := a.ctx.Err(); err != nil {
				return span, err
			}
			tight := span.members[len(span.members)-len(queue)].tight
			for k, p := range a.symmetries {
				// The image of a bound is tight at the image of a ray just if the bound is at the ray.
				ray := p.apply(queue[0])
				if isNew(ray) {
					span.members = append(span.members, member{q.coordinates(ray), renumbered(tight, images[k]), class})
				}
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

// tightAt returns the bounds that are 0 at a generator. The lines are valid, so none is negative.
func tightAt(point vector, bounds side) (tight []int32) {
	for k, bound := range bounds.members {
		if bound.dot(point).sign() == 0 {
			tight = append(tight, int32(k))
		}
	}
	return tight
}

// renumbered returns the images of some numbers, increasing.
func renumbered(list []int32, to []int) []int32 {
	images := make([]int32, len(list))
	for i, k := range list {
		images[i] = int32(to[k])
	}
	slices.Sort(images)
	return images
}

func (s *system) keptPart(x vector) form {
	return slices.DeleteFunc(x.form(), func(t term) bool { return !s.kept[t.col] })
}

var errImageMissing = errors.New("the image of a line under a symmetry is missing")

// boundsOf returns the distinct inequalities by class, and their images under each symmetry. It checks
// that each symmetry carries the lines' cone onto itself, which lets one ray stand for its class.
func (a *audit) boundsOf(q quotient, lines []relation) (bounds side, images [][]int, err error) {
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
		bounds.members = append(bounds.members, member{vector: q.coordinates(f)})
	}
	// The image of an equality must follow from the equalities.
	for _, l := range lines {
		for _, p := range a.symmetries {
			if l.equality && len(q.reduce(p.apply(l.form))) > 0 {
				return bounds, nil, errImageMissing
			}
		}
	}
	// That of an inequality must be listed.
	images = make([][]int, len(a.symmetries))
	for k, p := range a.symmetries {
		for _, f := range forms {
			image, listed := number[q.reduce(p.apply(f)).key()]
			if !listed {
				return bounds, nil, errImageMissing
			}
			images[k] = append(images[k], image)
		}
	}
	for k, class := range classes(len(forms), images) {
		bounds.members[k].class = class
	}
	return bounds, images, nil
}
