// Package instances reads the specs of causal structures, and holds a catalogue
// of them with their reference lists.
package instances

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/input"
)

// Spec is a causal structure or a marginal scenario.
type Spec struct {
	Name, Description, Source string

	// Variables names every variable. [Parse] puts the observed ones first.
	Variables []string
	// Graph has one node for each variable, in the same order. It is nil when
	// no independence is assumed.
	Graph *dag.Graph
	// Keep lists the coordinates of the answer, sorted by [entropy.Set.Compare].
	Keep []entropy.Set
	// Constraints are assumed besides the graph's independences.
	Constraints []entropy.Relation

	// Notes point out what [Parse] accepted but the author may not have meant.
	Notes []string
}

// Validate reports the first way in which s breaks the rules on its fields. A
// spec from [Parse] breaks none.
func (s *Spec) Validate() error { return input.Fault(s.fault()) }

func (s *Spec) fault() error {
	if err := checkSize(len(s.Variables)); err != nil {
		return err
	}
	for i, name := range s.Variables {
		if err := checkNew(name, s.Variables[:i]); err != nil {
			return err
		}
	}
	if s.Graph != nil && !slices.EqualFunc(s.Graph.Nodes(), s.Variables, func(n dag.Node, name string) bool { return n.Name == name }) {
		return errors.New("the graph's nodes are not the variables")
	}
	if len(s.Keep) == 0 {
		return errors.New("no coordinate is kept")
	}
	for i, set := range s.Keep {
		if set == 0 || set > s.all() || i > 0 && s.Keep[i-1].Compare(set) >= 0 {
			return errors.New("the kept coordinates are not sorted, distinct, non-empty sets of the variables")
		}
	}
	for _, c := range s.Constraints {
		if slices.ContainsFunc(c.Terms, func(t entropy.Term) bool { return t.Set > s.all() || t.Coefficient == nil }) {
			return errors.New("a constraint has a term with an unknown variable or no coefficient")
		}
	}
	return nil
}

func (s *Spec) all() entropy.Set { return 1<<len(s.Variables) - 1 }

// Observed returns the variables that are not latent.
func (s *Spec) Observed() entropy.Set {
	observed := s.all()
	if s.Graph != nil {
		for i, node := range s.Graph.Nodes() {
			if node.Latent {
				observed &^= 1 << i
			}
		}
	}
	return observed
}

func checkNew(name string, declared []string) error {
	if slices.Contains(declared, name) {
		return fmt.Errorf("%s is declared twice", input.Quote(name))
	}
	return input.CheckName(name)
}

// checkSize refuses a structure too large to write down, and says how large.
func checkSize(n int) error {
	if n <= entropy.MaxVariables {
		return nil
	}
	coordinates, elemental := fmt.Sprintf("2^%d - 1", n), fmt.Sprintf("over 2^%d", n)
	if n <= 100 {
		power := func(k int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(k)) }
		count := new(big.Int).Mul(big.NewInt(int64(n*(n-1)/2)), power(n-2))
		coordinates = new(big.Int).Sub(power(n), big.NewInt(1)).String()
		elemental = count.Add(count, big.NewInt(int64(n))).String()
	}
	return fmt.Errorf("%d nodes are more than the limit of %d: the system would have %s coordinates and %s elemental inequalities",
		n, entropy.MaxVariables, coordinates, elemental)
}

// subsetsOf returns the non-empty subsets of the given sets, sorted.
func subsetsOf(sets ...entropy.Set) []entropy.Set {
	seen := map[entropy.Set]bool{0: true}
	var out []entropy.Set
	var visit func(entropy.Set)
	visit = func(s entropy.Set) {
		if seen[s] {
			return
		}
		seen[s], out = true, append(out, s)
		for i := range s.Members() {
			visit(s &^ (1 << i))
		}
	}
	for _, s := range sets {
		visit(s)
	}
	slices.SortFunc(out, entropy.Set.Compare)
	return out
}
