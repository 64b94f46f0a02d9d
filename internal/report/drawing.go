package report

import (
	"bytes"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/structure"
)

// mostDrawn bounds the edges of a LaTeX picture, whose curves are rows of dots in TeX's memory.
const mostDrawn = 80

// The scale of a LaTeX picture is in points for each pixel.
const (
	largestScale = 0.62
	// Below tinyScale the names need a smaller font, and below smallestScale they do not fit at all.
	tinyScale     = 0.5
	smallestScale = 0.3
	// The picture must fit in this many points of the page.
	latexWidth, latexHeight = 440, 330
)

// latexGraph draws the graph with LaTeX's own picture commands, which need no package.
// A graph that is too large for that is written as text.
func latexGraph(b *bytes.Buffer, spec *structure.Spec) {
	if spec.Graph == nil {
		return
	}
	p := draw(spec)[0]
	scale := min(largestScale, latexWidth/float64(p.Width), latexHeight/float64(p.Height))
	if len(p.Edges) > mostDrawn || scale < smallestScale {
		fmt.Fprintf(b, "\\par\\smallskip Graph: %s.\\par\n", latex.Text(graphText(spec)))
		return
	}
	fmt.Fprintf(b, "\\begin{center}\\setlength{\\unitlength}{%.3fpt}", scale)
	if scale < tinyScale {
		b.WriteString(`\tiny`)
	}
	fmt.Fprintf(b, "\n\\begin{picture}(%d,%d)\n", p.Width, p.Height)

	// In LaTeX, y grows upwards.
	at := func(v r2.Vec) string { return fmt.Sprintf("(%.1f,%.1f)", v.X, float64(p.Height)-v.Y) }
	for _, e := range p.Edges {
		fmt.Fprintf(b, "\\qbezier%s%s%s\n", at(e.tail), at(e.control), at(e.tip))
		// LaTeX's lines have only a few slopes, so the arrowhead is two straight curves.
		for _, wing := range e.wings {
			middle := r2.Scale(0.5, r2.Add(wing, e.tip))
			fmt.Fprintf(b, "\\qbezier%s%s%s\n", at(wing), at(middle), at(e.tip))
		}
	}
	names := latex.Names(spec.Drawn().Names)
	for i, node := range p.Nodes {
		centre := at(r2.Vec{X: float64(node.X), Y: float64(node.Y)})
		fmt.Fprintf(b, "\\put%s{%s}\\put%s{\\makebox(0,0){$%s$}}\n", centre, p.latexShape(node), centre, names[i])
	}
	fmt.Fprintf(b, "\\end{picture}\\par{\\small %s}\\end{center}\n", p.latexKey())
}

func (p *picture) latexShape(node pictureNode) string {
	ring := func(rx, ry int) string { return fmt.Sprintf(`\oval(%d,%d)`, 2*rx, 2*ry) }
	switch {
	case node.Quantum:
		return `\put(0,0){` + ring(p.RX, p.RY) + "}" + ring(p.InnerRX(), p.InnerRY())
	case node.Latent:
		// A dash and its gap are 6 long, and each side has a whole number of them.
		return fmt.Sprintf(`\makebox(0,0){\dashbox{3}(%d,%d){}}`, p.BoxWidth()/6*6, p.BoxHeight()/6*6)
	case node.Setting:
		return fmt.Sprintf(`\makebox(0,0){\framebox(%d,%d){}}`, p.BoxWidth(), p.BoxHeight())
	}
	return ring(p.RX, p.RY)
}

func (p *picture) latexKey() string {
	key := "Observed nodes are round, and latent ones dashed."
	if !p.HasLatents() {
		key = "Every node is observed."
	}
	if p.HasQuantum {
		key += " A double ring marks a quantum node."
	}
	if p.HasSettings {
		key += " A solid box is a setting."
	}
	return key
}
