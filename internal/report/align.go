package report

// The format align: a LaTeX fragment that needs only amsmath.

import (
	"bytes"
	"cmp"
	"io"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/latex"
	"github.com/causalent/causalent/internal/format/polyfile"
)

// mostAligned bounds the rows of one environment, which TeX holds whole in its memory.
const mostAligned = 200

const alignStopped = Incomplete + ": the run was stopped. Every line below is valid, but some may be missing."

// WriteAlign writes a numbered row for each relation, with the causal ones first. Only the headings and the mark
// of a partial list are printed beside them; the rest is in comments.
func (o Outline) WriteAlign(w io.Writer) error {
	a := alignWriter{breaker: newBreaker(o.names)}
	a.comment(o.before...)
	a.WriteString("% This needs \\usepackage{amsmath}, and fits a column of a two-column article.\n")
	a.WriteString("\\par\\begingroup\\allowdisplaybreaks\\raggedright\n")
	if o.stopped {
		a.paragraph(`\textbf{` + alignStopped + `}`)
	}
	err := a.blocks(w, o.blocks)
	if err != nil {
		a.paragraph(`\textbf{` + polyfile.BreaksOff + `}`)
	}
	a.comment(o.after...)
	a.WriteString("\\par\\endgroup\n")
	return cmp.Or(drain(w, &a.Buffer), err)
}

type alignWriter struct {
	bytes.Buffer
	breaker breaker
	// rows counts those of the open environment, and is 0 if there is none.
	rows int
}

func (a *alignWriter) blocks(w io.Writer, blocks []block) error {
	for _, b := range blocks {
		a.comment(b.comments...)
		for _, p := range b.causalFirst() {
			// In print, a count in brackets would pass for the number of a row.
			a.comment(p.heading)
			a.paragraph(p.title + ":")
			err := p.each(func(e entry) error {
				a.relation(e)
				return drain(w, &a.Buffer)
			})
			a.closeEnvironment()
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// comment escapes its lines, so that they stay text if the user takes the % away.
func (a *alignWriter) comment(lines ...string) {
	for _, line := range lines {
		a.WriteString("% " + latex.Text(input.OneLine(line)) + "\n")
	}
}

func (a *alignWriter) paragraph(text string) { a.WriteString(`\par ` + text + "\n") }

func (a *alignWriter) relation(e entry) {
	if a.rows >= mostAligned {
		a.closeEnvironment()
	}
	if a.rows == 0 {
		a.WriteString("\\begin{align}\n")
	} else {
		a.WriteString(" \\\\\n")
	}
	rows := a.breaker.rows(e.pattern(), e.classNote())
	// The star keeps a relation in one column, unless it is so long that it might not fit.
	const mostTogether = 12
	lineEnd := ` \notag\\*`
	if len(rows) > mostTogether {
		lineEnd = ` \notag\\`
	}
	a.WriteString("  &" + strings.Join(rows, lineEnd+"\n  &"))
	a.rows += len(rows)
}

func (a *alignWriter) closeEnvironment() {
	if a.rows > 0 {
		a.WriteString("\n\\end{align}\n")
	}
	a.rows = 0
}
