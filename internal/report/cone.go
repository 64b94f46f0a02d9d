// Package report writes results for people and for programs.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/input"
	"github.com/causalent/causalent/shannon"
)

// Options say how much of a cone to write, and in which notation.
type Options struct {
	// Informations asks for (conditional) informations, not joint entropies.
	Informations bool
	// Classes asks for one inequality of each symmetry class.
	Classes bool
	// Rays, if any, are written after the inequalities.
	Rays []shannon.Ray
}

// line is a relation as it is to be shown.
type line struct {
	joint, short entropy.Formula
	class, size  int // of its class; 0 for an equality
}

func (l line) formula(o Options) entropy.Formula {
	if o.Informations {
		return l.short
	}
	return l.joint
}

// section is the lines under one heading.
type section struct {
	title string
	total int // lines, before any are folded into classes
	lines []line
	// The reader knows the Shannon inequalities; the others get a gloss.
	gloss bool
}

func (s section) heading() string { return fmt.Sprintf("%s (%d)", s.title, s.total) }

// sections returns the non-empty ones: equalities, Shannon, causal.
func sections(c *shannon.Cone, o Options) []section {
	all := []section{
		{title: "Equalities", total: len(c.Equalities), gloss: true},
		{title: "Shannon inequalities"},
		{title: "Inequalities from the causal structure", gloss: true},
	}
	for _, e := range c.Equalities {
		all[0].lines = append(all[0].lines, line{joint: e.Joint(), short: e.Short})
	}
	sizes := classSizes(c)
	for i, q := range c.Inequalities {
		s := &all[2]
		if q.Shannon {
			s = &all[1]
		}
		if s.total++; !o.Classes || startsClass(c, i) {
			s.lines = append(s.lines, line{q.Joint(), q.Short, q.Class, sizes[q.Class]})
		}
	}
	return slices.DeleteFunc(all, func(s section) bool { return s.total == 0 })
}

func startsClass(c *shannon.Cone, i int) bool {
	return i == 0 || c.Inequalities[i-1].Class != c.Inequalities[i].Class
}

func classSizes(c *shannon.Cone) map[int]int {
	sizes := map[int]int{}
	for _, q := range c.Inequalities {
		sizes[q.Class]++
	}
	return sizes
}

// Title returns the spec's name on one line.
func Title(spec *instances.Spec) string { return cmp.Or(input.OneLine(spec.Name), "Structure") }

// Headline returns the title and the counts, marked if the cone is incomplete.
func Headline(c *shannon.Cone) string { return mark(c) + Title(c.Spec) + ": " + Counts(c) }

func mark(c *shannon.Cone) string {
	if c.Complete {
		return ""
	}
	return Incomplete + ": "
}

// Incomplete starts the first line of a partial result.
const Incomplete = "INCOMPLETE"

// Counts sums up a cone, as in "16 inequalities in 6 classes, no equalities".
func Counts(c *shannon.Cone) string {
	text := Count(len(c.Inequalities), "inequality", "inequalities")
	if len(c.Inequalities) > 0 {
		text += " in " + Count(len(classSizes(c)), "class", "classes")
	}
	return text + ", " + Count(len(c.Equalities), "equality", "equalities")
}

// Count returns a number with its noun.
func Count(n int, one, many string) string {
	switch n {
	case 0:
		return "no " + many
	case 1:
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// remarks returns the sentences that follow the title.
func remarks(c *shannon.Cone, o Options) []string {
	var out []string
	if !c.Complete {
		out = append(out, "The run was stopped. Every line below is valid, but some may be missing and some redundant.")
	}
	if c.Complete {
		answer := map[bool]string{true: "yes", false: "no"}[c.Constrained]
		out = append(out, "Constraints beyond the observed independences: "+answer+".")
	}
	if o.Classes && len(classSizes(c)) < len(c.Inequalities) {
		out = append(out, "One inequality of each symmetry class is shown.")
	}
	return out
}
