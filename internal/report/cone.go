package report

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/marginal"
)

const impliedTitle = "Inequalities from a few nodes or from e-separation"

// Cone lists a cone: its equalities, its Shannon facets and its causal ones.
func Cone(c *marginal.Cone, o Options) Listing {
	l := Listing{
		Options:     o,
		spec:        c.Spec,
		coordinates: c.Spec.Keep,
		stopped:     !c.Complete,
		summary:     Counts(c),
		remarks:     coneRemarks(c),
		sections:    coneSections(c, o.Classes),
	}
	if c.Complete {
		l.constrained = &c.Constrained
	}
	if o.Models != nil {
		l.remarks = append(l.remarks, exactness(c.Spec, o.Models)...)
	}
	if slices.ContainsFunc(l.sections, section.folded) {
		l.remarks = append(l.remarks, "One inequality of each symmetry class is shown.")
	}
	return l
}

func coneRemarks(c *marginal.Cone) []string {
	first := "The run was stopped. Every line below is valid, but some may be missing and some redundant."
	if c.Complete {
		first = "Constraints beyond the observed independences: " + YesOrNo(c.Constrained) + "."
	}
	out := []string{first, assumed(c.Spec)}
	if c.Disinherited {
		out = append(out, "The copies inherit no symmetries, since those of the checkpoint did not. "+
			"A fresh run may find more.")
	}
	if c.Scenario && c.Constrained {
		out = append(out, "That the marginals have a joint distribution counts as a constraint of the structure.")
	}
	return out
}

// coneSections sorts the relations by kind. With fold, it shows only the first of each class.
func coneSections(c *marginal.Cone, fold bool) []section {
	equalities := section{title: "Equalities", kind: kindEquality}
	implied := section{title: impliedTitle, kind: kindOpen}
	shannon := section{title: "Shannon inequalities", kind: kindShannon}
	others := section{title: "Inequalities from the causal structure", kind: kindCausal}
	switch {
	case !c.Complete:
		// A valid line that is no facet may well follow from Shannon's inequalities.
		others = section{title: "Other valid inequalities", kind: kindOpen}
	case hasFurtherPremises(c.Spec):
		others.title += " and the further premises"
	}

	for _, e := range c.Equalities {
		equalities.add(line{joint: e.Joint(), short: e.Short})
	}
	sizes := classSizes(c)
	for i, q := range c.Inequalities {
		s := &others
		switch {
		case q.Shannon:
			s = &shannon
		case q.Implied:
			s = &implied
		}
		// The members of a class are next to each other.
		if fold && i > 0 && q.Class > 0 && q.Class == c.Inequalities[i-1].Class {
			s.total++
			continue
		}
		s.add(line{joint: q.Joint(), short: q.Short, class: q.Class, size: sizes[q.Class]})
	}
	return filled(equalities, implied, shannon, others)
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
	if !c.Complete {
		return fmt.Sprintf("stopped before the end; inequalities found so far: %d, equalities: %d",
			len(c.Inequalities), len(c.Equalities))
	}
	text := Count(len(c.Inequalities), "inequality", "inequalities")
	if len(c.Inequalities) > 0 {
		text += " in " + Count(len(classSizes(c)), "class", "classes")
	}
	return text + ", " + Count(len(c.Equalities), "equality", "equalities")
}
