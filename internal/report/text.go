package report

import (
	"bytes"
	"fmt"
	"strings"
)

// Text writes the list, which entropy.ParseList reads.
func (l Listing) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "# %s\n", l.mark()+Title(l.spec)+": "+l.summary)
	for _, remark := range l.remarks {
		fmt.Fprintf(&b, "# %s\n", remark)
	}
	for _, s := range l.sections {
		fmt.Fprintf(&b, "# %s\n", s.heading())
		for _, shown := range s.lines {
			fmt.Fprintln(&b, l.lineText(s, shown))
		}
	}
	if len(l.Rays) > 0 {
		l.textRays(&b)
	}
	return b.Bytes()
}

// lineText writes a relation, and in a comment its short form and the size of its class, where those help.
func (l Listing) lineText(s section, shown line) string {
	text := l.formula(shown).Text(l.spec.Variables)
	var notes []string
	if !s.familiar() && !l.Informations {
		if short := shown.short.Text(l.spec.Variables); short != text {
			notes = append(notes, short)
		}
	}
	if l.Classes && shown.class > 0 {
		notes = append(notes, fmt.Sprintf("(class of %d)", shown.size))
	}
	if len(notes) > 0 {
		text += "    # " + strings.Join(notes, "  ")
	}
	return text
}

// textRays writes the rays as comments, so that the output stays a list.
func (l Listing) textRays(b *bytes.Buffer) {
	fmt.Fprintf(b, "# %s\n", raysHeading(l.Rays))
	fmt.Fprintf(b, "# coordinates: %s\n", strings.Join(l.coordinateNames(), " "))
	for _, r := range l.shownRays() {
		fmt.Fprintf(b, "# class %d: %s", r.Class, strings.Join(r.entries(), " "))
		if l.Classes {
			fmt.Fprintf(b, "    (class of %d)", r.size)
		}
		b.WriteByte('\n')
		if r.note != "" {
			fmt.Fprintf(b, "#   %s\n", r.note)
		}
	}
}
