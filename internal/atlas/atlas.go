// Package atlas looks structures up in the table of all those on four observed
// nodes. No computation ever uses it.
package atlas

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Observed is the number of observed nodes.
const Observed = 4

// table has a line for each cone, as Cone.String writes it. tools/atlas makes it.
//
//go:embed table.txt
var table string

// Unfinished stands for the identifier of a cone that is not known.
const Unfinished = "unfinished"

// Cone is one of the distinct cones.
type Cone struct {
	ID                               string
	Equalities, Inequalities, Causal int
	// Open counts the Rays with no known linear model in the first of the Structures.
	Rays, Open int
	Structures []string
}

func (c Cone) String() string {
	return fmt.Sprintln(c.ID, c.Equalities, c.Inequalities, c.Causal, c.Rays, c.Open, strings.Join(c.Structures, " "))
}

// Cones returns the whole table.
func Cones() (all []Cone) {
	for line := range strings.Lines(table) {
		// The identifier and five counts come before the names. A test reads the table back, so no error is expected.
		c := Cone{Structures: strings.Fields(line)[6:]}
		_, _ = fmt.Sscan(line, &c.ID, &c.Equalities, &c.Inequalities, &c.Causal, &c.Rays, &c.Open)
		all = append(all, c)
	}
	return all
}

// Entry is a structure's place in the atlas.
type Entry struct {
	Name string
	// Nodes has the spec's name for each of A, B, C and D.
	Nodes []string
	Cone
}

// Find returns the entry whose graph is what the spec's observed nodes see.
func Find(spec *structure.Spec) (Entry, error) {
	if err := checkScope(spec); err != nil {
		return Entry{}, input.Fault(err)
	}
	// The table has one labelling of each structure, so all the spec's are looked for.
	nodes := labellings(spec)
	for _, c := range Cones() {
		for _, name := range c.Structures {
			if nodes[name] != nil {
				return Entry{Name: name, Nodes: nodes[name], Cone: c}, nil
			}
		}
	}
	return Entry{}, errors.New("the atlas lacks a structure on four observed nodes")
}

// checkScope refuses a spec whose cone need not be that of its bare graph.
func checkScope(spec *structure.Spec) error {
	observed := spec.Observed()
	if spec.Graph == nil || observed.Len() != Observed || spec.Settings != nil {
		const scope = "the atlas has the graphs with four observed nodes and no settings"
		return fmt.Errorf("%s; %v computes any other", scope, option.Run)
	}
	keepsAll := len(spec.Keep) == 1<<Observed-1 && model.Union(spec.Keep) == observed
	premises := len(spec.Constraints) + len(spec.Axioms) + len(spec.Copies)
	if !keepsAll || spec.Quantum != 0 || premises > 0 {
		const scope = "the atlas has classical graphs with all their observed entropies and no further premises"
		return fmt.Errorf("%s; %v computes this one", scope, option.Run)
	}
	return nil
}

// labellings returns each name that the spec's latent projection can have, with the
// first choice of its nodes as A, B, C and D that gives that name.
func labellings(spec *structure.Spec) map[string][]string {
	form := model.NewLineage(spec.Graph).Project(spec.Observed())
	nodes := spec.Observed().Names(spec.Variables)
	byName := map[string][]string{}
	perm.Search(Observed, nil, func(p perm.Perm) bool {
		// The search is told to extend every prefix, and to accept no whole permutation, so it visits them all.
		if len(p) < Observed {
			return true
		}
		if name := nameOf(form, p); byName[name] == nil {
			for _, v := range p.Inverse() {
				byName[name] = append(byName[name], nodes[v])
			}
		}
		return false
	})
	return byName
}

// nameOf spells a form as catalogue.Enumerate would, with node i in place to[i].
func nameOf(f model.Form, to []int) string {
	letters := strings.Split("ABCD", "")
	var edges []string
	for v, parents := range f.Parents {
		for p := range parents.Members() {
			edges = append(edges, "-"+letters[to[p]]+letters[to[v]])
		}
	}
	slices.Sort(edges)
	var faces []entropy.Set
	for _, face := range f.Faces {
		faces = append(faces, face.Members.Rename(to))
	}
	slices.Sort(faces)
	name := "n4_e" + strings.Join(edges, "") + "_l"
	for _, face := range faces {
		name += "-" + strings.Join(face.Names(letters), "")
	}
	return name
}
