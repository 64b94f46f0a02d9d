package report

import (
	"fmt"

	"github.com/causalent/causalent/internal/marginal"
)

const impliedTitle = "Inequalities from a few nodes or from e-separation"

// Cone lists a cone: its equalities, its Shannon facets and its causal ones.
func Cone(c *marginal.Cone, o Options) Listing {
	l := Listing{Options: o, spec: c.Spec, coordinates: c.Spec.Keep, stopped: !c.Complete, summary: Counts(c)}
	equalities, implied := section{title: "Equalities", kind: kindEquality}, section{title: impliedTitle, kind: kindOpen}
	basic, others := section{title: "Shannon inequalities", kind: kindShannon}, section{title: "Inequalities from the causal structure", kind: kindCausal}
	if len(c.Spec.Axioms)+len(c.Spec.Copies) > 0 {
		others.title += " and the further premises"
	}
	if c.Complete {
		answer := map[bool]string{true: "yes", false: "no"}[c.Constrained]
		l.constrained, l.remarks = &c.Constrained, []string{"Constraints beyond the observed independences: " + answer + "."}
	} else {
		// A valid line that is no facet may well follow from Shannon's inequalities.
		others = section{title: "Other valid inequalities", kind: kindOpen}
		l.remarks = []string{"The run was stopped. Every line below is valid, but some may be missing and some redundant."}
	}
	if l.remarks = append(l.remarks, assumed(c.Spec)); c.Scenario && c.Constrained {
		l.remarks = append(l.remarks, "That the marginals have a joint distribution counts as a constraint of the structure.")
	}
	if o.Models != nil {
		l.remarks = append(l.remarks, exactness(c.Spec, o.Models)...)
	}
	for _, e := range c.Equalities {
		equalities.add(line{joint: e.Joint(), short: e.Short})
	}
	sizes, folded := classSizes(c), false
	for i, q := range c.Inequalities {
		s := &others
		if q.Shannon {
			s = &basic
		} else if q.Implied {
			s = &implied
		}
		if o.Classes && i > 0 && q.Class > 0 && q.Class == c.Inequalities[i-1].Class {
			s.total, folded = s.total+1, true
		} else {
			s.add(line{q.Joint(), q.Short, q.Class, sizes[q.Class]})
		}
	}
	if l.sections = filled(equalities, implied, basic, others); folded {
		l.remarks = append(l.remarks, "One inequality of each symmetry class is shown.")
	}
	return l
}

func classSizes(c *marginal.Cone) map[int]int {
	sizes := map[int]int{}
	for _, q := range c.Inequalities {
		if q.Class > 0 {
			sizes[q.Class]++
		}
	}
	return sizes
}

// Counts sums up a cone, as in "16 inequalities in 6 classes, no equalities".
func Counts(c *marginal.Cone) string {
	text := Count(len(c.Inequalities), "inequality", "inequalities")
	if !c.Complete {
		return fmt.Sprintf("stopped before the end; inequalities found so far: %d, equalities: %d", len(c.Inequalities), len(c.Equalities))
	} else if len(c.Inequalities) > 0 {
		text += " in " + Count(len(classSizes(c)), "class", "classes")
	}
	return text + ", " + Count(len(c.Equalities), "equality", "equalities")
}
