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

// latexGraph draws the graph with LaTeX's own picture commands, which need no package.
func latexGraph(b *bytes.Buffer, spec *structure.Spec) {
	if spec.Graph == nil {
		return
	}
	p := draw(spec)[0]
	unit := min(0.62, 440/float64(p.Width), 330/float64(p.Height))
	if len(p.Edges) > mostDrawn || unit < 0.3 {
		fmt.Fprintf(b, "\\par\\smallskip Graph: %s.\\par\n", latex.Text(graphText(spec)))
		return
	}
	at := func(v r2.Vec) string { return fmt.Sprintf("(%.1f,%.1f)", v.X, float64(p.Height)-v.Y) }
	fmt.Fprintf(b, "\\begin{center}\\setlength{\\unitlength}{%.3fpt}%s\n\\begin{picture}(%d,%d)\n", unit, map[bool]string{true: `\tiny`}[unit < 0.5], p.Width, p.Height)
	for _, e := range p.Edges {
		fmt.Fprintf(b, "\\qbezier%s%s%s\n", at(e.curve[0]), at(e.curve[1]), at(e.head[0]))
		for _, wing := range e.head[1:] {
			fmt.Fprintf(b, "\\qbezier%s%s%s\n", at(wing), at(r2.Scale(0.5, r2.Add(wing, e.head[0]))), at(e.head[0]))
		}
	}
	names := latex.Names(spec.Drawn().Names)
	for i, node := range p.Nodes {
		ring := func(rx, ry int) string { return fmt.Sprintf(`\oval(%d,%d)`, 2*rx, 2*ry) }
		shape := ring(p.RX, p.RY)
		switch {
		case node.Quantum:
			shape = `\put(0,0){` + shape + "}" + ring(p.InnerRX(), p.InnerRY())
		case node.Latent:
			shape = fmt.Sprintf(`\makebox(0,0){\dashbox{3}(%d,%d){}}`, p.BoxWidth()/6*6, p.BoxHeight()/6*6)
		case node.Setting:
			shape = fmt.Sprintf(`\makebox(0,0){\framebox(%d,%d){}}`, p.BoxWidth(), p.BoxHeight())
		}
		centre := at(r2.Vec{X: float64(node.X), Y: float64(node.Y)})
		fmt.Fprintf(b, "\\put%s{%s}\\put%s{\\makebox(0,0){$%s$}}\n", centre, shape, centre, names[i])
	}
	key := "Observed nodes are round, and latent ones dashed."
	if p.HasQuantum {
		key += " A double ring marks a quantum node."
	}
	if p.HasSettings {
		key += " A solid box is a setting."
	}
	fmt.Fprintf(b, "\\end{picture}\\par{\\small %s}\\end{center}\n", key)
}
