package report

// Results as the web page shows them. The page's protocol.ts declares the same fields.

import (
	"html"
	"html/template"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// ListView is a typeset list, with the lines that the structure adds first.
type ListView struct {
	Title    string        `json:"title"`
	Summary  string        `json:"summary"`
	Complete bool          `json:"complete"`
	Remarks  []string      `json:"remarks"`
	Sections []sectionView `json:"sections"`
}

type sectionView struct {
	Heading string     `json:"heading"`
	Kind    string     `json:"kind"`
	Total   int        `json:"total"`
	Lines   []lineView `json:"lines"`
}

type lineView struct {
	Text         string        `json:"text"`
	Entropies    template.HTML `json:"entropies"`
	Informations template.HTML `json:"informations"`
	Nodes        []string      `json:"nodes"`
	Class        int           `json:"class"`
	ClassSize    int           `json:"classSize"`
}

// viewOrder has the kinds of section, from the one that a reader came for.
var viewOrder = []string{kindCausal, kindOpen, kindEquality, kindShannon}

// View typesets at most so many lines of each section.
func (l Listing) View(most int) ListView {
	view := ListView{
		Title:    l.mark() + Title(l.spec),
		Summary:  l.summary,
		Complete: !l.stopped,
		Remarks:  neverNull(l.remarks),
		Sections: []sectionView{},
	}
	typeset := newTypesetter(l.spec.Variables)
	drawn := l.spec.Drawn().Names
	for _, s := range l.sections {
		out := sectionView{Heading: s.heading(), Kind: s.kind, Total: s.total}
		for _, shown := range s.lines[:min(len(s.lines), most)] {
			out.Lines = append(out.Lines, lineView{
				Text:         shown.joint.Text(l.spec.Variables),
				Entropies:    typeset.formula(shown.joint),
				Informations: typeset.formula(shown.short),
				Nodes:        l.spec.Origins(model.Mentioned(shown.joint.Relation())).Names(drawn),
				Class:        shown.class,
				ClassSize:    shown.size,
			})
		}
		view.Sections = append(view.Sections, out)
	}
	slices.SortStableFunc(view.Sections, func(a, b sectionView) int {
		return slices.Index(viewOrder, a.Kind) - slices.Index(viewOrder, b.Kind)
	})
	return view
}

// ProofView is a typeset proof, or the remark that there is none.
type ProofView struct {
	Proved  bool      `json:"proved"`
	Remarks []string  `json:"remarks"`
	Sums    []sumView `json:"sums"`
}

type sumView struct {
	Claim template.HTML `json:"claim"`
	Steps []stepView    `json:"steps"`
}

type stepView struct {
	Term   template.HTML `json:"term"`
	Reason string        `json:"reason"`
}

// htmlDialect writes markup, in which every name is escaped.
func htmlDialect(names []string) dialect {
	typeset, plain := newTypesetter(names), textDialect(names)
	return dialect{
		formula:     func(f entropy.Formula) string { return string(typeset.formula(f)) },
		information: func(m entropy.Information) string { return string(typeset.information(m)) },
		set:         func(s entropy.Set) string { return html.EscapeString(plain.set(s)) },
		text:        html.EscapeString,
		times:       "&#8239;",
		minus:       "−",
		ge:          "≥",
	}
}

// View typesets the proofs.
func (v Verdict) View() ProofView {
	view := ProofView{Sums: []sumView{}}
	switch {
	case v.Verdict == nil:
		view.Remarks = []string{v.noConstant(), v.assumptions().Text}
		return view
	case !v.proved():
		view.Remarks = []string{v.meaning(), v.assumptions().Text}
		return view
	case v.Best != nil:
		view.Remarks = []string{v.bestConstant()}
	}
	outer, inner := v.dialects(htmlDialect)
	plain := textDialect(v.Variables)
	view.Proved = true
	view.Remarks = append(view.Remarks, v.preamble(plain)...)
	for _, p := range v.Proofs {
		claim := outer.sum(p.Claim.Joint().Summands, p.Scale.Big()) + "&nbsp;≥&nbsp;0"
		sum := sumView{Claim: template.HTML(claim), Steps: []stepView{}}
		for _, s := range p.Steps {
			sum.Steps = append(sum.Steps, stepView{template.HTML(v.term(inner, s)), v.reason(plain, s)})
		}
		view.Sums = append(view.Sums, sum)
	}
	return view
}

// Place is where a node is drawn, in pixels, and its name with any subscript apart.
type Place struct {
	X     int    `json:"x"`
	Y     int    `json:"y"`
	Stem  string `json:"stem"`
	Index string `json:"index"`
}

// Places returns the picture's size, and the place of each node as written.
func Places(spec *structure.Spec) (width, height int, places []Place) {
	p := draw(spec)[0]
	for _, node := range p.Nodes {
		places = append(places, Place{node.X, node.Y, node.Label, node.Index})
	}
	return p.Width, p.Height, places
}
