package report

// A list of relations among entropies or probabilities, in the one form that csv, mathematica and align need.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/polytope"
)

// Outline is a list whose lines are made only as they are written, since they may be too many to hold.
type Outline struct {
	stopped bool
	// before starts with the title and the counts, and after has what is no relation, such as rays.
	before, after []string
	// names are those that the placeholders in an entry's pattern stand for.
	names []string
	// columns has column 1 of a row first. Column 0 is the constant, which only an affine list uses.
	columns []column
	affine  bool
	blocks  []block
}

// column is one unknown, as the text format and as Mathematica write it.
type column struct{ text, wolfram string }

// block is a cone, or the polytope of one district.
type block struct {
	comments []string
	parts    []part
}

// part is the lines under one heading.
type part struct {
	// heading is the title and the count.
	title, heading, kind string
	// each stops at visit's first error. An entry is valid only until the next.
	each func(visit func(entry) error) error
}

// entry is one relation.
type entry struct {
	// row times (1, the columns) is at least 0, or is 0 in a part of equalities.
	row exact.Row
	// pattern writes the relation as the text format does, with a placeholder for each name.
	pattern func() string
	// gloss is its name or its short form, and classSize is set if it stands for its class. Both may be empty.
	gloss, classSize string
}

// interest orders the kinds of line by what a reader came for.
func interest(kind string) int {
	return slices.Index([]string{kindCausal, kindOpen, kindEquality, kindShannon, kindPositivity}, kind)
}

func (b block) causalFirst() []part {
	return slices.SortedStableFunc(slices.Values(b.parts), func(p, q part) int {
		return cmp.Compare(interest(p.kind), interest(q.kind))
	})
}

// Outline returns the list with a column for each coordinate.
func (l Listing) Outline() Outline {
	o := Outline{stopped: l.stopped, names: l.spec.Variables}
	o.before = append([]string{l.headline()}, l.remarks...)
	if len(l.Rays) > 0 {
		o.after = l.rayComments()
	}
	for i, text := range l.coordinateNames() {
		o.columns = append(o.columns, column{text, wolframEntropy(l.coordinates[i].Names(o.names))})
	}

	// The empty set stands in column 0.
	columns := model.NewCoordinates(append([]entropy.Set{0}, l.coordinates...))
	placeholders := newTypesetter(o.names).placeholders
	var parts []part
	for _, s := range l.sections {
		each := func(visit func(entry) error) error {
			for _, shown := range s.lines {
				e := entry{row: columns.Row(shown.joint.Relation())}
				e.pattern = func() string { return l.formula(shown).Text(placeholders) }
				if !s.familiar() {
					e.gloss = shown.short.Text(o.names)
				}
				if l.Classes && shown.class > 0 {
					e.classSize = exact.NewInt(int64(shown.size)).String()
				}
				if err := visit(e); err != nil {
					return err
				}
			}
			return nil
		}
		parts = append(parts, part{s.title, s.heading(), s.kind, each})
	}
	o.blocks = []block{{parts: parts}}
	return o
}

// Outline returns the product of the districts' polytopes, with a column for each probability. Its writers heed ctx
// only in a list that is too long to hold.
func (p Polytope) Outline(ctx context.Context) Outline {
	o := Outline{stopped: !p.Complete(), names: p.Spec.Drawn().Names, affine: true}
	o.before = append([]string{p.headline()}, p.remarks()...)
	words := numberedWords(p.Spec)
	for _, f := range p.Districts {
		own := []int{0}
		for _, term := range cellTerms(f) {
			o.columns = append(o.columns, column{words.term(f.District, term), words.wolframTerm(f.District, term)})
			own = append(own, len(o.columns))
		}
		b := block{comments: append([]string{p.heading(f)}, p.districtRemarks(f)...)}
		for _, s := range p.filledSections(f) {
			b.parts = append(b.parts, p.part(ctx, f, s, own))
		}
		o.blocks = append(o.blocks, b)
	}
	return o
}

// cellTerms returns each of a district's probabilities, in the order of its columns.
func cellTerms(f *polytope.Facets) (terms []district.Term) {
	for cell := range f.Cells() {
		alone := district.Relation{Polytope: f.Polytope, Row: exact.Unit(1 + cell)}
		terms = append(terms, alone.Terms()[0])
	}
	return terms
}

// part takes the outline's column for each of the district's.
func (p Polytope) part(ctx context.Context, f *polytope.Facets, s probabilitySection, columns []int) part {
	placeholders := p.placeholderWords().writer()
	each := func(visit func(entry) error) error {
		return p.eachLine(ctx, f, s.heads, func(line probabilityLine) error {
			e := entry{row: line.Row.Rename(columns), gloss: line.name()}
			e.pattern = func() string { return placeholders.relation(line.Relation) }
			if p.Classes && line.class > 0 {
				e.classSize = line.size.String()
			}
			return visit(e)
		})
	}
	return part{s.title, s.heading(), cmp.Or(s.heads[0].kind, kindEquality), each}
}

// classNote is empty unless the entry stands for its class.
func (e entry) classNote() string {
	if e.classSize == "" {
		return ""
	}
	return "(class of " + e.classSize + ")"
}

func (e entry) note() string { return strings.TrimSpace(e.gloss + "  " + e.classNote()) }
