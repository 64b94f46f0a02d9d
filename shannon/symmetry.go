package shannon

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/exact"
)

// symmetries returns generators of the relabellings that keep the graph, the
// latent nodes, the kept coordinates and the set of constraints.
func symmetries(spec *instances.Spec) [][]int {
	g := spec.Graph
	if g == nil {
		g, _ = dag.New(make([]dag.Node, len(spec.Variables)), nil) // few nodes and no edges: no error
	}
	p := newPattern(spec.Keep, spec.Constraints)
	return g.Symmetries(p.matcher(len(spec.Variables)))
}

// pattern is some coordinates and relations that a relabelling must preserve.
type pattern struct {
	sets      []entropy.Set      // sorted
	relations []entropy.Relation // normal, sorted and distinct
}

func newPattern(sets []entropy.Set, relations []entropy.Relation) pattern {
	p := pattern{sets: slices.SortedFunc(slices.Values(sets), entropy.Set.Compare)}
	for _, r := range relations {
		p.relations = append(p.relations, r.Normal())
	}
	slices.SortFunc(p.relations, entropy.Relation.Compare)
	p.relations = slices.CompactFunc(p.relations, sameRelation)
	return p
}

func sameRelation(a, b entropy.Relation) bool { return a.Compare(b) == 0 }

// matcher returns a test of whether a partial relabelling of n variables can
// carry p onto itself. It is exact for a complete one; before that, it compares
// fingerprints of what the assigned variables can see.
func (p pattern) matcher(n int) func(images []int) bool {
	return func(images []int) bool {
		if len(images) == n {
			return p.rename(images).equal(p)
		}
		assigned := entropy.Set(1)<<len(images) - 1
		reached := assigned.Rename(images)
		return p.fingerprint(func(s entropy.Set) entropy.Set { return (s & assigned).Rename(images) }) ==
			p.fingerprint(func(s entropy.Set) entropy.Set { return s & reached })
	}
}

func (p pattern) rename(to []int) pattern {
	sets, relations := make([]entropy.Set, len(p.sets)), make([]entropy.Relation, len(p.relations))
	for i, s := range p.sets {
		sets[i] = s.Rename(to)
	}
	for i, r := range p.relations {
		relations[i] = r.Rename(to)
	}
	return newPattern(sets, relations)
}

func (p pattern) equal(q pattern) bool {
	return slices.Equal(p.sets, q.sets) && slices.EqualFunc(p.relations, q.relations, sameRelation)
}

// fingerprint hashes the size and the visible part of each set, in no order.
func (p pattern) fingerprint(visible func(entropy.Set) entropy.Set) uint64 {
	mark := func(s entropy.Set) uint64 { return exact.Scramble(uint64(visible(s))<<8 | uint64(s.Len())) }
	var total uint64
	for _, s := range p.sets {
		total += mark(s)
	}
	for _, r := range p.relations {
		var sum uint64
		for _, t := range r.Terms {
			sum += mark(t.Set) * exact.Row{{Val: exact.FromBig(t.Coefficient)}}.Hash()
		}
		if r.Equality {
			sum = min(sum, -sum) + 1 // an equality has no sign
		}
		total += exact.Scramble(sum)
	}
	return total
}
