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

// Spec is a causal structure or a marginal scenario. It has exactly the fields of
// instances.Spec, which describes them in full, so that one converts to the other.
type Spec struct {
	Name, Description, Source string

	// Variables names every variable, observed or latent. Sets refer to them by place.
	Variables []string
	// Graph has a node for each variable. It is nil if no independence is assumed.
	Graph *dag.Graph
	// Keep has the coordinates of the answer, sorted. It is nil only where it would be
	// all subsets of more than entropy.MaxVariables observed variables.
	Keep []entropy.Set
	// Constraints are assumed besides the graph's independences.
	Constraints []entropy.Relation
	// Settings, unless nil, ties Graph to the graph with settings that it unfolds.
	Settings *dag.Unfolding
	// Quantum holds the latent variables that are quantum.
	Quantum entropy.Set
	// Axioms and Copies are as written in a spec file. [Spec.Extensions] reads them.
	Axioms, Copies []string
	// Outcomes says how many values some observed nodes take, by name as written.
	Outcomes map[string]int
	// Literal asks for the graph as written, and not its normal form.
	Literal bool

	// Positions has the places at which the author drew nodes, by name as written.
	Positions map[string][2]float64
	// Notes point out what a reader of files accepted, but the author may not have meant.
	Notes []string
}

// Validate reports the first way in which s breaks the rules on its fields. A
// spec that was read from a file breaks none.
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
	if s.Graph != nil && !slices.Equal(NamesOf(s.Graph), s.Variables) {
		return errors.New("the graph's nodes are not the variables")
	}
	if err := s.keepFault(); err != nil {
		return err
	}
	for _, c := range s.Constraints {
		if !s.WellFormed(c) {
			return errors.New("a constraint has a term with an unknown variable or no coefficient")
		}
	}
	if err := s.settingsFault(); err != nil {
		return err
	}
	if err := s.outcomesFault(); err != nil {
		return err
	}
	if _, _, err := s.Extensions(); err != nil {
		return err
	}
	return s.quantumFault()
}

func (s *Spec) keepFault() error {
	if s.Keep == nil && s.Observed().Len() > entropy.MaxVariables {
		return nil // it stands for all subsets, which are too many to list
	}
	if len(s.Keep) == 0 {
		return errors.New("no coordinate is kept")
	}
	for i, set := range s.Keep {
		if set == 0 || set > s.All() || i > 0 && s.Keep[i-1].Compare(set) >= 0 {
			return errors.New("the kept coordinates are not sorted, distinct, non-empty sets of the variables")
		}
	}
	return nil
}

// WellFormed reports whether each term of r has a coefficient, and only the spec's variables.
func (s *Spec) WellFormed(r entropy.Relation) bool {
	return !slices.ContainsFunc(r.Terms, func(t entropy.Term) bool { return t.Set > s.All() || t.Coefficient == nil })
}

// All returns the set of all variables.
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

// CheckNew refuses a name that is among those declared, or that no variable may have.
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
	return fmt.Errorf("%d nodes are more than the limit of %d: "+
		"leave out nodes that are not ancestors of those of interest, or merge latent nodes", n, dag.MaxNodes)
}
