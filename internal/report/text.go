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
	names := l.spec.Variables
	for _, s := range l.sections {
		fmt.Fprintf(&b, "# %s\n", s.heading())
		for _, shown := range s.lines {
			text := l.formula(shown).Text(names)
			var notes []string
			if s.gloss() && !l.Informations {
				if short := shown.short.Text(names); short != text {
					notes = append(notes, short)
				}
			}
			if l.Classes && shown.class > 0 {
				notes = append(notes, fmt.Sprintf("(class of %d)", shown.size))
			}
			if len(notes) > 0 {
				text += "    # " + strings.Join(notes, "  ")
			}
			fmt.Fprintln(&b, text)
		}
	}
	// Rays are comments, so that the output stays a list.
	if len(l.Rays) > 0 {
		fmt.Fprintf(&b, "# %s\n# coordinates: %s\n", raysHeading(l.Rays), strings.Join(l.coordinateNames(), " "))
		for _, r := range l.shownRays() {
			fmt.Fprintf(&b, "# class %d: %s", r.Class, strings.Join(r.entries(), " "))
			if l.Classes {
				fmt.Fprintf(&b, "    (class of %d)", r.size)
			}
			if b.WriteByte('\n'); r.note != "" {
				fmt.Fprintf(&b, "#   %s\n", r.note)
			}
		}
	}
	return b.Bytes()
}
