package entropy

// How relations are written in papers and for other provers.

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	quotedName  = input.Pattern(`"(?:[^"\\]|\\.)*"`)
	environment = input.Pattern(`^(?:\\(?:begin|end)\{[a-zA-Z*]+\}|\\\[|\\\]|\$\$|%.*)$`)

	// texToken matches one piece of LaTeX. fromTeX refers to its groups by number.
	texToken = input.Pattern(strings.Join([]string{
		`"(?:[^"\\]|\\.)*"`, // a quoted name, which stays whole
		`[#%].*`,            // a comment
		`\\(?:label|tag)\{[^{}]*\}`,
		`\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}`,            // groups 1 and 2
		`\\(?:mathrm|operatorname|text|mathit)\{(\w+)\}`, // group 3
		`_\{(\w+)\}`,                                     // group 4
		`\{([:;])\}`,                                     // group 5
		`\\[a-zA-Z]+|\\.|[&$~]`,                          // any other command or sign
	}, "|"))
)

// texWords has the plain text for each command. Those that only affect layout have none.
var texWords = map[string]string{
	`\le`: "<=", `\leq`: "<=", `\leqslant`: "<=",
	`\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=",
	`\mid`: "|", `\vert`: "|", `\colon`: ":", `\cdot`: "*", `\times`: "*",
	`\to`: "->", `\rightarrow`: "->", `\leftrightarrow`: "<->",

	`\left`: "", `\right`: "", `\middle`: "", `\big`: "", `\bigl`: "", `\bigr`: "",
	`\nonumber`: "", `\notag`: "", `\quad`: "", `\qquad`: "",
	`\,`: "", `\;`: "", `\:`: "", `\!`: "", `\ `: "", `\\`: "", `&`: "", `$`: "", `~`: "",
}

// isTeXFraming reports whether a line that is not empty is a LaTeX comment, or only
// begins or ends an environment. Its first byte spares most lines the pattern.
func isTeXFraming(line string) bool {
	return strings.IndexByte(`\$%`, line[0]) >= 0 && environment().MatchString(line)
}

// fromTeX rewrites the LaTeX that relations are usually set in. Any other stays,
// and is an error.
func fromTeX(text string) string {
	if !strings.ContainsAny(text, `\&${`) {
		return text
	}
	return texToken().ReplaceAllStringFunc(text, func(token string) string {
		if plain, known := texWords[token]; known {
			return " " + plain + " "
		}
		m := texToken().FindStringSubmatch(token)
		numerator, denominator, word, subscript, separator := m[1], m[2], m[3], m[4], m[5]
		switch {
		case numerator != "":
			return " " + numerator + "/" + denominator + " "
		case word != "":
			return word
		case subscript != "":
			return "_" + subscript
		case separator != "":
			return separator
		case token[0] == '%' || strings.HasPrefix(token, `\label{`) || strings.HasPrefix(token, `\tag{`):
			return ""
		}
		return token
	})
}

// isChain reports whether a text has the form of a Markov chain, as in X/Y/Z.
func isChain(text string) bool {
	if strings.Contains(text, `"`) {
		text = quotedName().ReplaceAllString(text, "")
	}
	text, _, _ = strings.Cut(text, "#")
	return !strings.ContainsAny(text, "=≤≥") && strings.ContainsAny(text, "/>→↔") && !quantityStart().MatchString(text)
}

// In a Markov chain no bracket follows a name.
var quantityStart = input.Pattern(`[\pL\pN]\s*\(`)

// group reads a part of a Markov chain: a set, which may be in brackets or braces.
func (p *parser) group() (Set, error) {
	for _, pair := range [][2]string{{"(", ")"}, {"{", "}"}, {`\{`, `\}`}} {
		if !p.Take(pair[0]) {
			continue
		}
		set, err := p.set()
		if err == nil && !p.Take(pair[1]) {
			err = p.Expected(pair[1])
		}
		return set, err
	}
	return p.set()
}

// chain returns the sum of the informations that a Markov chain makes 0: that of each
// part with all before it, given the one just before. None is ever negative, so the
// sum is 0 only if each is.
func (p *parser) chain() (sum, error) {
	last, err := p.group()
	if err != nil {
		return nil, err
	}
	total := sum{}
	past := last
	parts := 1
	for p.Take("/", "->", "→", "<->", "↔") {
		next, err := p.group()
		if err != nil {
			return nil, err
		}
		for _, e := range (Information{A: next, B: past, Given: last}).expand() {
			_ = total.add(sum{e.set: big.NewRat(e.times, 1)}, big.NewRat(1, 1)) // the numbers stay small
		}
		past |= next
		last = next
		parts++
	}
	if !p.end() {
		return nil, p.Expected("/, -> or the end of the Markov chain")
	}
	if parts < 3 {
		return nil, errors.New("a Markov chain has three parts or more, as in X/Y/Z or X -> Y -> Z")
	}
	return total, nil
}

var letterName = input.Pattern(`^\pL[0-9]*$|_`)

// runTogether reads a word as in H(AB) or H(A0B1), if every name is a letter with
// any digits, or has an underscore. Those cannot be mistaken for such a word.
func runTogether(word string, names []string) (set Set, ok bool) {
	parts := input.SplitInto(word, names)
	isWord := func(name string) bool { return !letterName().MatchString(name) }
	if parts == nil || slices.ContainsFunc(names, isWord) {
		return 0, false
	}
	for _, part := range parts {
		set |= 1 << slices.Index(names, part)
	}
	return set, true
}
