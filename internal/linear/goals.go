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

// Target is entropies, up to a factor, for some sets.
type Target struct {
	Sets      []entropy.Set
	Entropies []*big.Int
}

// most is the largest rank that the search tries for.
const most = 40

// goal asks for ranks that are scale times the target. It reports whether those
// are small enough.
func (t Target) goal(f *frame, scale int) (g goal, ok bool) {
	want := make([]int, len(t.Sets))
	for i, h := range t.Entropies {
		if want[i] = scale * int(h.Int64()); h.BitLen() > 8 || want[i] > most {
			return g, false
		}
		g.whole = max(g.whole, want[i])
	}
	g.sets, g.slots = t.Sets, make([]int, len(f.spec.Variables))
	for v := range f.named.Members() {
		g.slots[v] = g.whole
		for i, set := range t.Sets {
			if set>>v&1 == 1 {
				g.slots[v] = min(g.slots[v], want[i])
			}
		}
	}
	if !slices.Contains(t.Sets, f.named) { // the whole may be larger than any kept set
		g.whole = most
	}
	g.cost = func(ranks []int) float64 {
		off := 0
		for i, h := range want {
			off += max(ranks[i]-h, h-ranks[i])
		}
		return float64(off)
	}
	return g, true
}

// scaleOf returns the factor by which a model's ranks exceed the target, or 0.
func (t Target) scaleOf(m *Model) int {
	ranks, want := m.ranks(t.Sets), exact.VectorOf(t.Entropies)
	if len(want.Sparse()) == 0 || !ranks.Sparse().Primitive().Equal(want.Sparse().Primitive()) {
		return 0
	}
	scale, _ := ranks.Sparse()[0].Val.Quo(want.Sparse()[0].Val).Int64()
	return int(scale)
}

// meter returns the value of a relation at the ranks, and adds its sets to the goal.
func (g *goal) meter(r entropy.Relation) func(ranks []int) float64 {
	first, weights := len(g.sets), make([]float64, len(r.Terms))
	for i, t := range r.Terms {
		g.sets = append(slices.Clip(g.sets), t.Set)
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
		value, rest := g.meter(c), g.cost
		g.cost = func(ranks []int) float64 {
			if c.Equality {
				return rest(ranks) + 2*math.Abs(value(ranks))
			}
			return rest(ranks) + 2*max(-value(ranks), 0)
		}
	}
	return g
}

// attempts are the fields and scales that a round tries.
var attempts = []struct {
	over  field
	scale int
}{{2, 1}, {2, 1}, {3, 1}, {2, 1}, {2, 2}, {3, 1}, {2, 2}, {3, 2}, {2, 3}}

// round tries each attempt once, and for longer in later rounds. It returns the
// first model that obeys the spec and is accepted.
func (f *frame) round(ctx context.Context, rng *rand.Rand, number int, aim func(scale int) (goal, bool), accept func(*Model) bool) *Model {
	for _, a := range attempts {
		if g, ok := aim(a.scale); ok && (number > 0 || a.scale == 1) {
			if m := f.anneal(ctx, rng, a.over, f.constrained(g), 600<<min(number, 6)); m != nil && m.Obeys() && accept(m) {
				return m
			}
		}
	}
	return nil
}
