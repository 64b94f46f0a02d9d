package linear

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// Challenge is a relation to be broken, with entropies that break it.
type Challenge struct {
	entropy.Relation
	Hint Target
}

// maxOutcomes bounds the rows of a witness.
const maxOutcomes = 1 << 20

// lastWitnessRound ends the search early: unlike a ray, a relation is never shown to have no witness.
const lastWitnessRound = 10

// Witness returns a model of the spec that breaks one of the relations, and its
// number. The model is nil if none is found, which shows nothing. A model obeys the
// spec's constraints, axioms and outcomes. It is classical, which quantum nodes allow too.
func Witness(ctx context.Context, spec *structure.Spec, challenges []Challenge, o Options) (*Model, int) {
	ctx, cancel := context.WithTimeout(ctx, o.Limit)
	defer cancel()
	for round := 0; round <= lastWitnessRound; round++ {
		for i, c := range challenges {
			if ctx.Err() != nil {
				return nil, 0
			}
			if m := c.seek(ctx, spec, o.source(i, round), round); m != nil {
				return m, i
			}
		}
	}
	return nil, 0
}

// seek runs one round of the search for a model that breaks the relation.
func (c Challenge) seek(ctx context.Context, spec *structure.Spec, rng *rand.Rand, round int) *Model {
	f := newFrame(spec, model.Mentioned(c.Relation)|model.Union(c.Hint.Sets))
	accept := func(m *Model) bool {
		return m.Breaks(c.Relation) && m.outcomes(f.named) <= maxOutcomes && m.fitsOutcomes() && m.obeysAxioms(ctx)
	}
	// An equality is broken if either of its two inequalities is.
	for _, half := range derive.Halves(c.Relation) {
		// The hint may have no linear model although other breaches do, so the search also goes without it.
		unguided := func(scale int) (goal, bool) {
			return f.lowSlack(half, rng, scale+min(round, 1)).orBreaking(half), true
		}
		guided := func(scale int) (goal, bool) {
			g, ok := c.Hint.goal(f, scale)
			return g.orBreaking(half), ok
		}
		for _, at := range []aim{unguided, guided} {
			if m := f.round(ctx, rng, round, at, accept); m != nil {
				return m
			}
		}
	}
	return nil
}

// orBreaking returns a goal that is reached as soon as an inequality fails. Until then the old cost guides the search.
func (g goal) orBreaking(r entropy.Relation) goal {
	value := g.track(r)
	rest := g.cost
	g.cost = func(ranks []int) float64 {
		if value(ranks) < 0 {
			return 0
		}
		return rest(ranks) + 1
	}
	return g
}

// lowSlack returns a goal that lowers an inequality's slack, among nodes of random ranks up to largest.
func (f *frame) lowSlack(r entropy.Relation, rng *rand.Rand, largest int) goal {
	g := goal{forms: make([]int, len(f.spec.Variables)), maxSymbols: maxRank}
	names := f.spec.Drawn().Names
	for _, v := range f.order {
		// The first draw makes a node constant now and then.
		g.forms[v] = min(rng.IntN(4*largest+1), 1+rng.IntN(largest))
		if limit, declared := f.spec.Outcomes[names[f.spec.Origin(v)]]; declared {
			g.forms[v] = min(g.forms[v], bits.Len(uint(limit))-1)
		}
		g.sets = append(g.sets, 1<<v)
	}
	// The slack is counted in units of the mean coefficient, so that one temperature suits every relation.
	unit := 0.0
	for _, t := range r.Terms {
		w, _ := t.Coefficient.Float64()
		unit += math.Abs(w) / float64(len(r.Terms))
	}
	forms := g.forms
	value := g.track(r)
	g.cost = func(ranks []int) float64 {
		cost := value(ranks) / unit
		// Each node is held to its rank, or all would shrink to constants, which have no slack.
		for i, v := range f.order {
			cost += 2 * float64(forms[v]-ranks[i])
		}
		return cost
	}
	return g
}
