// Package structure holds the spec of a causal structure, apart from any file
// format, with the rules that its fields obey.
package structure

import (
	"errors"
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// Spec is instances.Spec, where it is described. The fields must stay the same,
// since one converts to the other.
type Spec struct {
	Name, Description, Source string
	Variables                 []string
	Graph                     *dag.Graph
	Keep                      []entropy.Set
	Constraints               []entropy.Relation
	Settings                  *dag.Unfolding
	Quantum                   entropy.Set
	Axioms, Copies            []string
	Literal                   bool
	Positions                 map[string][2]float64
	Notes                     []string
}

// Validate reports the first way in which s breaks the rules on its fields. A
// spec from [Parse] breaks none.
func (s *Spec) Validate() error { return input.Fault(s.fault()) }

func (s *Spec) fault() error {
	if err := CheckSize(len(s.Variables)); err != nil {
		return err
	}
	for i, name := range s.Variables {
		if err := CheckNew(name, s.Variables[:i]); err != nil {
			return err
		}
	}
	if s.Graph != nil && !slices.EqualFunc(s.Graph.Nodes(), s.Variables, func(n dag.Node, name string) bool { return n.Name == name }) {
		return errors.New("the graph's nodes are not the variables")
	}
	if len(s.Keep) == 0 && (s.Keep != nil || s.Observed().Len() <= entropy.MaxVariables) {
		return errors.New("no coordinate is kept")
	}
	for i, set := range s.Keep {
		if set == 0 || set > s.All() || i > 0 && s.Keep[i-1].Compare(set) >= 0 {
			return errors.New("the kept coordinates are not sorted, distinct, non-empty sets of the variables")
		}
	}
	for _, c := range s.Constraints {
		if slices.ContainsFunc(c.Terms, func(t entropy.Term) bool { return t.Set > s.All() || t.Coefficient == nil }) {
			return errors.New("a constraint has a term with an unknown variable or no coefficient")
		}
	}
	if err := s.settingsFault(); err != nil {
		return err
	}
	if _, _, err := s.Extensions(); err != nil {
		return err
	}
	return s.quantumFault()
}

func (s *Spec) All() entropy.Set { return 1<<len(s.Variables) - 1 }

// Observed returns the variables that are not latent.
func (s *Spec) Observed() entropy.Set {
	observed := s.All()
	if s.Graph != nil {
		for i, node := range s.Graph.Nodes() {
			if node.Latent {
				observed &^= 1 << i
			}
		}
	}
	return observed
}

func CheckNew(name string, declared []string) error {
	if slices.Contains(declared, name) {
		return fmt.Errorf("%s is declared twice", input.Quote(name))
	}
	return input.CheckName(name)
}

// CheckSize refuses more nodes than a set can name.
func CheckSize(n int) error {
	if n <= dag.MaxNodes {
		return nil
	}
	return fmt.Errorf("%d nodes are more than the limit of %d: leave out nodes that are not ancestors of those of interest, or merge latent nodes", n, dag.MaxNodes)
}
