package linear

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// state is a candidate for a model. Each named variable has a fixed number of linear
// forms in its inputs, so every state obeys the graph, and the search has only the
// ranks to get right.
type state struct {
	*frame
	goal
	field field
	rng   *rand.Rand

	symbols [maxEntries]vector // the unit vectors, for inputs to point to
	owner   []int              // by symbol: the variable that draws it
	spaces  []uint64           // by source: its symbols
	nodes   []node             // by variable
	movable []slot             // the forms that have an input

	plan  []visit
	ranks []int // of the goal's sets, after evaluate
	basis basis // scratch space
}

// node is the mechanism of one variable.
type node struct {
	inputs []nodeInput
	// Each form is kept twice: rows has its coefficients on the inputs, and values those on the symbols.
	rows, values []vector
	// below has the variable and its descendants.
	below entropy.Set
}

// nodeInput is a symbol, or a form of a parent, and the variable that it comes from.
type nodeInput struct {
	value *vector
	from  int
}

// slot names one form of one variable.
type slot struct{ variable, form int }

// visit adds a variable to the first depth variables of the visits before it. The last
// visit that names a set completes it.
type visit struct{ depth, variable, set int }

// newState returns a state in which every form is 0, or nil if a node has too many inputs for a vector.
func (f *frame) newState(rng *rand.Rand, over field, g goal) *state {
	s := &state{
		frame: f,
		goal:  g,
		field: over,
		rng:   rng,
		nodes: make([]node, len(g.forms)),
		ranks: make([]int, len(g.sets)),
		basis: basis{field: over},
	}
	s.dealSymbols()
	if !s.connectParents() {
		return nil
	}
	// Effects come first here, so a node knows its descendants before it tells its parents.
	for _, v := range slices.Backward(f.order) {
		s.nodes[v].below |= 1 << v
		for p := range f.parents[v].Members() {
			s.nodes[p].below |= s.nodes[v].below
		}
	}
	s.planVisits()
	return s
}

// dealSymbols gives each source some symbols, and makes them inputs of its members.
func (s *state) dealSymbols() {
	for _, source := range s.sources {
		// The members can make no use of more symbols than they have forms.
		count := 0
		for v := range source.Members.Members() {
			count += s.forms[v]
		}
		count = min(count, s.maxSymbols, maxEntries/len(s.sources))
		// With fewer symbols the members are more likely to share them, so half the draws take fewer.
		if source.Members.Len() > 1 && count > 1 && s.rng.IntN(2) == 0 {
			count -= s.rng.IntN(count)
		}

		var space uint64
		for range count {
			symbol := len(s.owner)
			s.symbols[symbol].plus = 1 << symbol
			s.owner = append(s.owner, source.Origin)
			space |= 1 << symbol
			for v := range source.Members.Members() {
				s.nodes[v].inputs = append(s.nodes[v].inputs, nodeInput{&s.symbols[symbol], source.Origin})
			}
		}
		s.spaces = append(s.spaces, space)
	}
}

// connectParents gives each node its forms, and those of its parents as inputs. It reports whether the inputs fit.
func (s *state) connectParents() bool {
	for _, v := range s.order {
		n := &s.nodes[v]
		for p := range s.parents[v].Members() {
			for k := range s.nodes[p].values {
				n.inputs = append(n.inputs, nodeInput{&s.nodes[p].values[k], p})
			}
		}
		if len(n.inputs) > maxEntries {
			return false
		}
		n.rows = make([]vector, s.forms[v])
		n.values = make([]vector, s.forms[v])
		if len(n.inputs) == 0 {
			continue
		}
		for k := range n.rows {
			s.movable = append(s.movable, slot{v, k})
		}
	}
	return true
}

// planVisits sorts the goal's sets like words in a dictionary, with variables for letters.
// A set then starts from the basis of the prefix that it shares with the set before it.
func (s *state) planVisits() {
	type word struct {
		letters []int
		set     int
	}
	words := make([]word, len(s.sets))
	for i, set := range s.sets {
		words[i] = word{slices.Collect(set.Members()), i}
	}
	slices.SortFunc(words, func(a, b word) int { return slices.Compare(a.letters, b.letters) })

	var before []int
	for _, w := range words {
		// The last letter is never shared, since a set that repeats needs a visit too.
		shared := 0
		for shared < min(len(before), len(w.letters)-1) && before[shared] == w.letters[shared] {
			shared++
		}
		for depth := shared; depth < len(w.letters); depth++ {
			s.plan = append(s.plan, visit{depth: depth, variable: w.letters[depth], set: w.set})
		}
		before = w.letters
	}
}

// evaluate returns the cost after a change to the rows of one variable.
func (s *state) evaluate(changed int) float64 {
	s.update(changed)
	var prefixRanks [33]int // by the length of the prefix; a set has at most 32 members
	for _, step := range s.plan {
		s.basis.size = prefixRanks[step.depth]
		for _, value := range s.nodes[step.variable].values {
			s.basis.insert(value)
		}
		prefixRanks[step.depth+1] = s.basis.size
		s.ranks[step.set] = s.basis.size
	}
	return s.cost(s.ranks)
}

// update recomputes the values of a variable and of its descendants from their rows.
func (s *state) update(changed int) {
	stale := s.nodes[changed].below
	for _, v := range s.order {
		if stale>>v&1 == 0 {
			continue
		}
		n := &s.nodes[v]
		for k, row := range n.rows {
			var sum vector
			for rest := row.support(); rest != 0; rest &= rest - 1 {
				in := n.inputs[bits.TrailingZeros64(rest)]
				sum = s.field.add(sum, s.field.times(row.at(lowestBit(rest)), *in.value))
			}
			n.values[k] = sum
		}
	}
}
