package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/latex"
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
	fmt.Fprintf(b, "\\hangindent=4em $%s$%s\\par\\smallskip\n", math, note)
}

func latexParagraph(b *bytes.Buffer, text string) {
	fmt.Fprintf(b, "%s\\par\\smallskip\n", latex.Text(text))
}

func latexTuple(entries []string) string { return "(" + strings.Join(entries, `,\allowbreak `) + ")" }

// LaTeX writes the list as a document for pdflatex.
func (l Listing) LaTeX() []byte {
	b := bytes.NewBufferString(latexStart)
	fmt.Fprintf(b, "\\section*{%s}\n%s.\n", latex.Text(l.mark()+Title(l.spec)), latex.Text(l.summary))
	for _, remark := range l.remarks {
		fmt.Fprintln(b, latex.Text(remark))
	}
	latexGraph(b, l.spec)
	number := 0
	for _, s := range l.sections {
		fmt.Fprintf(b, "\\subsection*{%s}\n", s.heading())
		for _, shown := range s.lines {
			note := ""
			if l.Classes && shown.class > 0 {
				note = fmt.Sprintf("(class of %d)", shown.size)
			}
			number++
			fmt.Fprintf(b, "\\makebox[2.6em][l]{(%d)}", number)
			latexLine(b, l.formula(shown).LaTeX(l.spec.Variables), note)
		}
	}
	if len(l.Rays) > 0 {
		l.latexRays(b)
	}
	b.WriteString(latexEnd)
	return b.Bytes()
}

func (l Listing) latexRays(b *bytes.Buffer) {
	fmt.Fprintf(b, "\\subsection*{%s}\n", raysHeading(l.Rays))
	var coordinates []string
	for _, set := range l.coordinates {
		coordinates = append(coordinates, entropy.Information{A: set}.LaTeX(l.spec.Variables))
	}
	latexLine(b, latexTuple(coordinates), "")
	for _, r := range l.shownRays() {
		note := fmt.Sprintf("(class %d, of %d) %s", r.Class, r.size, latex.Text(r.note))
		latexLine(b, latexTuple(r.entries()), note)
	}
}
