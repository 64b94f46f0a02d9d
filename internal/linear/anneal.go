package linear

// The search is simulated annealing on the nodes' coefficients. Blind changes
// seldom make two subspaces meet, so most moves choose a form within the sum of
// some other nodes and sources, in general position otherwise.

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/pace"
)

// goal is what a search is after.
type goal struct {
	sets []entropy.Set
	// cost is at most 0 for the ranks of the sets that are wanted.
	cost func(ranks []int) float64
	// slots is how many forms each variable gets, and whole bounds a source's symbols.
	slots []int
	whole int
}

// feed is a symbol, or a form of a parent, and the variable that it comes from.
type feed struct {
	value *vector
	from  int
}

type node struct {
	inputs       []feed
	rows, values []vector // in the inputs, and in the symbols
	below        entropy.Set
}

// visit adds a variable to the set of an earlier visit, to find the rank of a set.
type visit struct{ depth, variable, set int }

type state struct {
	*frame
	goal
	field   field
	rng     *rand.Rand
	symbols [64]vector
	owner   []int    // by symbol
	spaces  []uint64 // by source: its symbols
	nodes   []node
	movable [][2]int
	plan    []visit
	ranks   []int
	basis   basis
}

// newState returns nil if the model would not fit in 64 symbols.
func (f *frame) newState(rng *rand.Rand, over field, g goal) *state {
	s := &state{frame: f, goal: g, field: over, rng: rng, nodes: make([]node, len(g.slots)), ranks: make([]int, len(g.sets)), basis: basis{field: over}}
	for _, source := range f.sources {
		most, space := 0, uint64(0)
		for v := range source.Members.Members() {
			most += g.slots[v]
		}
		if most = min(most, g.whole, 64/len(f.sources)); source.Members.Len() > 1 && most > 1 && rng.IntN(2) == 0 {
			most -= rng.IntN(most)
		}
		for range most {
			i := len(s.owner)
			s.symbols[i].plus, s.owner, space = 1<<i, append(s.owner, source.Origin), space|1<<i
			for v := range source.Members.Members() {
				s.nodes[v].inputs = append(s.nodes[v].inputs, feed{&s.symbols[i], source.Origin})
			}
		}
		s.spaces = append(s.spaces, space)
	}
	for _, v := range f.order {
		n := &s.nodes[v]
		for p := range f.parents[v].Members() {
			for k := range s.nodes[p].values {
				n.inputs = append(n.inputs, feed{&s.nodes[p].values[k], p})
			}
		}
		if len(n.inputs) > 64 {
			return nil
		}
		n.rows, n.values = make([]vector, g.slots[v]), make([]vector, g.slots[v])
		for k := 0; k < g.slots[v] && len(n.inputs) > 0; k++ {
			s.movable = append(s.movable, [2]int{v, k})
		}
	}
	for _, v := range slices.Backward(f.order) {
		s.nodes[v].below |= 1 << v
		for p := range f.parents[v].Members() {
			s.nodes[p].below |= s.nodes[v].below
		}
	}
	s.planVisits()
	return s
}

// planVisits takes the sets as words in order, so that they share their prefixes.
func (s *state) planVisits() {
	words := make([][]int, len(s.sets))
	for i, set := range s.sets {
		words[i] = append(slices.Collect(set.Members()), -1-i)
	}
	slices.SortFunc(words, slices.Compare)
	var before []int
	for _, word := range words {
		set, word, shared := -1-word[len(word)-1], word[:len(word)-1], 0
		for shared < min(len(before), len(word)-1) && before[shared] == word[shared] {
			shared++
		}
		for depth := shared; depth < len(word); depth++ {
			s.plan = append(s.plan, visit{depth, word[depth], set})
		}
		before = word
	}
}

// evaluate brings a variable and those below it up to date, and returns the cost.
func (s *state) evaluate(changed int) float64 {
	s.update(changed)
	var sizes [33]int
	for _, step := range s.plan {
		s.basis.size = sizes[step.depth]
		for _, value := range s.nodes[step.variable].values {
			s.basis.insert(value)
		}
		sizes[step.depth+1], s.ranks[step.set] = s.basis.size, s.basis.size
	}
	return s.cost(s.ranks)
}

func (s *state) update(changed int) {
	for _, v := range s.order {
		n := &s.nodes[v]
		for k := 0; k < len(n.rows) && s.nodes[changed].below>>v&1 == 1; k++ {
			var sum vector
			for rest := n.rows[k].support(); rest != 0; rest &= rest - 1 {
				sum = s.field.add(sum, s.field.times(n.rows[k].at(rest&-rest), *n.inputs[bits.TrailingZeros64(rest)].value))
			}
			n.values[k] = sum
		}
	}
}

func (s *state) unit(v int) vector {
	return s.field.times(1+s.rng.IntN(int(s.field)-1), vector{plus: 1 << s.rng.IntN(len(s.nodes[v].inputs))})
}

// within returns random coefficients for a form of v that lies in the sum of some
// other nodes, sources and forms of its own.
func (s *state) within(v, k int) (row vector) {
	b, chosen := &s.basis, s.rng.Uint64()
	b.size = 0
	for _, w := range s.order {
		if chosen = bits.RotateLeft64(chosen, 1); chosen&1 == 0 || w != v && s.nodes[v].below>>w&1 == 1 {
			continue
		}
		for i, value := range s.nodes[w].values {
			if w != v || i != k {
				b.insert(value)
			}
		}
	}
	if s.rng.IntN(3) > 0 {
		for _, space := range s.spaces {
			for wanted := s.rng.IntN(len(s.spaces)+1) < 2; wanted && space != 0; space &= space - 1 {
				b.insert(vector{plus: space & -space})
			}
		}
	}
	for i, in := range s.nodes[v].inputs {
		if tag, inside := b.insertTagged(*in.value, vector{plus: 1 << i}); inside {
			row = s.field.add(row, s.field.times(s.rng.IntN(int(s.field)), tag))
		}
	}
	return row
}

func (s *state) propose(v, k int) vector {
	rows := s.nodes[v].rows
	switch dice := s.rng.IntN(16); {
	case dice < 8:
		return cmp.Or(s.within(v, k), s.unit(v))
	case dice < 10:
		return s.field.add(rows[k], cmp.Or(s.within(v, k), s.unit(v)))
	case dice < 13:
		return s.field.add(rows[k], s.unit(v))
	case dice < 14:
		return s.unit(v)
	}
	// Another basis of the same space.
	return s.field.add(rows[k], rows[s.rng.IntN(len(rows))])
}

// anneal returns a model that reaches the goal within so many steps, or nil.
func (f *frame) anneal(ctx context.Context, rng *rand.Rand, over field, g goal, steps int) *Model {
	s := f.newState(rng, over, g)
	if s == nil || len(s.movable) == 0 {
		return nil
	}
	now, heat := s.evaluate(f.order[0]), 0.25+0.35*rng.Float64()
	for step := 0; now > 0; step++ {
		if step == steps || step%512 == 0 && pace.Check(ctx) != nil {
			return nil
		}
		move := s.movable[rng.IntN(len(s.movable))]
		v, row := move[0], &s.nodes[move[0]].rows[move[1]]
		before := *row
		*row = s.propose(v, move[1])
		if cost := s.evaluate(v); cost <= now || cost <= now+heat*rng.ExpFloat64() {
			now = cost
		} else {
			*row = before
			s.update(v)
		}
	}
	s.simplify()
	return s.model()
}

// simplify wanders among the states that reach the goal, towards few coefficients.
func (s *state) simplify() {
	weight := func(v int) (total int) {
		for k, row := range s.nodes[v].rows {
			total += 2*bits.OnesCount64(row.support()) + bits.OnesCount64(s.nodes[v].values[k].support()) + bits.OnesCount64(row.minus)
		}
		return total
	}
	for range 150 * len(s.movable) {
		move := s.movable[s.rng.IntN(len(s.movable))]
		v, row := move[0], &s.nodes[move[0]].rows[move[1]]
		before, heavy := *row, weight(v)
		if *row = s.propose(v, move[1]); before.support() != 0 && s.rng.IntN(2) == 0 {
			drop := uint64(1) << s.rng.IntN(bits.Len64(before.support()))
			*row = vector{before.plus &^ drop, before.minus &^ drop}
		}
		if s.update(v); weight(v) > heavy || s.evaluate(v) > 0 {
			*row = before
			s.update(v)
		}
	}
}
