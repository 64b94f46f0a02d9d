package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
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
	total exact.Int
	// heads has each equality, or the first member of each class.
	heads []probabilityLine
}

type probabilityLine struct {
	district.Relation
	// class counts from 1 in its district, and is 0 for an equality or after a stop.
	class int
	size  exact.Int
	kind  string
	// first marks the first member of its class.
	first bool
}

const kindPositivity = "positivity"

func (s probabilitySection) heading() string { return fmt.Sprintf("%s (%s)", s.title, s.total) }

// sections returns the equalities, positivity and the rest, in this order, even if they are empty.
func (p Polytope) sections(f *polytope.Facets) []probabilitySection {
	equalities := probabilitySection{title: "Equalities", total: exact.NewInt(int64(len(f.Equalities)))}
	for _, row := range f.Equalities {
		relation := district.Relation{Polytope: f.Polytope, Row: row, Equality: true}
		equalities.heads = append(equalities.heads, probabilityLine{Relation: relation})
	}
	positivity := probabilitySection{title: "Positivity"}
	others := probabilitySection{title: "Inequalities from the causal structure"}
	if !f.Complete {
		others.title = "Other valid inequalities"
	}
	for number, class := range f.Classes {
		section, line := &others, probabilityLine{kind: kindCausal, first: true}
		if class.Positivity {
			section, line.kind = &positivity, kindPositivity
		} else if !f.Complete {
			line.kind = kindOpen
		}
		if f.Complete {
			line.class, line.size = number+1, class.Size
		}
		line.Relation = district.Relation{Polytope: f.Polytope, Row: class.First}
		section.total = section.total.Add(class.Size)
		section.heads = append(section.heads, line)
	}
	return []probabilitySection{equalities, positivity, others}
}

// eachLine calls visit with the lines to be shown for some heads. It stops at visit's first error. A line's
// row is valid only until the next.
func (p Polytope) eachLine(
	ctx context.Context, f *polytope.Facets, heads []probabilityLine, visit func(probabilityLine) error,
) (err error) {
	for _, line := range heads {
		var stopped error
		if p.Classes || line.class == 0 {
			err = visit(line)
		} else {
			stopped = f.Members(ctx, f.Classes[line.class-1], func(row exact.Row) bool {
				line.Row = row
				err = visit(line)
				line.first = false
				return err == nil
			})
		}
		if err != nil || stopped != nil {
			return cmp.Or(err, stopped)
		}
	}
	return nil
}

func (p Polytope) filledSections(f *polytope.Facets) []probabilitySection {
	return slices.DeleteFunc(p.sections(f), func(s probabilitySection) bool { return s.total.IsZero() })
}

// name is empty but for the first member of a class that the field has named.
func (line probabilityLine) name() string {
	if line.first && line.kind == kindCausal && line.Kind() != district.Unnamed {
		return line.Kind()
	}
	return ""
}

// note has the name of a class at its first member, and its size if the others are not shown.
func (p Polytope) note(line probabilityLine) string {
	var notes []string
	if name := line.name(); name != "" {
		notes = append(notes, name)
	}
	if p.Classes && line.class > 0 {
		notes = append(notes, fmt.Sprintf("(class of %s)", line.size))
	}
	return strings.Join(notes, "  ")
}

func (p Polytope) lineText(words relationWriter, line probabilityLine) string {
	text := words.relation(line.Relation)
	if note := p.note(line); note != "" {
		text += "    # " + note
	}
	return text
}

func (p Polytope) title() string {
	if p.Complete() {
		return Title(p.Spec)
	}
	return Incomplete + ": " + Title(p.Spec)
}

// headline has the title and the counts.
func (p Polytope) headline() string { return p.title() + ": " + facetCounts(p.Districts...) }

func facetCounts(districts ...*polytope.Facets) string {
	var facets exact.Int
	classes, equalities := 0, 0
	complete := true
	for _, f := range districts {
		facets = facets.Add(f.Count())
		classes += len(f.Classes)
		equalities += len(f.Equalities)
		complete = complete && f.Complete
	}
	text := countOf(facets, "facet", "facets")
	switch {
	case !complete:
		text = "stopped before the end; " + countOf(facets, "inequality", "inequalities") + " so far"
	case facets.Sign() > 0:
		text += " in " + Count(classes, "class", "classes")
	}
	return text + ", " + Count(equalities, "equality", "equalities")
}

func (p Polytope) remarks() []string {
	out := []string{
		"A distribution of the graph is a product with one factor for each district. " +
			"That gives the graph's independences, which are not listed here.",
		AssumedOfProbabilities(p.Spec),
	}
	if !p.Complete() {
		out = append(out, "The run was stopped. Every line below is valid, but some may be missing and some redundant.")
	}
	switch {
	case !hasLatents(p.Spec):
		out = append(out, "Every node is observed, so the independences are all that the graph implies.")
	case len(p.Districts) == 0:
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

// WriteText writes a line for each relation, and all else as comments. Like the other writers it heeds
// ctx only in a list that is too long to hold, which it then marks.
func (p Polytope) WriteText(ctx context.Context, w io.Writer) error {
	var b bytes.Buffer
	comment := func(lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&b, "# %s\n", line)
		}
	}
	comment(p.headline())
	comment(p.remarks()...)
	for _, f := range p.Districts {
		b.WriteString("\n")
		comment(p.heading(f))
		comment(p.districtRemarks(f)...)
		words := numberedWords(p.Spec).writer()
		for _, s := range p.filledSections(f) {
			comment(s.heading())
			err := p.eachLine(ctx, f, s.heads, func(line probabilityLine) error {
				b.WriteString(p.lineText(words, line))
				b.WriteString("\n")
				return drain(w, &b)
			})
			if err != nil {
				comment(polyfile.BreaksOff)
				return cmp.Or(drain(w, &b), err)
			}
		}
	}
	return drain(w, &b)
}

// drain writes what a buffer has, and empties it.
func drain(w io.Writer, b *bytes.Buffer) error {
	_, err := b.WriteTo(w)
	return err
}

// RelationText writes a relation as Polytope.Text does.
func RelationText(spec *structure.Spec) func(district.Relation) string {
	return numberedWords(spec).relation
}
