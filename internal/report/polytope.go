package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/structure"
)

// Polytope is the lines among each district's probabilities, as they are to be shown.
type Polytope struct {
	*polytope.List
	// Classes asks for one inequality of each symmetry class.
	Classes bool
}

// probabilitySection is the lines of one district under one heading.
type probabilitySection struct {
	title string
	total int
	lines []probabilityLine
}

type probabilityLine struct {
	district.Relation
	// class counts from 1 in its district, and is 0 for an equality or after a stop.
	class, size int
	kind        string
	// first marks the first member of its class.
	first bool
}

const kindPositivity = "positivity"

func (s probabilitySection) heading() string { return fmt.Sprintf("%s (%d)", s.title, s.total) }

// sections returns the equalities, positivity and the rest, in this order, even if they are empty.
func (p Polytope) sections(f *polytope.Facets) []probabilitySection {
	equalities := probabilitySection{title: "Equalities", total: len(f.Equalities)}
	for _, row := range f.Equalities {
		relation := district.Relation{Polytope: f.Polytope, Row: row, Equality: true}
		equalities.lines = append(equalities.lines, probabilityLine{Relation: relation})
	}
	positivity := probabilitySection{title: "Positivity"}
	others := probabilitySection{title: "Inequalities from the causal structure"}
	if !f.Complete {
		others.title = "Other valid inequalities"
	}
	for number, class := range f.Classes {
		section, line := &others, probabilityLine{kind: kindCausal}
		if class.Positivity {
			section, line.kind = &positivity, kindPositivity
		} else if !f.Complete {
			line.kind = kindOpen
		}
		if f.Complete {
			line.class, line.size = number+1, len(class.Members)
		}
		section.total += len(class.Members)
		for i, row := range class.Members {
			line.Relation = district.Relation{Polytope: f.Polytope, Row: row}
			line.first = i == 0
			if line.first || !p.Classes {
				section.lines = append(section.lines, line)
			}
		}
	}
	return []probabilitySection{equalities, positivity, others}
}

func (p Polytope) filledSections(f *polytope.Facets) []probabilitySection {
	return slices.DeleteFunc(p.sections(f), func(s probabilitySection) bool { return s.total == 0 })
}

// note has the name of a class at its first member, and its size if the others are not shown.
func (p Polytope) note(line probabilityLine) string {
	var notes []string
	if line.first && line.kind == kindCausal && line.Kind() != district.Unnamed {
		notes = append(notes, line.Kind())
	}
	if p.Classes && line.class > 0 {
		notes = append(notes, fmt.Sprintf("(class of %d)", line.size))
	}
	return strings.Join(notes, "  ")
}

func (p Polytope) title() string {
	if p.Complete() {
		return Title(p.Spec)
	}
	return Incomplete + ": " + Title(p.Spec)
}

func facetCounts(districts ...*polytope.Facets) string {
	facets, classes, equalities := 0, 0, 0
	complete := true
	for _, f := range districts {
		facets += f.Count()
		classes += len(f.Classes)
		equalities += len(f.Equalities)
		complete = complete && f.Complete
	}
	text := Count(facets, "facet", "facets")
	switch {
	case !complete:
		text = "stopped before the end; " + Count(facets, "inequality", "inequalities") + " so far"
	case facets > 0:
		text += " in " + Count(classes, "class", "classes")
	}
	return text + ", " + Count(equalities, "equality", "equalities")
}

func (p Polytope) remarks() []string {
	out := []string{
		"A distribution of the graph is a product with one factor for each district. " +
			"That gives the graph's independences, which are not listed here.",
		"Assumed: latent nodes with any number of values, which are classical unless the spec makes them quantum.",
	}
	if !p.Complete() {
		out = append(out, "The run was stopped. Every line below is valid, but some may be missing and some redundant.")
	}
	if len(p.Districts) == 0 {
		out = append(out, "In the normal form no two nodes share a latent cause, "+
			"so the independences are all that the graph implies.")
	}
	if len(p.Spec.Constraints) > 0 {
		out = append(out, "The spec's constraints are not used.")
	}
	if p.Classes {
		out = append(out, "One inequality of each symmetry class is shown.")
	}
	return out
}

func (p Polytope) heading(f *polytope.Facets) string {
	return "District " + numberedWords(p.Spec).factor(f.District) + ": " + facetCounts(f)
}

// districtRemarks say whether the lines are exact.
func (p Polytope) districtRemarks(f *polytope.Facets) []string {
	out := []string{ValuesRemark(p.Spec, f.District)}
	if !f.Conditional() {
		out = append(out, "Here "+numberedWords(p.Spec).definition(f.District)+".")
	}
	switch {
	case f.Quantum:
		return append(
			out,
			"An outer bound: with a quantum cause only the equalities are known to hold, besides positivity.",
		)
	case !f.Exact:
		return append(out, "An outer bound: the district's several latent causes are taken as one.")
	case f.Complete:
		return append(
			out,
			"Exact: one latent cause reaches all its nodes, so the graph can produce all that obeys these lines.",
		)
	}
	return out
}

// Text writes a line for each relation, and all else as comments.
func (p Polytope) Text() []byte {
	var b bytes.Buffer
	comment := func(lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&b, "# %s\n", line)
		}
	}
	comment(p.title() + ": " + facetCounts(p.Districts...))
	comment(p.remarks()...)
	words := numberedWords(p.Spec)
	for _, f := range p.Districts {
		b.WriteString("\n")
		comment(p.heading(f))
		comment(p.districtRemarks(f)...)
		for _, s := range p.filledSections(f) {
			comment(s.heading())
			for _, line := range s.lines {
				b.WriteString(words.relation(line.Relation))
				if note := p.note(line); note != "" {
					b.WriteString("    # " + note)
				}
				b.WriteString("\n")
			}
		}
	}
	return b.Bytes()
}

// RelationText writes a relation as Polytope.Text does.
func RelationText(spec *structure.Spec) func(district.Relation) string {
	return numberedWords(spec).relation
}
