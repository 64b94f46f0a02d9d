package latex

// How wide names are in print, so that a formula can be broken into lines before TeX sees it.

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Piece is some mathematics that stays on one line.
type Piece struct {
	Math string
	// Width is in points, and is never less than the true one in 10-point Computer Modern.
	Width float64
}

// widestPiece is about half a column of a two-column page, in points.
const widestPiece = 130

// Pieces returns each name as Names does, with its width. A name that may not fit on a line comes in several pieces.
func Pieces(names []string) [][]Piece {
	out := make([][]Piece, len(names))
	for i, math := range Names(names) {
		name := names[i]
		width := wordWidth(name)
		if m := indexed().FindStringSubmatch(name); m != nil && strings.Contains(math, "_{") {
			const subscriptScale = 0.85
			width = wordWidth(m[1]) + subscriptScale*wordWidth(m[2]+m[3]) + 0.5
		}
		out[i] = []Piece{{math, width}}
		if width > widestPiece {
			out[i] = cut(name)
		}
	}
	return out
}

// cut sets a long name as text, word by word. Only a word that is too long itself is cut.
func cut(name string) (pieces []Piece) {
	if !unquoted().MatchString(name) {
		name = "“" + name + "”"
	}
	start, width := 0, 0.0
	for at, r := range name {
		endsWord := at > start && strings.ContainsRune(" _", rune(name[at-1]))
		if endsWord || width+characterWidth(r) > widestPiece {
			pieces = append(pieces, Piece{`\text{` + Text(name[start:at]) + `}`, width})
			start, width = at, 0
		}
		width += characterWidth(r)
	}
	return append(pieces, Piece{`\text{` + Text(name[start:]) + `}`, width})
}

// capitalWidths has those of A to Z in math mode, which most names are.
var capitalWidths = [26]float64{
	7.6, 8.1, 7.9, 8.6, 8, 7.9, 7.9, 9.2, 5.2, 6.6, 9.3, 6.9, 10.8,
	9.2, 8, 7.9, 8, 7.7, 6.8, 7.3, 8, 8.1, 10.9, 9.1, 8.1, 7.6,
}

// wordWidth is the width of what word returns.
func wordWidth(s string) float64 {
	switch {
	case s == "m" || s == "w":
		return 8.8
	case len(s) == 1 && unicode.IsUpper(rune(s[0])):
		return capitalWidths[s[0]-'A']
	case len(s) == 1 && unicode.IsLower(rune(s[0])):
		return 6.1
	case !unquoted().MatchString(s):
		return TextWidth("“" + s + "”")
	}
	return TextWidth(s)
}

// TextWidth is the width of what Text returns.
func TextWidth(s string) (width float64) {
	for _, r := range s {
		width += characterWidth(r)
	}
	return width
}

func characterWidth(r rune) float64 {
	const (
		widestLetter = 10.9
		codePoint    = 62 // as in [U+1F600]
	)
	switch {
	case strings.ContainsRune("fijl.,:;!'", r):
		return 3.2
	case strings.ContainsRune("Irst ()", r):
		return 4
	case r >= '0' && r <= '9' || strings.ContainsRune("acegoz_“”", r):
		return 5.1
	case r >= 'a' && r <= 'z' && r != 'm' && r != 'w':
		return 5.7
	case r < unicode.MaxASCII && r != 'M' && r != 'W':
		return 8.4
	case strings.HasPrefix(character(r), "{[}U+"):
		return codePoint
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII {
		return max(characterWidth(parts[0]), 5.1)
	}
	return widestLetter
}
