// Package graph reads and writes specs, in each format that has a file here.
// Parse tells the formats apart, and each fills in one builder.
package graph

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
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
	if len(s.Keep) == 0 && (s.Keep != nil || s.Observed().Len() <= entropy.MaxVariables) {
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
	if err := s.settingsFault(); err != nil {
		return err
	}
	if _, _, err := s.Extensions(); err != nil {
		return err
	}
	return s.quantumFault()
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

// checkSize refuses more nodes than a set can name.
func checkSize(n int) error {
	if n <= dag.MaxNodes {
		return nil
	}
	return fmt.Errorf("%d nodes are more than the limit of %d: leave out nodes that are not ancestors of those of interest, or merge latent nodes", n, dag.MaxNodes)
}

// coordinates is a collection of non-empty sets.
type coordinates map[entropy.Set]bool

// addSubsets adds s and its subsets to a collection that is closed under them.
func (c coordinates) addSubsets(s entropy.Set) {
	if s == 0 || c[s] {
		return
	}
	c[s] = true
	for i := range s.Members() {
		c.addSubsets(s &^ (1 << i))
	}
}

// closed reports whether c has the non-empty subsets of each of its sets.
func (c coordinates) closed() bool {
	for s := range c {
		for i := range s.Members() {
			if rest := s &^ (1 << i); rest != 0 && !c[rest] {
				return false
			}
		}
	}
	return true
}

func (c coordinates) sorted() []entropy.Set {
	return slices.SortedFunc(maps.Keys(c), entropy.Set.Compare)
}

// SubsetsOf returns the non-empty subsets of s, sorted.
func SubsetsOf(s entropy.Set) []entropy.Set {
	c := coordinates{}
	c.addSubsets(s)
	return c.sorted()
}
