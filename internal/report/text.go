package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/causalent/causalent/shannon"
)

// Text writes a cone as a list, which entropy.ParseList reads.
func Text(c *shannon.Cone, o Options) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "# %s\n", Headline(c))
	for _, remark := range remarks(c, o) {
		fmt.Fprintf(&b, "# %s\n", remark)
	}
	names := c.Spec.Variables
	for _, s := range sections(c, o) {
		fmt.Fprintf(&b, "# %s\n", s.heading())
		for _, l := range s.lines {
			text := l.formula(o).Text(names)
			var notes []string
			if s.gloss && !o.Informations {
				if short := l.short.Text(names); short != text {
					notes = append(notes, short)
				}
			}
			if o.Classes && l.class > 0 {
				notes = append(notes, fmt.Sprintf("(class of %d)", l.size))
			}
			if len(notes) > 0 {
				text += "    # " + strings.Join(notes, "  ")
			}
			fmt.Fprintln(&b, text)
		}
	}
	// Rays are comments, so that the output stays a list.
	if len(o.Rays) > 0 {
		fmt.Fprintf(&b, "# %s\n# coordinates: %s\n", raysHeading(o.Rays), strings.Join(coordinateNames(c.Spec), " "))
		for _, r := range shownRays(o) {
			fmt.Fprintf(&b, "# class %d: %s", r.Class, strings.Join(r.entries(), " "))
			if o.Classes {
				fmt.Fprintf(&b, "    (class of %d)", r.size)
			}
			b.WriteByte('\n')
		}
	}
	return b.Bytes()
}
