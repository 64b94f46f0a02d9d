package implied

// What the kept coordinates can express.

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// kept sorts the coordinates of a spec. A set is closed if all its subsets are kept.
type kept struct {
	sets []entropy.Set // small ones first; nil for all the sets of observed nodes
	// closed has an entry for each kept set, and for the empty one.
	closed map[entropy.Set]bool
	// largest has the closed sets that lie in no other.
	largest []entropy.Set
}

func newKept(spec *structure.Spec) kept {
	if spec.Keep == nil {
		return kept{largest: []entropy.Set{spec.Observed()}}
	}
	k := kept{sets: spec.Keep, closed: map[entropy.Set]bool{0: true}}
	// Small sets come first, so the subsets are settled in time.
	inner := map[entropy.Set]bool{}
	for _, set := range k.sets {
		isClosed := true
		for v := range set.Members() {
			isClosed = isClosed && k.closed[set&^(1<<v)]
		}
		k.closed[set] = isClosed
		if !isClosed {
			continue
		}
		for v := range set.Members() {
			inner[set&^(1<<v)] = true
		}
	}
	isLesser := func(set entropy.Set) bool { return !k.closed[set] || inner[set] }
	k.largest = slices.DeleteFunc(slices.Clone(k.sets), isLesser)
	return k
}

func (k kept) has(set entropy.Set) bool {
	_, ok := k.closed[set]
	return ok || k.sets == nil
}

// expresses reports whether the four entropies of an information are kept.
func (k kept) expresses(m entropy.Information) bool {
	return k.has(m.Given) && k.has(m.A|m.Given) && k.has(m.B|m.Given) && k.has(m.A|m.B|m.Given)
}

// maxSteps bounds the search among the sets that are not closed, to about a second. A step compares two sets or two
// statements, and a d-separation is worth some dozens.
const maxSteps, stepsPerSeparation = 200_000_000, 50

// looseIndependences returns statements that imply each d-separation that is expressed by kept sets whose union is not
// closed, and whether the search reached them all. No Markov property covers those, so pairs of sets are tried.
func (k kept) looseIndependences(g *dag.Graph) (found []entropy.Information, all bool) {
	steps := 0
	// Large statements come first, since they cover many small ones.
	for i, union := range slices.Backward(k.sets) {
		if k.closed[union] {
			continue
		}
		parts := slices.DeleteFunc(slices.Clone(k.sets[:i]), func(set entropy.Set) bool { return set&^union != 0 })
		steps += i
		for j, s := range parts {
			for _, t := range parts[:j] {
				if s|t != union || !k.has(s&t) {
					continue
				}
				m := entropy.Information{A: t &^ s, B: s &^ t, Given: s & t}
				steps += stepsPerSeparation
				if !model.Separated(g, m) {
					continue
				}
				steps += len(found)
				if !slices.ContainsFunc(found, func(whole entropy.Information) bool { return covers(whole, m) }) {
					found = append(found, m)
				}
			}
			if steps += j; steps > maxSteps {
				return found, false
			}
		}
		if steps > maxSteps {
			return found, false
		}
	}
	return found, true
}
