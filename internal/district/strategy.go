package district

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/perm"
)

// Strategy is a vertex of the polytope: the outcome that it gives in each context.
// Functions that differ only where they are never evaluated are one strategy.
type Strategy []int32

// Key is equal for equal strategies.
func (s Strategy) Key() string {
	var key []byte
	for _, outcome := range s {
		key = binary.AppendUvarint(key, uint64(outcome))
	}
	return string(key)
}

// Strategies yields each strategy once. The slice is reused.
func (p *Polytope) Strategies() iter.Seq[Strategy] {
	places := perm.Identity(len(p.Nodes))
	return func(yield func(Strategy) bool) { p.newSearch().assign(places, yield) }
}

// search builds strategies node by node. A node that has no function yet has the value 0.
type search struct {
	*Polytope
	strategy Strategy
	// inputs has, for each node, its input in each context: a number for the values of its parents.
	inputs [][]int
	// numbers is scratch space for numbering inputs, and is 0 between uses.
	numbers []int32
}

func (p *Polytope) newSearch() *search {
	s := &search{Polytope: p, strategy: make(Strategy, len(p.Contexts)), numbers: make([]int32, p.Cells())}
	for range p.Nodes {
		s.inputs = append(s.inputs, make([]int, len(p.Contexts)))
	}
	for context, values := range p.Forced {
		for place, value := range values {
			if value != Any {
				s.strategy[context] += int32(value * p.strides[place])
				s.inputs[place][context] = forced
			}
		}
	}
	return s
}

// forced is the input of a node in a context where an intervention gives its value.
const forced = -1

// numberInputs fills in the inputs of a node whose parents have their functions,
// and returns how many distinct ones occur.
func (s *search) numberInputs(place int) (count int) {
	inputs := s.inputs[place]
	slot := func(context int) *int32 {
		parentValues := s.restrict(int(s.strategy[context]), s.inner[place])
		return &s.numbers[s.Cell(s.outer[place].Class[context], parentValues)]
	}
	for context, input := range inputs {
		if input == forced {
			continue
		}
		number := slot(context)
		if *number == 0 {
			count++
			*number = int32(count)
		}
		inputs[context] = int(*number) - 1
	}
	for context := range inputs {
		*slot(context) = 0
	}
	return count
}

// assign visits every way to give functions to the nodes at some places, which are
// in a causal order. It stops, and returns false, when visit does.
func (s *search) assign(places []int, visit func(Strategy) bool) bool {
	if len(places) == 0 {
		return visit(s.strategy)
	}
	place := places[0]
	// Only the inputs that occur get a value, so no strategy comes twice.
	function := make([]int, s.numberInputs(place))
	for more := true; more; more = advance(function, s.Sizes[place]) {
		s.apply(place, function, 1)
		goOn := s.assign(places[1:], visit)
		s.apply(place, function, -1)
		if !goOn {
			return false
		}
	}
	return true
}

// apply adds a node's function to the strategy, or with the sign -1 takes it out.
func (s *search) apply(place int, function []int, sign int) {
	for context, input := range s.inputs[place] {
		if input != forced {
			s.strategy[context] += int32(sign * function[input] * s.strides[place])
		}
	}
}

// advance counts in the given base, and returns false when it is back at 0.
func advance(digits []int, base int) bool {
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i]++
		if digits[i] < base {
			return true
		}
		digits[i] = 0
	}
	return false
}

// functions bounds the number of functions of the node at a place, in floating point.
func (p *Polytope) functions(place int) float64 {
	inputs := float64(p.outer[place].Count)
	for parent := range p.inner[place].Members() {
		inputs *= float64(p.Sizes[parent])
	}
	return math.Pow(float64(p.Sizes[place]), min(inputs, float64(len(p.Contexts))))
}

// List returns all the strategies, or false if they are more than the limit.
func (p *Polytope) List(limit int) ([]Strategy, bool) {
	// Counting first keeps a refusal from taking the memory of the limit.
	count := 0
	for range p.Strategies() {
		count++
		if count > limit {
			return nil, false
		}
	}
	var all []Strategy
	for s := range p.Strategies() {
		all = append(all, slices.Clone(s))
	}
	return all, true
}
