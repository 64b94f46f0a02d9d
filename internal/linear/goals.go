package linear

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// goal is what a search is after. Its costs are floating-point advice: a model that
// reaches it is then confirmed in integers.
type goal struct {
	sets []entropy.Set
	// cost is at most 0 when the sets have the ranks that are wanted.
	cost func(ranks []int) float64
	// forms is how many each variable gets, which bounds its rank.
	forms []int
	// maxSymbols bounds the symbols of a source.
	maxSymbols int
}

// Target is entropies, up to a factor, for some sets.
type Target struct {
	Sets      []entropy.Set
	Entropies []*big.Int
}

// maxRank is the largest rank that the search tries for. It leaves room in a vector for
// symbols that the sources hold and the nodes do not use.
const maxRank = 40

// goal asks for ranks that are scale times the target. It reports whether those
// are small enough.
func (t Target) goal(f *frame, scale int) (g goal, ok bool) {
	want := make([]int, len(t.Sets))
	for i, h := range t.Entropies {
		// The length is tested first, so that the product cannot overflow.
		if h.BitLen() > 8 || scale*int(h.Int64()) > maxRank {
			return g, false
		}
		want[i] = scale * int(h.Int64())
		g.maxSymbols = max(g.maxSymbols, want[i])
	}

	// A variable has no larger rank than any set that holds it.
	g.sets = t.Sets
	g.forms = make([]int, len(f.spec.Variables))
	for v := range f.named.Members() {
		g.forms[v] = g.maxSymbols
		for i, set := range t.Sets {
			if set>>v&1 == 1 {
				g.forms[v] = min(g.forms[v], want[i])
			}
		}
	}
	// If the target leaves out the set of all the variables, that may be larger than any that it has.
	if !slices.Contains(t.Sets, f.named) {
		g.maxSymbols = maxRank
	}
	g.cost = func(ranks []int) float64 {
		distance := 0
		for i, h := range want {
			distance += max(ranks[i]-h, h-ranks[i])
		}
		return float64(distance)
	}
	return g, true
}

// scaleOf returns the factor by which a model's ranks exceed the target, or 0 if they are no multiple of it.
func (t Target) scaleOf(m *Model) int {
	ranks, want := m.ranks(t.Sets).Sparse(), exact.VectorOf(t.Entropies).Sparse()
	if len(want) == 0 || !ranks.Primitive().Equal(want.Primitive()) {
		return 0
	}
	scale, _ := ranks[0].Val.Quo(want[0].Val).Int64() // a rank is small
	return int(scale)
}

// track adds the sets of a relation to the goal, and returns the relation's value as a function of the ranks.
func (g *goal) track(r entropy.Relation) func(ranks []int) float64 {
	first := len(g.sets)
	weights := make([]float64, len(r.Terms))
	for i, t := range r.Terms {
		g.sets = append(slices.Clip(g.sets), t.Set) // a target's sets are shared, and must not be written to
		weights[i], _ = t.Coefficient.Float64()
	}
	return func(ranks []int) (sum float64) {
		for i, w := range weights {
			sum += w * float64(ranks[first+i])
		}
		return sum
	}
}

// constrained adds the cost of breaking the spec's constraints.
func (f *frame) constrained(g goal) goal {
	for _, c := range f.spec.Constraints {
		value := g.track(c)
		rest := g.cost
		g.cost = func(ranks []int) float64 {
			if c.Equality {
				return rest(ranks) + 2*math.Abs(value(ranks))
			}
			return rest(ranks) + 2*max(-value(ranks), 0)
		}
	}
	return g
}

// attempts are the fields and scales that a round tries, in order. The cheapest come most often.
var attempts = []struct {
	over  field
	scale int
}{{2, 1}, {2, 1}, {3, 1}, {2, 1}, {2, 2}, {3, 1}, {2, 2}, {3, 2}, {2, 3}}

// An attempt gets firstSteps in round 0, and twice as many in each of the next few rounds.
// On the 41 rays of hlp05, over three seeds, a start of 150 takes as many steps in all, and 2,400 takes 1.3 times.
const firstSteps, maxDoublings = 600, 6

// aim returns the goal at a scale, and reports whether there is one.
type aim func(scale int) (goal, bool)

// round tries each attempt once. It returns the first model that obeys the spec and is accepted, or nil.
func (f *frame) round(ctx context.Context, rng *rand.Rand, number int, at aim, accept func(*Model) bool) *Model {
	steps := firstSteps << min(number, maxDoublings)
	for _, attempt := range attempts {
		// The first round keeps to scale 1, so that the simplest models are found first.
		g, ok := at(attempt.scale)
		if !ok || number == 0 && attempt.scale > 1 {
			continue
		}
		m := f.anneal(ctx, rng, attempt.over, f.constrained(g), steps)
		if m != nil && m.Obeys() && accept(m) {
			return m
		}
	}
	return nil
}
