package report

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
)

type implicationsJSON struct {
	UpTo             int  `json:"up_to"`
	Stopped          bool `json:"stopped"`
	AllIndependences bool `json:"all_independences"`
	// Unfinished has the sets of nodes whose cones were past the budget.
	Unfinished [][]string `json:"unfinished"`
}

// Implications lists what a graph implies, in the coordinates that this takes.
func Implications(list *implied.List, o Options) Listing {
	l := Listing{
		Options: o,
		spec:    list.Spec,
		stopped: list.Stopped,
		summary: Count(len(list.Independences), "independence", "independences") + " and " +
			Count(len(list.Inequalities), "inequality", "inequalities") + " listed",
		remarks: implicationRemarks(list, o.Spelling),
		implications: &implicationsJSON{
			UpTo:             list.Size,
			Stopped:          list.Stopped,
			AllIndependences: !list.Truncated,
			Unfinished:       coordinatesJSON(slices.Concat(list.Unfinished...), list.Spec.Variables),
		},
	}
	independences := section{title: "Independences", kind: kindEquality}
	inequalities := section{title: impliedTitle, kind: kindOpen}
	// A large graph has too many coordinates to list, so only those that occur are kept.
	var sets []entropy.Set
	add := func(s *section, f entropy.Formula) {
		r := f.Relation()
		s.add(line{joint: r.Joint(), short: f})
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	for _, m := range list.Independences {
		add(&independences, m.Formula(true))
	}
	for _, f := range list.Inequalities {
		add(&inequalities, f)
	}
	l.coordinates = model.NewCoordinates(sets).Sets
	l.sections = filled(independences, inequalities)
	return l
}

func implicationRemarks(list *implied.List, spelling option.Spelling) []string {
	size := Count(list.Size, "observed node", "observed nodes")
	out := []string{
		"Every line is valid for the graph, but the list is not the whole cone.",
		assumed(list.Spec),
		"The inequalities come from sets of at most " + size + " and from e-separation.",
		"Left out are Shannon's inequalities, " +
			"and lines that plainly follow from the independences or from a simpler line.",
	}
	if list.Stopped {
		out = append(out, "The search was stopped, so some of those inequalities may be missing and some redundant.")
	}
	spec := list.Spec
	keepsAll := spec.Keep == nil || model.AreAllSubsets(spec.Keep, spec.Observed())
	switch {
	case list.Truncated:
		out = append(out, "The graph has too many independences to search: those listed may not imply all the others.")
	case len(list.Independences) == 0:
	case spec.Settings != nil:
		out = append(out, "The independences imply every d-separation whose entropies are all kept, and in one run.")
	case keepsAll:
		out = append(out, "The independences imply all the graph's others.")
	default:
		out = append(out, "The independences imply every d-separation whose entropies are all kept.")
	}
	if list.Spec.Quantum != 0 {
		const remark = "No inequality is listed for nodes with a quantum ancestor; %v and %v find those."
		out = append(out, spelling.Text(fmt.Sprintf(remark, option.Run, option.Prove)))
	}
	if len(list.Spec.Constraints) > 0 {
		out = append(out, "The spec's constraints are not used.")
	}
	for _, sets := range list.Unfinished {
		nodes := input.QuoteAll(sets[0].Names(list.Spec.Variables), ", ")
		text := "Past the budget, so only partly listed: the cone of {" + nodes + "}"
		if len(sets) > 1 {
			text += " and of " + Count(len(sets)-1, "other set", "other sets") + " of that form"
		}
		out = append(out, text+".")
	}
	return out
}
