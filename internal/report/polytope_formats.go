package report

import (
	"bytes"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/project/cone"
)

type polytopeJSON struct {
	header
	Name        string               `json:"name"`
	Complete    bool                 `json:"complete"`
	Assumptions assumptionsJSON      `json:"assumptions"`
	Districts   []districtFacetsJSON `json:"districts"`
}

type districtFacetsJSON struct {
	Nodes        []string                  `json:"nodes"`
	Given        []string                  `json:"given"`
	Outcomes     map[string]int            `json:"outcomes"`
	Exact        bool                      `json:"exact"`
	Complete     bool                      `json:"complete"`
	Facets       int                       `json:"facets"`
	Classes      int                       `json:"classes"`
	Equalities   []probabilityRelationJSON `json:"equalities"`
	Inequalities []facetJSON               `json:"inequalities"`
}

type facetJSON struct {
	Kind  string `json:"kind"`
	Class int    `json:"class"`
	probabilityRelationJSON
}

// JSON writes the lines for programs.
func (p Polytope) JSON() []byte {
	words := numberedWords(p.Spec)
	doc := polytopeJSON{
		header:      header{"causalent-polytope", 1},
		Name:        p.Spec.Name,
		Complete:    p.Complete(),
		Assumptions: assumptions(p.Spec),
		Districts:   []districtFacetsJSON{},
	}
	for _, f := range p.Districts {
		own := districtFacetsJSON{
			Nodes:        words.nodeList(f.Nodes),
			Given:        words.nodeList(f.Given),
			Outcomes:     map[string]int{},
			Exact:        f.Exact && !f.Quantum && f.Complete,
			Complete:     f.Complete,
			Facets:       f.Count(),
			Equalities:   []probabilityRelationJSON{},
			Inequalities: []facetJSON{},
		}
		if f.Complete {
			own.Classes = len(f.Classes)
		}
		for _, v := range slices.Concat(f.Nodes, f.Given) {
			own.Outcomes[words.names[v]] = len(words.labels[v])
		}
		for _, s := range p.sections(f) {
			for _, line := range s.lines {
				relation := words.relationJSON(line.Relation)
				relation.ClassSize = line.size
				if line.Equality {
					own.Equalities = append(own.Equalities, relation)
				} else {
					own.Inequalities = append(own.Inequalities, facetJSON{line.kind, line.class, relation})
				}
			}
		}
		doc.Districts = append(doc.Districts, own)
	}
	return encode(doc)
}

// Ine writes the product of the districts' polytopes for cddlib and lrslib, with a column for each probability.
func (p Polytope) Ine() []byte {
	words := numberedWords(p.Spec)
	var d polyfile.Document
	d.Comments = slices.Concat([]string{p.title() + ": " + facetCounts(p.Districts...)}, p.remarks())
	for _, f := range p.Districts {
		d.Comments = slices.Concat(d.Comments, []string{p.heading(f)}, p.districtRemarks(f))
		columns := []int{0}
		for cell := range f.Cells() {
			alone := district.Relation{Polytope: f.Polytope, Row: exact.Unit(1 + cell)}
			d.Variables = append(d.Variables, words.term(f.District, alone.Terms()[0]))
			columns = append(columns, len(d.Variables))
		}
		for _, s := range p.sections(f) {
			for _, line := range s.lines {
				d.Constraints = append(
					d.Constraints,
					cone.Constraint{Row: line.Row.Rename(columns), Equality: line.Equality},
				)
			}
		}
	}
	d.Comments = append(d.Comments, Columns(d.Variables)...)
	return d.Ine()
}

// placeholderWords lets the plain text be written with one private letter for each name,
// and so turned into markup without touching a name.
func (p Polytope) placeholderWords() vocabulary {
	return vocabulary{newTypesetter(p.Spec.Drawn().Names).placeholders, NumberedValues(p.Spec)}
}

// latexWriter returns a function that writes a relation for math mode.
func (p Polytope) latexWriter() func(district.Relation) string {
	words := p.placeholderWords()
	// Within a probability, = is no relation sign, and must not break the line.
	pairs := []string{" <= ", ` \le `, " >= ", ` \ge `, " = ", " = ", "=", "{=}", "|", `\,|\,`, "do(", `\mathrm{do}(`}
	for i, name := range latex.Names(p.Spec.Drawn().Names) {
		pairs = append(pairs, words.names[i], "{"+name+"}")
	}
	replacer := strings.NewReplacer(pairs...)
	return func(r district.Relation) string { return replacer.Replace(words.relation(r)) }
}

// LaTeX writes the lines as a document for pdflatex.
func (p Polytope) LaTeX() []byte {
	b := bytes.NewBufferString(latexStart)
	fmt.Fprintf(b, "\\section*{%s}\n%s.\n", latex.Text(p.title()), latex.Text(facetCounts(p.Districts...)))
	for _, remark := range p.remarks() {
		fmt.Fprintln(b, latex.Text(remark))
	}
	latexGraph(b, p.Spec)
	write := p.latexWriter()
	number := 0
	for _, f := range p.Districts {
		fmt.Fprintf(b, "\\subsection*{%s}\n", latex.Text(p.heading(f)))
		latexParagraph(b, strings.Join(p.districtRemarks(f), " "))
		for _, s := range p.filledSections(f) {
			fmt.Fprintf(b, "\\subsubsection*{%s}\n", s.heading())
			for _, line := range s.lines {
				number++
				fmt.Fprintf(b, "\\makebox[2.6em][l]{(%d)}", number)
				latexLine(b, write(line.Relation), latex.Text(p.note(line)))
			}
		}
	}
	b.WriteString(latexEnd)
	return b.Bytes()
}

// HTML writes the lines as one page that needs nothing else.
func (p Polytope) HTML() []byte {
	out := page{
		Title:       p.title(),
		Summary:     facetCounts(p.Districts...),
		Alert:       !p.Complete(),
		Remarks:     p.remarks(),
		Panels:      panelsOf([]string{p.Spec.Description}, p.Spec),
		OneNotation: true,
	}
	c := newComposer(p.Spec.Drawn().Names)
	words, write := p.placeholderWords(), p.latexWriter()
	typeset := func(r district.Relation) pageLine {
		c.latexH.WriteString("$" + write(r) + "$\\par\n")
		return pageLine{H: template.HTML(c.replacer.Replace(words.relation(r)))}
	}
	for _, f := range p.Districts {
		out.Sections = append(out.Sections, pageSection{Heading: p.heading(f), Remarks: p.districtRemarks(f)})
		// What the structure adds is what the reader came for.
		for _, s := range slices.Backward(p.filledSections(f)) {
			section := pageSection{Heading: s.heading()}
			for _, line := range s.lines {
				if line.first || line.Equality {
					section.Classes = append(section.Classes, pageClass{First: typeset(line.Relation), Size: line.size})
					continue
				}
				last := &section.Classes[len(section.Classes)-1]
				last.Others = append(last.Others, typeset(line.Relation))
			}
			out.Sections = append(out.Sections, section)
		}
	}
	return c.render(out)
}
