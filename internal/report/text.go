package report

import (
	"bytes"
	"fmt"
	"strings"
)

// Text writes the list, which entropy.ParseList reads.
func (l Listing) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "# %s\n", l.headline())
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
		for _, comment := range l.rayComments() {
			fmt.Fprintf(&b, "# %s\n", comment)
		}
	}
	return b.Bytes()
}

// headline has the title and the counts.
func (l Listing) headline() string { return l.mark() + Title(l.spec) + ": " + l.summary }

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

// rayComments writes the rays for comments, so that the output stays a list.
func (l Listing) rayComments() []string {
	out := []string{raysHeading(l.Rays), "coordinates: " + strings.Join(l.coordinateNames(), " ")}
	for _, r := range l.shownRays() {
		text := fmt.Sprintf("class %d: %s", r.Class, strings.Join(r.entries(), " "))
		if l.Classes {
			text += fmt.Sprintf("    (class of %d)", r.size)
		}
		out = append(out, text)
		if r.note != "" {
			out = append(out, "  "+r.note)
		}
	}
	return out
}
