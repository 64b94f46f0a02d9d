package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"slices"
	"strings"
	"sync"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(newPictureTemplate().New("page").Parse(pageSource))
})

// page is what the template shows.
type page struct {
	Title, Summary string
	Alert          bool
	Remarks        []string
	Informations   bool // the notation to start in
	OneNotation    bool // the lines have no second one
	Panels         []panel
	Sections       []pageSection
	Rays           *rayTable
	// These are for a check. Method says how it was made, after the findings.
	Verdicts  []verdictRow
	Districts []districtBox
	Plots     []slackPlot
	Method    []string
	// LaTeX of every relation shown, in the two notations.
	LaTeXH, LaTeXI string
}

// panel is one structure, or a list with no picture.
type panel struct {
	Caption string
	Picture *picture
	Spec    string
}

type pageSection struct {
	Heading string
	Remarks []string
	Classes []pageClass
}

// pageClass is a relation with the others of its class.
type pageClass struct {
	First  pageLine
	Others []pageLine
	Size   int
	Kind   string
	Ray    []rayEntry
}

type pageLine struct{ H, I template.HTML }

type rayEntry struct {
	Coordinate template.HTML
	Value      string
}

type rayTable struct {
	Heading     string
	Coordinates []template.HTML
	Rows        []rayRow
}

type rayRow struct {
	Class  int
	Values []string
	Note   string
}

// composer typesets relations and collects their LaTeX.
type composer struct {
	typesetter
	names []string
	// These have a paragraph for each relation, in joint entropies and in informations.
	latexH, latexI strings.Builder
}

func newComposer(names []string) *composer {
	return &composer{typesetter: newTypesetter(names), names: names}
}

func (c *composer) line(joint, short entropy.Formula) pageLine {
	c.latexH.WriteString("$" + joint.LaTeX(c.names) + "$\\par\n")
	c.latexI.WriteString("$" + short.LaTeX(c.names) + "$\\par\n")
	return pageLine{c.formula(joint), c.formula(short)}
}

func (c *composer) render(p page) []byte {
	p.LaTeXH, p.LaTeXI = c.latexH.String(), c.latexI.String()
	var b bytes.Buffer
	if err := pageTemplate().Execute(&b, p); err != nil {
		panic(err) // the template is fixed, and a buffer takes everything
	}
	return b.Bytes()
}

// panelsOf has a panel for each spec, which is nil for a list.
func panelsOf(captions []string, specs ...*structure.Spec) []panel {
	drawn := slices.DeleteFunc(slices.Clone(specs), func(s *structure.Spec) bool { return s == nil })
	var pictures []*picture
	if len(drawn) > 0 {
		pictures = draw(drawn...)
	}
	panels := make([]panel, len(specs))
	for i, spec := range specs {
		panels[i].Caption = captions[i]
		if spec != nil {
			panels[i].Spec = graph.TOML(spec)
			panels[i].Picture = pictures[0]
			pictures = pictures[1:]
		}
	}
	return panels
}

// HTML writes the list as one page that needs nothing else.
func (l Listing) HTML() []byte {
	p := page{
		Title:        l.mark() + Title(l.spec),
		Summary:      l.summary,
		Alert:        l.stopped,
		Remarks:      l.remarks,
		Informations: l.Informations,
		Panels:       panelsOf([]string{l.spec.Description}, l.spec),
	}
	composer := newComposer(l.spec.Variables)
	for _, s := range l.sections {
		// What the structure adds is what the reader came for, so it goes first.
		if s.familiar() {
			p.Sections = append(p.Sections, composer.section(s))
		} else {
			p.Sections = slices.Insert(p.Sections, 0, composer.section(s))
		}
	}
	if len(l.Rays) > 0 {
		p.Rays = composer.rays(l)
	}
	return composer.render(p)
}

// section gathers each class under its first line.
func (c *composer) section(s section) pageSection {
	out := pageSection{Heading: s.heading()}
	for k, shown := range s.lines {
		line := c.line(shown.joint, shown.short)
		if k > 0 && shown.class > 0 && shown.class == s.lines[k-1].class {
			last := &out.Classes[len(out.Classes)-1]
			last.Others = append(last.Others, line)
		} else {
			out.Classes = append(out.Classes, pageClass{First: line, Size: shown.size})
		}
	}
	return out
}

func (c *composer) rays(l Listing) *rayTable {
	table := &rayTable{Heading: raysHeading(l.Rays)}
	for _, set := range l.coordinates {
		table.Coordinates = append(table.Coordinates, c.information(entropy.Information{A: set}))
	}
	for _, r := range l.shownRays() {
		table.Rows = append(table.Rows, rayRow{Class: r.Class, Values: r.entries(), Note: r.note})
	}
	return table
}

// HTML writes the comparison as one page, with the two graphs side by side.
func (c Comparison) HTML() []byte {
	p := page{
		Title:   c.label(0) + " and " + c.label(1),
		Summary: c.verdict(),
		Remarks: c.remarks(),
		Panels:  panelsOf([]string{c.label(0), c.label(1)}, c.Sides[0].Spec, c.Sides[1].Spec),
	}
	composer := newComposer(c.Variables)
	for i := range c.Sides {
		if len(c.Only(i)) == 0 {
			continue
		}
		out := pageSection{Heading: c.onlyHeading(i)}
		for _, d := range c.Only(i) {
			class := pageClass{First: composer.line(d.Joint(), c.short(d)), Kind: kind(d)}
			for k, set := range c.Coordinates {
				coordinate := composer.information(entropy.Information{A: set})
				class.Ray = append(class.Ray, rayEntry{coordinate, d.Ray[k].String()})
			}
			out.Classes = append(out.Classes, class)
		}
		p.Sections = append(p.Sections, out)
	}
	return composer.render(p)
}
