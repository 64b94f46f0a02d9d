package district

import (
	"context"
	"math/bits"
	"slices"
	"sort"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// The strategy with the greatest score, where the score adds up a weight for the
// cell that the strategy gives in each context.
//
// Take a node with no child in the district. Once the others have their functions,
// its best value can be chosen for each of its inputs apart. So only the others'
// functions are listed: in a Bell test those of one party, and with an instrument
// those of the treatment. The result is exact.

// Scored is a strategy with its score.
type Scored[T int64 | float64] struct {
	Strategy
	Score T
}

// responder returns the place of the node without children that has the most functions.
func (p *Polytope) responder() int {
	var parents entropy.Set
	for _, inner := range p.inner {
		parents |= inner
	}
	best := len(p.Nodes) - 1
	for place := range p.Nodes {
		if parents>>place&1 == 0 && p.functions(place) > p.functions(best) {
			best = place
		}
	}
	return best
}

// SearchCost bounds the steps that one call of Best takes.
func (p *Polytope) SearchCost() float64 {
	responder := p.responder()
	cost := float64(len(p.Contexts) * p.Sizes[responder])
	for place := range p.Nodes {
		if place != responder {
			cost *= p.functions(place)
		}
	}
	return cost
}

// Best returns a strategy with the greatest score, followed by some good others, up
// to count in all. With integers, the caller must see that no score overflows.
func Best[T int64 | float64](ctx context.Context, p *Polytope, weights []T, count int) ([]Scored[T], error) {
	responder := p.responder()
	others := slices.Delete(perm.Identity(len(p.Nodes)), responder, responder+1)
	s := p.newSearch()
	totals := make([]T, len(p.Contexts)*p.Sizes[responder])
	function := make([]int, len(p.Contexts))

	var best []Scored[T]
	var err error
	s.assign(others, func(Strategy) bool {
		score := respond(s, responder, weights, totals, function)
		if len(best) < count || score > best[count-1].Score {
			s.apply(responder, function, 1)
			place := sort.Search(len(best), func(i int) bool { return best[i].Score < score })
			best = slices.Insert(best, place, Scored[T]{slices.Clone(s.strategy), score})
			best = best[:min(len(best), count)]
			s.apply(responder, function, -1)
		}
		err = pace.Check(ctx)
		return err == nil
	})
	return best, err
}

// respond fills in the best function of the last node to get one, and returns the
// score. totals is scratch space.
func respond[T int64 | float64](s *search, place int, weights, totals []T, function []int) (score T) {
	size := s.Sizes[place]
	inputs := s.numberInputs(place)
	clear(totals[:inputs*size])
	for context, input := range s.inputs[place] {
		first := s.Cell(context, int(s.strategy[context]))
		if input == forced {
			score += weights[first]
			continue
		}
		for value := range size {
			totals[input*size+value] += weights[first+value*s.strides[place]]
		}
	}
	for input := range inputs {
		choices := totals[input*size : (input+1)*size]
		function[input] = slices.Index(choices, slices.Max(choices))
		score += choices[function[input]]
	}
	return score
}

// Minimum returns the least value of a row on any strategy, in integers. It reports
// false if the coefficients are too large for machine words.
func (p *Polytope) Minimum(ctx context.Context, row exact.Row) (exact.Int, bool, error) {
	// A score has one term for each context.
	maxBits := 62 - bits.Len(uint(len(p.Contexts)))
	weights := make([]int64, p.Cells())
	_, cells := row.Split(1)
	for _, t := range cells {
		if t.Val.BitLen() > maxBits {
			return exact.Int{}, false, nil
		}
		weights[t.Col-1], _ = t.Val.Neg().Int64()
	}
	best, err := Best(ctx, p, weights, 1)
	if err != nil {
		return exact.Int{}, false, err
	}
	return row.At(0).Sub(exact.NewInt(best[0].Score)), true, nil
}
