package report

// The format mathematica: a list in the Wolfram Language, written in ASCII.

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/polyfile"
)

// WriteMathematica writes one list for Get. Its unknowns are the columns, and never informations or sums of
// probabilities, so Reduce and its like need no definitions. A list that breaks off is left open, and does not load.
func (o Outline) WriteMathematica(w io.Writer) error {
	// Comments wait in b until the next relation shows that the one before them needs a comma.
	var b bytes.Buffer
	comment := func(indent string, lines ...string) {
		for _, line := range lines {
			b.WriteString(indent + wolframComment(line) + "\n")
		}
	}
	comment("", o.before...)
	b.WriteString("{\n")

	comma := ""
	for _, block := range o.blocks {
		comment("  ", block.comments...)
		for _, p := range block.parts {
			comment("  ", p.heading)
			err := p.each(func(e entry) error {
				_, err := io.WriteString(w, comma+b.String()+"  "+o.wolframRelation(e.row, p.kind == kindEquality))
				comma = ","
				b.Reset()
				if note := e.note(); note != "" {
					b.WriteString("    " + wolframComment(note))
				}
				b.WriteString("\n")
				return err
			})
			if err != nil {
				comment("", polyfile.BreaksOff)
				return cmp.Or(drain(w, &b), err)
			}
		}
	}
	comment("  ", o.after...)
	b.WriteString("}\n")
	return drain(w, &b)
}

// wolframRelation writes a row with no minus sign, as the text format does.
func (o Outline) wolframRelation(row exact.Row, equality bool) string {
	var smaller, larger []string
	for _, term := range row {
		text := term.Val.Abs().String()
		if term.Col > 0 {
			text = strings.TrimPrefix(text+"*"+o.columns[term.Col-1].wolfram, "1*")
		}
		if term.Val.Sign() < 0 {
			smaller = append(smaller, text)
		} else {
			larger = append(larger, text)
		}
	}
	sum := func(terms []string) string { return cmp.Or(strings.Join(terms, " + "), "0") }
	switch {
	case equality:
		return sum(larger) + " == " + sum(smaller)
	case smaller == nil:
		return sum(larger) + " >= 0"
	}
	return sum(smaller) + " <= " + sum(larger)
}

// wolframEntropy writes H["A","B"].
func wolframEntropy(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = wolframString(name)
	}
	return "H[" + strings.Join(quoted, ",") + "]"
}

// wolframTerm writes P[{"A"->0,"B"->1},{"X"->0}]. Its head is Pdo where the text format has do(…).
func (v vocabulary) wolframTerm(d district.District, t district.Term) string {
	rules := func(nodes, values []int) string {
		var out []string
		for i, node := range nodes {
			out = append(out, fmt.Sprintf("%s->%d", wolframString(v.names[node]), values[i]))
		}
		return "{" + strings.Join(out, ",") + "}"
	}
	head := "P"
	if len(d.Given) > 0 && !d.Conditional() {
		head = "Pdo"
	}
	return head + "[" + rules(d.Nodes, t.Values) + "," + rules(d.Given, t.Context) + "]"
}

func wolframString(text string) string {
	text = strings.ReplaceAll(text, `\`, `\\`)
	return `"` + wolframASCII(strings.ReplaceAll(text, `"`, `\"`)) + `"`
}

// wolframComment keeps a text from opening or closing a comment. Escapes are read even there, and could spell
// those signs, so a backslash is written as its code point.
func wolframComment(text string) string {
	text = strings.ReplaceAll(input.OneLine(text), `\`, "[U+005C]")
	text = strings.ReplaceAll(text, "(*", "( *")
	text = strings.ReplaceAll(text, "*)", "* )")
	return "(* " + wolframASCII(text) + " *)"
}

// wolframASCII escapes all else, since the encoding that Get expects depends on the machine.
func wolframASCII(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r >= ' ' && r <= '~':
			out.WriteRune(r)
		case r <= 0xffff:
			fmt.Fprintf(&out, `\:%04x`, r)
		default:
			fmt.Fprintf(&out, `\|%06x`, r)
		}
	}
	return out.String()
}
