package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/latex"
	"github.com/causalent/causalent/shannon"
)

// Each relation is a paragraph of inline mathematics, which TeX breaks after a
// + or a relation sign wherever the line ends.
const (
	latexStart = `\documentclass{article}
\usepackage{amsmath,amssymb}
\addtolength{\textwidth}{4cm}\addtolength{\hoffset}{-2cm}
\addtolength{\textheight}{4cm}\addtolength{\voffset}{-2cm}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright
`
	latexEnd = "\\end{document}\n"
)

func latexLine(b *bytes.Buffer, math, note string) {
	if note != "" {
		note = `\quad{\small ` + note + `}`
	}
	fmt.Fprintf(b, "\\hangindent=2em $%s$%s\\par\\smallskip\n", math, note)
}

func latexTuple(entries []string) string { return "(" + strings.Join(entries, `,\allowbreak `) + ")" }

// LaTeX writes a cone as a document for pdflatex.
func LaTeX(c *shannon.Cone, o Options) []byte {
	b := bytes.NewBufferString(latexStart)
	fmt.Fprintf(b, "\\section*{%s}\n%s.\n", latex.Text(mark(c)+Title(c.Spec)), latex.Text(Counts(c)))
	for _, remark := range remarks(c, o) {
		fmt.Fprintln(b, latex.Text(remark))
	}
	for _, s := range sections(c, o) {
		fmt.Fprintf(b, "\\subsection*{%s}\n", s.heading())
		for _, l := range s.lines {
			note := ""
			if o.Classes && l.class > 0 {
				note = fmt.Sprintf("(class of %d)", l.size)
			}
			latexLine(b, l.formula(o).LaTeX(c.Spec.Variables), note)
		}
	}
	if len(o.Rays) > 0 {
		fmt.Fprintf(b, "\\subsection*{%s}\n", raysHeading(o.Rays))
		var coordinates []string
		for _, set := range c.Spec.Keep {
			coordinates = append(coordinates, entropy.Information{A: set}.LaTeX(c.Spec.Variables))
		}
		latexLine(b, latexTuple(coordinates), "")
		for _, r := range shownRays(o) {
			latexLine(b, latexTuple(r.entries()), fmt.Sprintf("(class %d, of %d)", r.Class, r.size))
		}
	}
	b.WriteString(latexEnd)
	return b.Bytes()
}
