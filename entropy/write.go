package entropy

import (
	"cmp"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/latex"
)

// style is the punctuation of one output language.
type style struct {
	names                  []string
	given, atMost, atLeast string
	times                  string
}

func textStyle(names []string) style {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = input.Quote(name)
	}
	return style{names: quoted, given: "|", atMost: " <= ", atLeast: " >= ", times: " "}
}

func latexStyle(names []string) style {
	return style{names: latex.Names(names), given: `\mid `, atMost: ` \le `, atLeast: ` \ge `, times: `\,`}
}

// Text writes f with positive terms on both sides. [ParseRelation] reads it.
func (f Formula) Text(names []string) string { return textStyle(names).formula(f) }

// LaTeX writes f for math mode. It may need the package amsmath.
func (f Formula) LaTeX(names []string) string { return latexStyle(names).formula(f) }

// Text writes m, as in "I(A;B|C)".
func (m Information) Text(names []string) string { return textStyle(names).information(m) }

// LaTeX writes m for math mode.
func (m Information) LaTeX(names []string) string { return latexStyle(names).information(m) }

func (st style) formula(f Formula) string {
	var left, right []string
	for _, s := range f.Summands {
		text := st.information(s.Information)
		if s.Coefficient.BitLen() != 1 {
			text = strings.TrimPrefix(s.Coefficient.String(), "-") + st.times + text
		}
		if s.Coefficient.Sign() < 0 {
			left = append(left, text)
		} else {
			right = append(right, text)
		}
	}
	relation := st.atMost
	if len(left) == 0 {
		// H(A) >= 0 reads better than 0 <= H(A).
		left, right = right, left
		relation = st.atLeast
	}
	if f.Equality {
		relation = " = "
	}
	return cmp.Or(strings.Join(left, " + "), "0") + relation + cmp.Or(strings.Join(right, " + "), "0")
}

func (st style) information(m Information) string {
	list := func(s Set) string { return strings.Join(s.Names(st.names), ",") }
	text := "H(" + list(m.A)
	if m.B != 0 {
		text = "I(" + list(m.A) + ";" + list(m.B)
	}
	if m.Given != 0 {
		text += st.given + list(m.Given)
	}
	return text + ")"
}
