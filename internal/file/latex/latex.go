// Package latex writes users' text so that pdflatex prints it as text, with
// only the packages amsmath and amssymb.
package latex

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/causalent/causalent/internal/file/input"
)

// Signs that mean something to TeX, or that its text fonts lack.
var signs = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\^{}`, '~': `\~{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': `\texttt{\char18}`, '-': `{-}`, '[': `{[}`, ']': `{]}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '–': `--`, '—': `---`, '’': `'`, '‘': "`", '“': "``", '”': `''`,
}

// symbols are the characters that exist only in math mode.
var symbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ϵ': `\epsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'µ': `\mu`, 'ν': `\nu`,
	'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`,
	'φ': `\varphi`, 'ϕ': `\phi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'ο': `\mathrm{o}`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'Α': `\mathrm{A}`, 'Β': `\mathrm{B}`, 'Ε': `\mathrm{E}`, 'Ζ': `\mathrm{Z}`, 'Η': `\mathrm{H}`,
	'Ι': `\mathrm{I}`, 'Κ': `\mathrm{K}`, 'Μ': `\mathrm{M}`, 'Ν': `\mathrm{N}`, 'Ο': `\mathrm{O}`,
	'Ρ': `\mathrm{P}`, 'Τ': `\mathrm{T}`, 'Χ': `\mathrm{X}`,
	'→': `\to`, '←': `\leftarrow`, '↔': `\leftrightarrow`, '≤': `\le`, '≥': `\ge`,
	'−': `-`, '×': `\times`, '⊥': `\perp`,
}

// accents are TeX's commands for combining marks, by their code points.
var accents = map[rune]string{
	0x300: "`", 0x301: `'`, 0x302: `^`, 0x303: `~`, 0x304: `=`, 0x306: `u`, 0x307: `.`, 0x308: `"`,
	0x30a: `r`, 0x30b: `H`, 0x30c: `v`, 0x323: `d`, 0x327: `c`,
}

// Text returns s for use in text mode. A character that pdflatex has no glyph
// for is printed as its code point.
func Text(s string) string {
	var out strings.Builder
	for _, r := range s {
		out.WriteString(character(r))
	}
	return out.String()
}

func character(r rune) string {
	switch {
	case signs[r] != "":
		return signs[r]
	case symbols[r] != "":
		return `\ensuremath{` + symbols[r] + `}`
	case r >= ' ' && r < 0x7f:
		return string(r)
	}
	// A letter of ASCII with one accent is put together from the two.
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] < utf8.RuneSelf && accents[parts[1]] != "" {
		return `\` + accents[parts[1]] + `{` + character(parts[0]) + `}`
	}
	return fmt.Sprintf(`{[}U+%04X{]}`, r)
}

var indexed = input.Pattern(`^(\pL)(?:_([\pL0-9]+)|([0-9]+))$`)

// Names returns the names for use in math mode. X_1 and X1 get a subscript,
// unless two names would then look alike.
func Names(names []string) []string {
	out := make([]string, len(names))
	uses := map[string]int{}
	for i, name := range names {
		out[i] = word(name)
		if m := indexed().FindStringSubmatch(name); m != nil {
			out[i] = word(m[1]) + "_{" + word(m[2]+m[3]) + "}"
		}
		uses[out[i]]++
	}
	for i, name := range names {
		if uses[out[i]] > 1 {
			out[i] = `\text{` + Text(name) + `}`
		}
	}
	return out
}

var (
	plain    = input.Pattern(`^([A-Za-z]|[0-9]+)$`)
	unquoted = input.Pattern(`^[\pL\pM\pN_]+$`)
)

// word returns a name or a subscript for math mode. One that has spaces or signs is set in quotes.
func word(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case plain().MatchString(s):
		return s
	case !unquoted().MatchString(s):
		return "\\text{``{}" + Text(s) + "{}''}"
	case size == len(s) && symbols[r] != "":
		return "{" + symbols[r] + "}"
	}
	return `\text{` + Text(s) + `}`
}
