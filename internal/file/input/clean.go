package input

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	newlines = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	// The fences of a Markdown code block, and a terminal's colour codes.
	wrapping = regexp.MustCompile("(?m)^```[A-Za-z]*[ \t]*$|\x1b\\[[0-9;]*m")
)

// Clean removes what editors, word processors and PDF viewers add unseen. Line
// ends become \n, every kind of space a plain one, and full-width and
// mathematical letters ordinary ones. Invisible marks go, and accents are
// composed.
func Clean(text string) string {
	if strings.ContainsRune(text, '\r') {
		text = newlines.Replace(text)
	}
	if strings.ContainsAny(text, "`\x1b") {
		text = wrapping.ReplaceAllString(text, "")
	}
	// Most files are plain ASCII, and need no copy.
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || r == dosEnd || r == '\f' }) {
		return text
	}
	return norm.NFC.String(strings.Map(plain, text))
}

// dosEnd is the Ctrl-Z that old programs put at the end of a file.
const dosEnd = 0x1a

// plain returns the ordinary form of a character, or -1 to drop it.
func plain(r rune) rune {
	switch {
	case r == '\u0085', r == '\u2028', r == '\u2029': // next line, and the separators of lines and paragraphs
		return '\n'
	case r == '\f', unicode.Is(unicode.Zs, r):
		return ' '
	case r == dosEnd, r == '\ufeff', r == '\u00ad', r == '\u200b', r == '\u2060', unicode.Is(unicode.Bidi_Control, r):
		// The byte order mark, the soft hyphen, spaces of no width, and marks of direction.
		return -1
	case r >= 0xff01 && r <= 0xff5e, r >= 0x1d400 && r <= 0x1d7ff: // full-width forms; mathematical letters and digits
		folded, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		return folded
	}
	return r
}
