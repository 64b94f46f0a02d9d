package linear

// The search is simulated annealing on the nodes' coefficients. A move replaces one
// form of one node, and the cost is how far the ranks are from those wanted.
//
// A random form is in general position, while the ranks wanted nearly always ask that
// subspaces meet. So most moves choose a form within the sum of some other nodes and
// sources, and in general position otherwise. That takes one elimination: span the
// chosen nodes and sources, insert the node's inputs with a tag each, and the tags of
// those that reduce to 0 span the coefficients whose form lies in the sum.

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/causalent/causalent/internal/pace"
)

const (
	// A run keeps one temperature, drawn from coldest to coldest + heatRange.
	// The choice matters little. On the 41 rays of hlp05, over three seeds, half this
	// heat takes 0.8 times the steps, and twice this heat 1.2 times.
	coldest, heatRange = 0.25, 0.35

	// simplifyMoves is how many moves each form gets once a model is found.
	// On hlp05 the equations are 8% longer with none, 1% longer with 40, and no shorter with 600.
	simplifyMoves = 150

	// stepsPerCheck bounds the work between two looks at the context.
	stepsPerCheck = 512
)

// anneal returns a model that reaches the goal within so many steps, or nil.
func (f *frame) anneal(ctx context.Context, rng *rand.Rand, over field, g goal, steps int) *Model {
	s := f.newState(rng, over, g)
	if s == nil || len(s.movable) == 0 {
		return nil
	}
	current := s.evaluate(f.order[0])
	heat := coldest + heatRange*rng.Float64()
	for step := 0; current > 0; step++ {
		if step == steps || step%stepsPerCheck == 0 && pace.Check(ctx) != nil {
			return nil
		}
		move := s.movable[rng.IntN(len(s.movable))]
		row := &s.nodes[move.variable].rows[move.form]
		before := *row
		*row = s.propose(move)
		// This is Metropolis's rule: a rise of d is accepted with probability exp(-d/heat).
		cost := s.evaluate(move.variable)
		if cost <= current || cost <= current+heat*rng.ExpFloat64() {
			current = cost
		} else {
			*row = before
			s.update(move.variable)
		}
	}
	s.simplify()
	return s.model()
}

// propose returns new coefficients for a form.
func (s *state) propose(at slot) vector {
	rows := s.nodes[at.variable].rows
	switch dice := s.rng.IntN(16); {
	case dice < 8:
		return cmp.Or(s.within(at), s.unit(at.variable))
	case dice < 10:
		return s.field.add(rows[at.form], cmp.Or(s.within(at), s.unit(at.variable)))
	case dice < 13:
		return s.field.add(rows[at.form], s.unit(at.variable))
	case dice < 14:
		return s.unit(at.variable)
	}
	// Adding another of the node's forms gives a new basis of the same space.
	return s.field.add(rows[at.form], rows[s.rng.IntN(len(rows))])
}

// unit returns a multiple of one random input of v.
func (s *state) unit(v int) vector {
	multiple := 1 + s.rng.IntN(int(s.field)-1)
	input := s.rng.IntN(len(s.nodes[v].inputs))
	return s.field.times(multiple, vector{plus: 1 << input})
}

// within returns random coefficients for a form that lies in the sum of some nodes
// and sources. They may all be 0.
func (s *state) within(at slot) vector {
	s.basis.size = 0
	s.spanSomeNodes(at)
	if s.rng.IntN(3) > 0 {
		s.spanSomeSources()
	}
	var row vector
	for i, in := range s.nodes[at.variable].inputs {
		if tag, inside := s.basis.insertTagged(*in.value, vector{plus: 1 << i}); inside {
			row = s.field.add(row, s.field.times(s.rng.IntN(int(s.field)), tag))
		}
	}
	return row
}

// spanSomeNodes adds each node to the basis with even odds. It leaves out what the move
// will change: the form itself, and the descendants of its variable.
func (s *state) spanSomeNodes(at slot) {
	descendants := s.nodes[at.variable].below &^ (1 << at.variable)
	coins := s.rng.Uint64()
	for _, v := range s.order {
		coins = bits.RotateLeft64(coins, 1)
		if coins&1 == 0 || descendants>>v&1 == 1 {
			continue
		}
		for k, value := range s.nodes[v].values {
			if (slot{v, k}) != at {
				s.basis.insert(value)
			}
		}
	}
}

// spanSomeSources adds the symbols of about two sources to the basis.
func (s *state) spanSomeSources() {
	for _, space := range s.spaces {
		if s.rng.IntN(len(s.spaces)+1) >= 2 {
			continue
		}
		for rest := space; rest != 0; rest &= rest - 1 {
			s.basis.insert(vector{plus: lowestBit(rest)})
		}
	}
}

// simplify wanders among the states that reach the goal, towards one that is short to read.
func (s *state) simplify() {
	for range simplifyMoves * len(s.movable) {
		move := s.movable[s.rng.IntN(len(s.movable))]
		v := move.variable
		row := &s.nodes[v].rows[move.form]
		before, clutter := *row, s.clutter(v)

		// Half the moves only drop one coefficient.
		*row = s.propose(move)
		if before.support() != 0 && s.rng.IntN(2) == 0 {
			drop := uint64(1) << s.rng.IntN(bits.Len64(before.support()))
			*row = vector{before.plus &^ drop, before.minus &^ drop}
		}
		s.update(v)
		if s.clutter(v) > clutter || s.evaluate(v) > 0 {
			*row = before
			s.update(v)
		}
	}
}

// clutter counts the terms of a variable's equation twice, and its symbols and minus signs once.
func (s *state) clutter(v int) int {
	total := 0
	for k, row := range s.nodes[v].rows {
		total += 2 * bits.OnesCount64(row.support())
		total += bits.OnesCount64(s.nodes[v].values[k].support()) + bits.OnesCount64(row.minus)
	}
	return total
}
