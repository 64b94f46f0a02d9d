package report

import (
	"bytes"
	"fmt"

	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/marginal/compare"
)

// LaTeX writes the comparison as a document for pdflatex.
func (c Comparison) LaTeX() []byte {
	b := bytes.NewBufferString(latexStart)
	b.WriteString("\\section*{Comparison}\n")
	latexParagraph(b, c.verdict())
	for _, remark := range c.remarks() {
		latexParagraph(b, remark)
	}
	for i, side := range c.Sides {
		if side.Spec != nil && side.Spec.Graph != nil {
			fmt.Fprintf(b, "\\subsection*{The graph of %s}\n", latex.Text(c.label(i)))
			latexGraph(b, side.Spec)
		}
	}

	number := 0
	for i := range c.Sides {
		if len(c.Only(i)) > 0 {
			fmt.Fprintf(b, "\\subsection*{%s}\n", latex.Text(c.onlyHeading(i)))
		}
		for _, d := range c.Only(i) {
			number++
			fmt.Fprintf(b, "\\makebox[2.6em][l]{(%d)}", number)
			latexLine(b, c.short(d).LaTeX(c.Variables), "("+kind(d)+")")
			c.latexRay(b, d)
		}
	}
	return append(b.Bytes(), latexEnd...)
}

func (c Comparison) latexRay(b *bytes.Buffer, d compare.Difference) {
	b.WriteString("{\\small\\leftskip=4em broken by the ray\n")
	for k, set := range c.Coordinates {
		latexEntropy(b, set, c.Variables, d.Ray[k])
	}
	b.WriteString("\\par}\\medskip\n")
}
