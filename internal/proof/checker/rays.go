package checker

// Deriving the rays again.
//
// The question is whether some generators, which lie in the cone of some bounds,
// generate all of it. They do if they span the largest subspace in it, and include
// every extreme ray.
//
// The rays of a cone are found by the double description method (double.go), and each
// must be listed. A cone that is too large for that, or has many symmetries, is checked
// ray by ray (walk.go), which is the same question in one dimension less.
//
// A bound is tight at a generator if it is 0 there.

import (
	"errors"
	"slices"
)

// side is some vectors, to be taken with non-negative weights, and some to be
// taken with any. Read as inequalities and equalities, one side bounds a cone;
// read as rays and lines, the other generates a cone inside it.
type side struct {
	members []member
	linear  []vector // each is 0 against the whole other side
}

type member struct {
	vector
	tight []int32 // the members of the other side that it is 0 against, increasing
	class int     // a symmetry of both sides exchanges members of one class
}

var errMissing = errors.New("the generators do not generate the cone of the lines: a line or a ray is missing")

// generates checks that span generates all of the cone that bounds bounds. It reads
// which pairs are tight from span alone.
func (a *audit) generates(bounds, span side, dim int) error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	bounds, span = keepExtreme(bounds, span)
	// By duality the two may change places, and fewer bounds are quicker.
	if len(span.members) < len(bounds.members) {
		bounds, span = keepExtreme(span, bounds)
	}
	return a.findRays(bounds, span, dim)
}

// findRays is generates for sides that keepExtreme has returned, and leaves them in their places.
func (a *audit) findRays(bounds, span side, dim int) error {
	// The cone's largest subspace is where all bounds are 0. It holds the listed lines,
	// so they span it if the dimensions agree.
	lineality := dim - len(kernel(dim, span.linear, nil, 0))
	if len(kernel(dim, bounds.linear, bounds.members, lineality)) != lineality {
		return errMissing
	}
	if suitsOneCone(span) {
		limit := smallCone + raysPerGenerator*len(span.members)
		if cone, finished := doubleDescription(a.ctx, bounds, span, dim, limit); finished {
			return checkListed(cone.tight, span, len(bounds.members))
		}
	}
	return a.walk(bounds, span, dim, lineality)
}

// These change only the time.
const (
	// Up to this many generators, the double description is always tried. The certificate of `hub`
	// takes 1.3 times as long to check with 4,000, and that of an instrument with three values each 2.7 times.
	smallCone = 1000
	// Up to this many, it is tried unless a class has membersPerClass on average. Its time is quadratic.
	largeCone       = 40_000
	membersPerClass = 4
	// It is given up once it has this many rays for each generator, beyond smallCone.
	raysPerGenerator = 4
)

func suitsOneCone(span side) bool {
	n := len(span.members)
	return n <= smallCone || n <= largeCone && n < membersPerClass*len(classesOf(span))
}

// classesOf returns the members of each class, in the order of their first members.
func classesOf(s side) (classes [][]member) {
	place := map[int]int{}
	for _, m := range s.members {
		if _, seen := place[m.class]; !seen {
			place[m.class] = len(classes)
			classes = append(classes, nil)
		}
		classes[place[m.class]] = append(classes[place[m.class]], m)
	}
	return classes
}

// checkListed looks for each extreme ray, given by its tight bounds, among the
// generators. One with the same tight bounds is that ray.
func checkListed(rays []bitset, span side, bounds int) error {
	listed := make(map[string]bool, len(span.members))
	for _, m := range span.members {
		listed[bitsetOf(m.tight, bounds).key()] = true
	}
	if slices.ContainsFunc(rays, func(ray bitset) bool { return !listed[ray.key()] }) {
		return errMissing
	}
	return nil
}

// keepExtreme drops the members of span that cannot be extreme, or that repeat a ray:
// those whose tight bounds are all tight at another, with their whole class. Dropping a
// generator can only make the check fail. It sorts the rest by falling degeneracy, and
// fills in the bounds' tight lists.
func keepExtreme(bounds, span side) (side, side) {
	candidates := slices.Clone(span.members)
	slices.SortStableFunc(candidates, func(a, b member) int { return len(b.tight) - len(a.tight) })
	span.members = nil
	bounds.members = slices.Clone(bounds.members)
	uses := countTight(candidates, len(bounds.members))
	for k := range bounds.members {
		bounds.members[k].tight = make([]int32, 0, uses[k])
	}
	sketcher := newSketcher(uses)
	var sketches []uint64 // by member of span that is kept

	// In this order, a generator that covers m has come before it.
	covered := func(m member) bool {
		if len(m.tight) == 0 {
			return len(span.members) > 0
		}
		// It is tight at all of m's bounds, so search at the one with the fewest generators.
		rarest := slices.MinFunc(m.tight, func(k, l int32) int {
			return len(bounds.members[k].tight) - len(bounds.members[l].tight)
		})
		own := sketcher.sketch(m)
		return slices.ContainsFunc(bounds.members[rarest].tight, func(i int32) bool {
			return own&^sketches[i] == 0 && holdsAll(span.members[i].tight, m.tight)
		})
	}
	keeps := map[int]bool{} // by class, whose first member decides for all
	for _, m := range candidates {
		if _, decided := keeps[m.class]; !decided {
			// What is tight everywhere lies in the cone's largest subspace, and is no ray.
			keeps[m.class] = len(m.tight) < len(bounds.members) && !covered(m)
		}
		if !keeps[m.class] {
			continue
		}
		for _, k := range m.tight {
			bounds.members[k].tight = append(bounds.members[k].tight, int32(len(span.members)))
		}
		sketches = append(sketches, sketcher.sketch(m))
		span.members = append(span.members, m)
	}
	return bounds, span
}

// holdsAll reports whether an increasing list has every entry of another.
func holdsAll(list, entries []int32) bool {
	return !slices.ContainsFunc(entries, func(k int32) bool {
		_, found := slices.BinarySearch(list, k)
		return !found
	})
}

// sketcher gives a bit of one word to each of the 64 bounds that are tight most often, and 0
// to the others. Those few make up much of every list, and a word compares them at once.
type sketcher []uint64

// newSketcher takes the result of countTight.
func newSketcher(uses []int) sketcher {
	byUse := numbersBelow(len(uses))
	slices.SortStableFunc(byUse, func(k, l int) int { return uses[l] - uses[k] })
	s := make(sketcher, len(uses))
	for bit, k := range byUse[:min(len(uses), 64)] {
		s[k] = 1 << bit
	}
	return s
}

func (s sketcher) sketch(m member) (word uint64) {
	for _, k := range m.tight {
		word |= s[k]
	}
	return word
}

// countTight returns, for each bound, how many of some generators it is tight at.
func countTight(generators []member, bounds int) []int {
	uses := make([]int, bounds)
	for _, m := range generators {
		for _, k := range m.tight {
			uses[k]++
		}
	}
	return uses
}

func numbersBelow(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
