// Package atlas looks structures up in the table of all those on four observed
// nodes. No computation ever uses it.
package atlas

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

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
		c := Cone{Structures: strings.Fields(line)[6:]}
		_, _ = fmt.Sscan(line, &c.ID, &c.Equalities, &c.Inequalities, &c.Causal, &c.Rays, &c.Open) // a test reads it back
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
	observed := spec.Observed()
	switch {
	case spec.Graph == nil || observed.Len() != Observed || spec.Settings != nil:
		return Entry{}, input.Fault(fmt.Errorf("the atlas has the graphs with four observed nodes and no settings; %v computes any other", option.Run))
	case len(spec.Keep) != 1<<Observed-1 || model.Union(spec.Keep) != observed || spec.Quantum != 0 || len(spec.Constraints)+len(spec.Axioms)+len(spec.Copies) > 0:
		return Entry{}, input.Fault(fmt.Errorf("the atlas has classical graphs with all their observed entropies and no further premises; %v computes this one", option.Run))
	}
	form, nodes := model.NewLineage(spec.Graph).Project(observed), observed.Names(spec.Variables)
	labellings := map[string][]string{}
	perm.Search(Observed, nil, func(p perm.Perm) bool {
		if len(p) < Observed {
			return true
		}
		if name := nameOf(form, p); labellings[name] == nil {
			for _, v := range p.Inverse() {
				labellings[name] = append(labellings[name], nodes[v])
			}
		}
		return false
	})
	for _, c := range Cones() {
		for _, name := range c.Structures {
			if labellings[name] != nil {
				return Entry{name, labellings[name], c}, nil
			}
		}
	}
	return Entry{}, errors.New("the atlas lacks a structure on four observed nodes")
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
	faces := slices.Clone(f.Faces)
	slices.SortFunc(faces, func(a, b model.Face) int { return int(a.Members.Rename(to)) - int(b.Members.Rename(to)) })
	name := "n4_e" + strings.Join(edges, "") + "_l"
	for _, face := range faces {
		name += "-" + strings.Join(face.Members.Rename(to).Names(letters), "")
	}
	return name
}
