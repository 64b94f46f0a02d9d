package report

// Breaking a relation into rows, which TeX does not do in a display.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/causalent/causalent/internal/file/latex"
)

// Widths are in points, for 10-point type.
const (
	// rowWidth leaves room for a number in the 221 points of a column on A4 paper.
	rowWidth  = 202
	quadWidth = 10
)

// joint says how well a row can start at a piece. A lower one is better.
type joint int

const (
	atRelation joint = iota
	atTerm
	atName
	withinName
	nowhere
)

type rowPiece struct {
	latex.Piece
	joint joint
}

// patternSigns has all that a pattern holds besides names and digits. A sign comes before those that it starts with.
var patternSigns = []struct {
	text, math string
	width      float64
	// A row may start at the sign or after it.
	at, after joint
}{
	{" <= ", ` \le `, 13.4, atRelation, nowhere},
	{" >= ", ` \ge `, 13.4, atRelation, nowhere},
	{" = ", ` = `, 13.4, atRelation, nowhere},
	{" + ", ` + `, 12.3, atTerm, nowhere},
	{" ", `\,`, 1.7, nowhere, withinName},
	{"H(", `H(`, 13.1, nowhere, nowhere},
	{"I(", `I(`, 9.1, nowhere, nowhere},
	{"P(", `P(`, 11.8, nowhere, nowhere},
	{"do(", `\mathrm{do}(`, 14.5, nowhere, nowhere},
	{")", `)`, 3.9, nowhere, nowhere},
	{",", `,`, 4.5, nowhere, atName},
	{";", `;`, 4.5, nowhere, atName},
	{"|", `\mid `, 8.4, atName, nowhere},
	{"=", `{=}`, 7.8, nowhere, nowhere},
}

// breaker has the pieces of each name.
type breaker struct{ names [][]latex.Piece }

func newBreaker(names []string) breaker { return breaker{latex.Pieces(names)} }

// rows typesets an entry's pattern, with a note that may be empty. Every row but the first is indented.
func (b breaker) rows(pattern, note string) []string {
	var f filler
	f.place(b.pieces(pattern), atRelation)
	if note != "" {
		text := latex.Piece{Math: `\quad\text{` + note + `}`, Width: quadWidth + latex.TextWidth(note)}
		f.place([]rowPiece{{text, atTerm}}, atTerm)
	}
	return append(f.rows, f.row)
}

func (b breaker) pieces(pattern string) (out []rowPiece) {
	next := nowhere
	for pattern != "" {
		var size int
		out, size, next = b.appendFirst(out, pattern, next)
		pattern = pattern[size:]
	}
	return out
}

// appendFirst adds the sign, name or digit that a pattern starts with, where the piece before it offers a joint.
// It returns how many bytes that took, and the joint that it offers in turn.
func (b breaker) appendFirst(out []rowPiece, pattern string, offered joint) ([]rowPiece, int, joint) {
	for _, sign := range patternSigns {
		if strings.HasPrefix(pattern, sign.text) {
			piece := rowPiece{latex.Piece{Math: sign.math, Width: sign.width}, min(sign.at, offered)}
			return append(out, piece), len(sign.text), sign.after
		}
	}
	first, size := utf8.DecodeRuneInString(pattern)
	if first < firstPlaceholder {
		const digitWidth = 5
		digit := rowPiece{latex.Piece{Math: string(first), Width: digitWidth}, offered}
		// Only a number that is longer than a row is ever broken.
		if size < len(pattern) && unicode.IsDigit(rune(pattern[size])) {
			return append(out, digit), size, withinName
		}
		return append(out, digit), size, nowhere
	}
	for _, piece := range b.names[first-firstPlaceholder] {
		out = append(out, rowPiece{piece, offered})
		offered = withinName
	}
	return out, size, nowhere
}

// filler fills rows from the left.
type filler struct {
	rows  []string
	row   string
	width float64
}

// place keeps some pieces together if a row can hold them, and otherwise parts them at the joints of a level.
func (f *filler) place(pieces []rowPiece, level joint) {
	width := 0.0
	for _, piece := range pieces {
		width += piece.Width
	}
	// A row that starts within a term is indented further.
	indent, indentWidth := `\quad`, float64(quadWidth)
	if pieces[0].joint > atTerm {
		indent, indentWidth = `\qquad\quad`, 3*quadWidth
	}

	switch {
	case f.width+width <= rowWidth:
	case f.row != "" && (indentWidth+width <= rowWidth || level == nowhere):
		f.startRow(indent, indentWidth)
	case level < nowhere:
		// A long side or term starts on a row of its own, where the reader looks for it.
		if f.row != "" && pieces[0].joint <= atTerm {
			f.startRow(indent, indentWidth)
		}
		f.placeParts(pieces, level)
		return
	}
	// A space ends the indent's command.
	if strings.HasSuffix(f.row, "quad") && !strings.HasPrefix(pieces[0].Math, " ") {
		f.row += " "
	}
	for _, piece := range pieces {
		f.row += piece.Math
	}
	f.width += width
}

func (f *filler) placeParts(pieces []rowPiece, level joint) {
	for len(pieces) > 0 {
		end := 1 + slices.IndexFunc(pieces[1:], func(p rowPiece) bool { return p.joint <= level })
		if end == 0 {
			end = len(pieces)
		}
		f.place(pieces[:end], level+1)
		pieces = pieces[end:]
	}
}

// startRow does nothing if the row has only its indent so far.
func (f *filler) startRow(indent string, width float64) {
	if f.row != indent {
		f.rows = append(f.rows, f.row)
		f.row, f.width = indent, width
	}
}
