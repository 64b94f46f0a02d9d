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
	texToken    = input.Pattern(`"(?:[^"\\]|\\.)*"|[#%].*|\\(?:label|tag)\{[^{}]*\}|\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}|\\(?:mathrm|operatorname|text|mathit)\{(\w+)\}|_\{(\w+)\}|\{([:;])\}|\\[a-zA-Z]+|\\.|[&$~]`)
)

var texWords = map[string]string{
	`\le`: "<=", `\leq`: "<=", `\leqslant`: "<=", `\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=", `\mid`: "|", `\vert`: "|", `\colon`: ":",
	`\cdot`: "*", `\times`: "*", `\to`: "->", `\rightarrow`: "->", `\leftrightarrow`: "<->",
	`\left`: "", `\right`: "", `\middle`: "", `\big`: "", `\bigl`: "", `\bigr`: "", `\nonumber`: "", `\notag`: "", `\quad`: "", `\qquad`: "",
	`\,`: "", `\;`: "", `\:`: "", `\!`: "", `\ `: "", `\\`: "", `&`: "", `$`: "", `~`: "",
}

// fromTeX rewrites the LaTeX that relations are usually set in. Any other stays,
// and is an error.
func fromTeX(text string) string {
	if !strings.ContainsAny(text, `\&${`) {
		return text
	}
	return texToken().ReplaceAllStringFunc(text, func(token string) string {
		m := texToken().FindStringSubmatch(token)
		switch plain, known := texWords[token]; {
		case known:
			return " " + plain + " "
		case m[1] != "":
			return " " + m[1] + "/" + m[2] + " "
		case m[4] != "":
			return "_" + m[4]
		case m[3]+m[5] != "":
			return m[3] + m[5]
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
	return !strings.ContainsAny(text, "(=≤≥") && strings.ContainsAny(text, "/>→↔")
}

// chain returns the sum of the informations that a Markov chain makes 0: each
// link's with all before the last, given that.
func (p *parser) chain() (sum, error) {
	total, links := sum{}, 0
	var past, last Set
	for ; links == 0 || p.Take("/", "->", "→", "<->", "↔"); links++ {
		next, err := p.set()
		if err != nil {
			return nil, err
		}
		for _, e := range (Information{next, past | last, last}).expand() {
			if links > 0 {
				_ = total.add(sum{e.set: big.NewRat(e.sign, 1)}, big.NewRat(1, 1)) // the numbers stay small
			}
		}
		past, last = past|last, next
	}
	if p.Take(",", ".", ";"); !p.Done() && !p.Take("#") {
		return nil, p.Expected("/, -> or the end of the Markov chain")
	} else if links < 3 {
		return nil, errors.New("a Markov chain has three parts or more, as in X/Y/Z or X -> Y -> Z")
	}
	return total, nil
}

var letterName = input.Pattern(`^\pL[0-9]*$|_`)

// runTogether reads a word as in H(AB) or H(A0B1), if every name is a letter with
// any digits, or has an underscore. Those cannot be mistaken for such a word.
func runTogether(word string, names []string) (set Set, ok bool) {
	parts := input.SplitInto(word, names)
	if parts == nil || slices.ContainsFunc(names, func(name string) bool { return !letterName().MatchString(name) }) {
		return 0, false
	}
	for _, part := range parts {
		set |= 1 << slices.Index(names, part)
	}
	return set, true
}
