package report

import (
	"html"
	"html/template"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

var indexed = input.Pattern(`^(\pL)(?:_([\pL0-9_]{1,12})|([0-9]{1,12}))$`)

// splitName is a name as it is typeset. The index is a subscript, and may be empty.
type splitName struct{ stem, index string }

// splitNames splits X_1 and X1 into a letter and its index, unless two names would
// then look alike.
func splitNames(names []string) []splitName {
	split := make([]splitName, len(names))
	uses := map[splitName]int{}
	for i, name := range names {
		split[i] = splitName{stem: name}
		if m := indexed().FindStringSubmatch(name); m != nil {
			split[i] = splitName{stem: m[1], index: m[2] + m[3]}
		}
		uses[split[i]]++
	}
	for i, name := range names {
		if uses[split[i]] > 1 {
			split[i] = splitName{stem: name}
		}
	}
	return split
}

// typesetter writes formulas in HTML. It is the only place where markup is made
// outside the template, and it escapes every name.
type typesetter struct {
	placeholders []string
	replacer     *strings.Replacer
}

// firstPlaceholder starts a run of thousands of letters, which need no quotes
// and are no part of a formula's own signs.
const firstPlaceholder = '\u4e00'

// newTypesetter lets package entropy print with one private letter for each name,
// and then turns that text into markup. A line breaks only after + or a relation, or
// between long names.
func newTypesetter(names []string) typesetter {
	// U+202F is a narrow space that does not break, and U+2060 forbids a break after the bar.
	pairs := []string{
		" <= ", "&nbsp;≤ ", " >= ", "&nbsp;≥ ", " = ", "&nbsp;= ", " + ", "&nbsp;+ ", " ", "&#8239;",
		"H(", "<i>H</i>(", "I(", "<i>I</i>(", "|", "&#8239;|&#8288;&#8239;",
	}
	if slices.ContainsFunc(names, func(name string) bool { return len(name) > 8 }) {
		pairs = append(pairs, ",", ",<wbr>")
	}
	var t typesetter
	for i, name := range splitNames(names) {
		markup := "<i>" + html.EscapeString(input.Quote(name.stem)) + "</i>"
		if name.index != "" {
			markup += "<sub>" + html.EscapeString(name.index) + "</sub>"
		}
		t.placeholders = append(t.placeholders, string(rune(firstPlaceholder+i)))
		pairs = append(pairs, t.placeholders[i], markup)
	}
	t.replacer = strings.NewReplacer(pairs...)
	return t
}

func (t typesetter) formula(f entropy.Formula) template.HTML {
	return template.HTML(t.replacer.Replace(f.Text(t.placeholders)))
}

func (t typesetter) information(m entropy.Information) template.HTML {
	return template.HTML(t.replacer.Replace(m.Text(t.placeholders)))
}
