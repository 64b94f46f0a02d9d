// Package instances reads the specs of causal structures, and holds a catalogue
// of them with their reference lists.
package instances

import (
	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Spec is a causal structure or a marginal scenario.
type Spec struct {
	Name, Description, Source string

	// Variables names every variable, at most [dag.MaxNodes]. [Parse] puts the
	// observed ones first.
	Variables []string
	// Graph has one node for each variable, in the same order. It is nil when
	// no independence is assumed.
	Graph *dag.Graph
	// Keep lists the coordinates of the answer, sorted by [entropy.Set.Compare].
	// With more than [entropy.MaxVariables] observed variables, and only then, it
	// may be nil. That stands for all their subsets, which are too many to list.
	Keep []entropy.Set
	// Constraints are assumed besides the graph's independences.
	Constraints []entropy.Relation
	// Settings, unless nil, says that Graph is the unfolding of one with settings.
	// All other fields speak of the copies.
	Settings *dag.Unfolding
	// Quantum holds the latent variables that are quantum systems.
	Quantum entropy.Set
	// Axioms are assumed of all disjoint sets of variables, and Copies are steps of
	// the copy lemma. Each is written as in a spec file.
	Axioms, Copies []string
	// Outcomes says how many values some observed nodes take, by their names as written.
	// A setting has its own count, and any other node 2. Entropic results ignore it.
	Outcomes map[string]int
	// Literal asks that the graph be used as written, without the normal form.
	// The results are the same, only slower. No reader or writer sets it.
	Literal bool

	// Positions has the places at which the author drew some nodes, by their names as written.
	Positions map[string][2]float64
	// Notes point out what [Parse] accepted but the author may not have meant.
	Notes []string
}

// Validate reports the first way in which s breaks the rules on its fields. A
// spec from [Parse] breaks none.
func (s *Spec) Validate() error { return (*structure.Spec)(s).Validate() }

// Observed returns the variables that are not latent.
func (s *Spec) Observed() entropy.Set { return (*structure.Spec)(s).Observed() }

// Load reads the spec in a file; "-" is standard input.
func Load(path string) (*Spec, error) {
	return exported(graph.Load(path))
}

// Parse reads a spec, in TOML or as a graph from another tool, in any common
// encoding. Errors give the file, which is only a label, and the line.
func Parse(file string, data []byte) (*Spec, error) {
	return exported(graph.Parse(file, data))
}

// exported gives a reader's result the library's type and spelling.
func exported(s *structure.Spec, err error) (*Spec, error) {
	if s != nil {
		s.Notes = option.Fields.Texts(s.Notes)
	}
	return (*Spec)(s), option.Fields.Error(err)
}

// TOML writes s as a spec file. Latent nodes that <-> made are declared.
func (s *Spec) TOML() string { return graph.TOML((*structure.Spec)(s)) }

// Dagitty writes s in the language of dagitty.net, which [Parse] reads too. What
// is not a graph goes into graph attributes, which dagitty ignores. A spec with
// no graph becomes a complete one, which assumes no independence either.
func (s *Spec) Dagitty() string { return graph.Dagitty((*structure.Spec)(s)) }

// DOT writes s for Graphviz, with latent nodes dashed. [Parse] reads it too.
func (s *Spec) DOT() string { return graph.DOT((*structure.Spec)(s)) }
