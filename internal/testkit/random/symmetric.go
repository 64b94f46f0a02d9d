package random

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Symmetric is a spec whose constraints some relabellings keep, often only up to equivalence.
// One in five has a further constraint that may spoil them.
type Symmetric struct {
	Spec       *structure.Spec
	rng        *rand.Rand
	generators [][]int
	// The last variable is fixed, and is a rate: it occurs only alone. The others are the core.
	core, rate entropy.Set
}

// NewSymmetric draws a spec on n variables, at least three.
func NewSymmetric(rng *rand.Rand, n int) *Symmetric {
	s := &Symmetric{Spec: new(structure.Spec), rng: rng, rate: 1 << (n - 1)}
	s.core = s.rate - 1
	for v := range n {
		s.Spec.Variables = append(s.Spec.Variables, string(rune('A'+v)))
	}
	for range 1 + rng.IntN(2) {
		s.generators = append(s.generators, append(rng.Perm(n-1), n-1))
	}
	if rng.IntN(5) == 0 {
		s.addGraph()
	}
	for range 1 + rng.IntN(3) {
		s.Spec.Constraints = append(s.Spec.Constraints, s.orbit(s.constraint())...)
	}
	if rng.IntN(5) == 0 {
		s.Spec.Constraints = append(s.Spec.Constraints, s.constraint())
	}
	s.disguise()
	s.Spec.Keep = []entropy.Set{s.rate, s.core, s.set(), entropy.Set(1) << rng.IntN(n-1)}[:2+rng.IntN(3)]
	slices.SortFunc(s.Spec.Keep, entropy.Set.Compare)
	s.Spec.Keep = slices.Compact(s.Spec.Keep)
	return s
}

// addGraph makes the rate a common cause or a common effect of the core.
func (s *Symmetric) addGraph() {
	var nodes []dag.Node
	var edges []dag.Edge
	last, isCause := s.core.Len(), s.rng.IntN(2) == 0
	for v, name := range s.Spec.Variables {
		nodes = append(nodes, dag.Node{Name: name})
		if v < last && isCause {
			edges = append(edges, dag.Edge{From: last, To: v})
		} else if v < last {
			edges = append(edges, dag.Edge{From: v, To: last})
		}
	}
	s.Spec.Graph, _ = dag.New(nodes, edges) // a star has no cycle
}

// set draws a subset of the core that is not empty.
func (s *Symmetric) set() entropy.Set { return entropy.Set(1 + s.rng.IntN(int(s.core))) }

func term(coefficient int, set entropy.Set) entropy.Term {
	return entropy.Term{Set: set, Coefficient: big.NewInt(int64(coefficient))}
}

func (s *Symmetric) constraint() entropy.Relation {
	a, b := s.set(), s.set()
	order := s.rng.Perm(s.core.Len())
	first, second := entropy.Set(1)<<order[0], entropy.Set(1)<<order[1]
	var r entropy.Relation
	switch s.rng.IntN(6) {
	case 0:
		r = entropy.Information{A: first, Given: a&^first | second}.Formula(true).Relation()
	case 1:
		r = entropy.Information{A: first, B: second, Given: a &^ first &^ second}.Formula(true).Relation()
	case 2:
		r = entropy.Relation{Terms: []entropy.Term{term(1, first), term(-1, second)}, Equality: true}
	case 3:
		r.Terms = []entropy.Term{term(1+s.rng.IntN(3), a), term(-1-s.rng.IntN(2), b)}
		r.Equality = s.rng.IntN(3) == 0
	default:
		r.Terms = []entropy.Term{term(1, s.rate), term(-1, a)}
	}
	return r.Normal()
}

func (s *Symmetric) orbit(r entropy.Relation) []entropy.Relation {
	text := func(r entropy.Relation) string { return r.Text(s.Spec.Variables) }
	return perm.Orbit(r, s.generators, entropy.Relation.Rename, text)
}

// disguise adds an equality to another constraint, which changes no solution, and drops those that say nothing.
func (s *Symmetric) disguise() {
	all := s.Spec.Constraints
	if i, k := s.rng.IntN(len(all)), s.rng.IntN(len(all)); i != k && all[k].Equality {
		all[i].Terms = slices.Concat(all[i].Terms, all[k].Terms)
		all[i] = all[i].Normal()
	}
	s.Spec.Constraints = slices.DeleteFunc(all, func(r entropy.Relation) bool { return len(r.Terms) == 0 })
}

// Sum draws a positive sum of entropies that the relabellings keep.
func (s *Symmetric) Sum() []entropy.Term {
	set := s.set()
	if s.rng.IntN(4) == 0 {
		set = s.rate
	}
	var terms []entropy.Term
	for _, r := range s.orbit(entropy.Relation{Terms: []entropy.Term{term(1, set)}}) {
		terms = append(terms, r.Terms...)
	}
	return terms
}
