// Package report writes results for people and for programs.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Options say how much of a cone to write, and in which notation.
type Options struct {
	// Informations asks for (conditional) informations, not joint entropies.
	Informations bool
	// Classes asks for one inequality of each symmetry class.
	Classes bool
	// Rays, if any, are written after the inequalities.
	Rays []marginal.Ray
	// Models, unless nil, has the outcome of a search for each ray.
	Models []linear.Finding
	// Spelling is that of the front end, for the remarks.
	Spelling option.Spelling
}

// Listing is a list of relations as it is to be shown, in any format.
type Listing struct {
	Options
	spec        *structure.Spec
	coordinates []entropy.Set
	// stopped marks the title, and summary follows it.
	stopped  bool
	summary  string
	remarks  []string
	sections []section

	// For JSON:
	constrained  *bool // nil unless the list is the whole cone
	implications *implicationsJSON
}

// line is a relation as it is to be shown.
type line struct {
	joint, short entropy.Formula
	class, size  int // of its class; 0 if it has none, or that is not known
}

func (l Listing) formula(of line) entropy.Formula {
	if l.Informations {
		return of.short
	}
	return of.joint
}

// section is the lines under one heading.
type section struct {
	title, kind string
	total       int // lines, before any are folded into classes
	lines       []line
}

// The kinds of line, as JSON names them.
const (
	kindEquality = "equality"
	kindShannon  = "shannon"
	kindCausal   = "causal"
	kindOpen     = "unclassified" // valid, and not known to be a facet
)

func (s section) heading() string { return fmt.Sprintf("%s (%d)", s.title, s.total) }

// familiar reports whether the reader knows the lines already, so that they need no explaining.
func (s section) familiar() bool { return s.kind == kindShannon }

// folded reports whether some lines are counted but not shown.
func (s section) folded() bool { return s.total > len(s.lines) }

func (s *section) add(l line) {
	s.lines = append(s.lines, l)
	s.total++
}

// filled drops the empty sections.
func filled(sections ...section) []section {
	return slices.DeleteFunc(sections, func(s section) bool { return s.total == 0 })
}

// mark goes before the title, so that no format can pass a partial list off as whole.
func (l Listing) mark() string {
	if l.stopped {
		return Incomplete + ": "
	}
	return ""
}

// Incomplete starts the first line of a partial result.
const Incomplete = "INCOMPLETE"

// Title returns the spec's name on one line.
func Title(spec *structure.Spec) string { return cmp.Or(input.OneLine(spec.Name), "Structure") }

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

// YesOrNo writes an answer as the lists and the summaries of batches do.
func YesOrNo(answer bool) string {
	if answer {
		return "yes"
	}
	return "no"
}
