package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/project/packed"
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
	Facets       *big.Int                  `json:"facets"`
	Classes      int                       `json:"classes"`
	Equalities   []probabilityRelationJSON `json:"equalities"`
	Inequalities []facetJSON               `json:"inequalities"`
}

type facetJSON struct {
	Kind  string `json:"kind"`
	Class int    `json:"class"`
	probabilityRelationJSON
}

// inequalitiesJSON is how encode writes a district's empty list of them.
// A string has no line break, so it cannot hold this.
const inequalitiesJSON = "\n      \"inequalities\": []"

// WriteJSON writes the lines for programs. A list that breaks off is left open, so that no program takes it for whole.
func (p Polytope) WriteJSON(ctx context.Context, w io.Writer) error {
	words := numberedWords(p.Spec)
	frame := strings.Split(string(encode(p.outlineJSON())), inequalitiesJSON)
	b := bytes.NewBufferString(frame[0])
	e := json.NewEncoder(b)
	e.SetEscapeHTML(false)
	const indent = "        "
	e.SetIndent(indent, "  ")
	for i, f := range p.Districts {
		b.WriteString(strings.TrimSuffix(inequalitiesJSON, "]"))
		separator, end := "\n", "]"
		err := p.eachLine(ctx, f, p.inequalityHeads(f), func(line probabilityLine) error {
			relation := words.relationJSON(line.Relation)
			if line.class > 0 {
				relation.ClassSize = line.size.Big()
			}
			b.WriteString(separator + indent)
			separator, end = ",\n", "\n      ]"
			if err := e.Encode(facetJSON{line.kind, line.class, relation}); err != nil {
				return err
			}
			b.Truncate(b.Len() - len("\n"))
			return drain(w, b)
		})
		if err != nil {
			return cmp.Or(put(w, []byte("\n"+polyfile.BreaksOff+"\n")), err)
		}
		b.WriteString(end + frame[i+1])
	}
	return drain(w, b)
}

func (p Polytope) inequalityHeads(f *polytope.Facets) (heads []probabilityLine) {
	for _, s := range p.sections(f)[1:] {
		heads = append(heads, s.heads...)
	}
	return heads
}

// outlineJSON has all but the inequalities.
func (p Polytope) outlineJSON() polytopeJSON {
	words := numberedWords(p.Spec)
	doc := polytopeJSON{
		header:      header{"causalent-polytope", 1},
		Name:        p.Spec.Name,
		Complete:    p.Complete(),
		Assumptions: assumptionsIn(AssumedOfProbabilities(p.Spec), p.Spec),
		Districts:   []districtFacetsJSON{},
	}
	for _, f := range p.Districts {
		own := districtFacetsJSON{
			Nodes:        words.nodeList(f.Nodes),
			Given:        words.nodeList(f.Given),
			Outcomes:     map[string]int{},
			Exact:        f.Exact && !f.Quantum && f.Complete,
			Complete:     f.Complete,
			Facets:       f.Count().Big(),
			Equalities:   []probabilityRelationJSON{},
			Inequalities: []facetJSON{},
		}
		if f.Complete {
			own.Classes = len(f.Classes)
		}
		for _, v := range slices.Concat(f.Nodes, f.Given) {
			own.Outcomes[words.names[v]] = len(words.labels[v])
		}
		for _, line := range p.sections(f)[0].heads {
			own.Equalities = append(own.Equalities, words.relationJSON(line.Relation))
		}
		doc.Districts = append(doc.Districts, own)
	}
	return doc
}

// WriteIne writes the product of the districts' polytopes for cddlib and lrslib, with a column for each probability.
func (p Polytope) WriteIne(ctx context.Context, w io.Writer) error {
	words := numberedWords(p.Spec)
	var d polyfile.Document
	d.Comments = slices.Concat([]string{p.headline()}, p.remarks())
	var columns [][]int
	for _, f := range p.Districts {
		d.Comments = slices.Concat(d.Comments, []string{p.heading(f)}, p.districtRemarks(f))
		own := []int{0}
		for _, term := range cellTerms(f) {
			d.Variables = append(d.Variables, words.term(f.District, term))
			own = append(own, len(d.Variables))
		}
		columns = append(columns, own)

		inequalities := f.Count()
		if p.Classes {
			inequalities = exact.NewInt(int64(len(f.Classes)))
		}
		for range f.Equalities {
			d.MoreCount = d.MoreCount.Add(exact.One)
			d.MoreEqualities = append(d.MoreEqualities, d.MoreCount)
		}
		d.MoreCount = d.MoreCount.Add(inequalities)
	}
	d.Comments = append(d.Comments, Columns(d.Variables)...)
	d.More = func(write func(exact.Row) error) error {
		for i, f := range p.Districts {
			heads := append(p.sections(f)[0].heads, p.inequalityHeads(f)...)
			renamed := func(line probabilityLine) error { return write(line.Row.Rename(columns[i])) }
			if err := p.eachLine(ctx, f, heads, renamed); err != nil {
				return err
			}
		}
		return nil
	}
	return d.WriteIne(w)
}

// placeholderWords lets the plain text be written with one private letter for each name,
// and so turned into markup without touching a name.
func (p Polytope) placeholderWords() vocabulary {
	return vocabulary{newTypesetter(p.Spec.Drawn().Names).placeholders, NumberedValues(p.Spec)}
}

// latexWriter returns a function that writes the relations of one district for math mode.
func (p Polytope) latexWriter() func(district.Relation) string {
	words := p.placeholderWords().writer()
	// Within a probability, = is no relation sign, and must not break the line.
	pairs := []string{" <= ", ` \le `, " >= ", ` \ge `, " = ", " = ", "=", "{=}", "|", `\,|\,`, "do(", `\mathrm{do}(`}
	for i, name := range latex.Names(p.Spec.Drawn().Names) {
		pairs = append(pairs, words.names[i], "{"+name+"}")
	}
	replacer := strings.NewReplacer(pairs...)
	return func(r district.Relation) string { return replacer.Replace(words.relation(r)) }
}

// WriteLaTeX writes the lines as a document for pdflatex.
func (p Polytope) WriteLaTeX(ctx context.Context, w io.Writer) error {
	b := bytes.NewBufferString(latexStart)
	fmt.Fprintf(b, "\\section*{%s}\n%s.\n", latex.Text(p.title()), latex.Text(facetCounts(p.Districts...)))
	for _, remark := range p.remarks() {
		fmt.Fprintln(b, latex.Text(remark))
	}
	latexGraph(b, p.Spec)
	number := 0
	for _, f := range p.Districts {
		write := p.latexWriter()
		fmt.Fprintf(b, "\\subsection*{%s}\n", latex.Text(p.heading(f)))
		latexParagraph(b, strings.Join(p.districtRemarks(f), " "))
		for _, s := range p.filledSections(f) {
			fmt.Fprintf(b, "\\subsubsection*{%s}\n", s.heading())
			err := p.eachLine(ctx, f, s.heads, func(line probabilityLine) error {
				number++
				fmt.Fprintf(b, "\\makebox[2.6em][l]{(%d)}", number)
				latexLine(b, write(line.Relation), latex.Text(p.note(line)))
				return drain(w, b)
			})
			if err != nil {
				latexParagraph(b, polyfile.BreaksOff)
				b.WriteString(latexEnd)
				return cmp.Or(drain(w, b), err)
			}
		}
	}
	b.WriteString(latexEnd)
	return drain(w, b)
}

// WriteHTML writes the lines as one page that needs nothing else. A page is held whole, so of a list
// that is too long for that it has only the classes, and says so.
func (p Polytope) WriteHTML(ctx context.Context, w io.Writer) error {
	p.Classes = p.Classes || slices.ContainsFunc(p.Districts, func(f *polytope.Facets) bool {
		return !packed.Holds(f.Count())
	})
	out := page{
		Title:       p.title(),
		Summary:     facetCounts(p.Districts...),
		Alert:       !p.Complete(),
		Remarks:     p.remarks(),
		Panels:      panelsOf([]string{p.Spec.Description}, p.Spec),
		OneNotation: true,
	}
	c := newComposer(p.Spec.Drawn().Names)
	for _, f := range p.Districts {
		words, write := p.placeholderWords().writer(), p.latexWriter()
		typeset := func(r district.Relation) pageLine {
			c.latexH.WriteString("$" + write(r) + "$\\par\n")
			return pageLine{H: template.HTML(c.replacer.Replace(words.relation(r)))}
		}
		out.Sections = append(out.Sections, pageSection{Heading: p.heading(f), Remarks: p.districtRemarks(f)})
		// What the structure adds is what the reader came for.
		for _, s := range slices.Backward(p.filledSections(f)) {
			section := pageSection{Heading: s.heading()}
			err := p.eachLine(ctx, f, s.heads, func(line probabilityLine) error {
				if line.first || line.Equality {
					// A size past a word is left out, as an equality's is.
					size, _ := line.size.Int64()
					section.Classes = append(section.Classes, pageClass{First: typeset(line.Relation), Size: int(size)})
					return nil
				}
				last := &section.Classes[len(section.Classes)-1]
				last.Others = append(last.Others, typeset(line.Relation))
				return nil
			})
			if err != nil {
				return err
			}
			out.Sections = append(out.Sections, section)
		}
	}
	return put(w, c.render(out))
}
