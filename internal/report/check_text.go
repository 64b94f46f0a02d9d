package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/data/stats"
)

// mostPairsShown bounds the pairs with no violation that a reader is shown. The JSON has all.
const mostPairsShown = 10

// Text writes the verdict and its reason, how it was reached, and the findings.
func (c Check) Text() []byte {
	var b bytes.Buffer
	for _, sentence := range slices.Concat([]string{c.headline()}, c.lead(), c.method()) {
		fmt.Fprintln(&b, sentence)
	}
	if !c.Table.Exact && len(c.Findings()) > 0 {
		fmt.Fprintln(
			&b,
			"Each line starts with the plain estimate, and ends with an interval that is corrected for bias.",
		)
	}
	c.writeDistricts(&b)

	violations := slices.DeleteFunc(c.Findings(), func(f *stats.Finding) bool { return !f.Violated })
	c.writeFindings(&b, "Violations, by their slack or their distance from 0 in bits:", violations)
	c.writeFindings(&b, "Inequalities, by their slack in bits, worst first:", passing(c.Inequalities))
	c.writeFindings(&b, "Independences and other equalities, by their distance from 0 in bits:", passing(c.Equalities))

	var pairs []*stats.Finding
	for _, p := range c.Pairs {
		if !p.Violated && !slices.Contains(c.Equalities, p.Finding) {
			pairs = append(pairs, p.Finding)
		}
	}
	shown := min(len(pairs), mostPairsShown)
	c.writeFindings(&b, "Other pairs that the graph separates, most significant first:", pairs[:shown])
	if shown < len(pairs) {
		fmt.Fprintf(&b, "%12s  and %d more, none of them significant\n", "", len(pairs)-shown)
	}
	return b.Bytes()
}

func passing(findings []*stats.Finding) []*stats.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *stats.Finding) bool { return f.Violated })
}

func (c Check) writeDistricts(b *bytes.Buffer) {
	for _, d := range c.Districts {
		if d.Trivial() {
			continue
		}
		fmt.Fprintf(b, "\nProbabilities %s:\n", districtHeading(d))
		for _, test := range testsOf(d) {
			fmt.Fprintf(b, "  %s: %s\n", test.name, c.testText(test))
			if test.Violated {
				relation, values := breachText(d, test.Breach)
				fmt.Fprintf(b, "    %s\n    %s\n", relation, values)
			}
		}
	}
}

func (c Check) writeFindings(b *bytes.Buffer, heading string, findings []*stats.Finding) {
	if len(findings) > 0 {
		fmt.Fprintf(b, "\n%s\n", heading)
	}
	for _, f := range findings {
		value := fmt.Sprintf("%.6f", f.Value)
		if len(value) > 20 {
			value = fmt.Sprintf("%.5g", f.Value)
		}
		parts := []string{f.Formula.Text(f.Names)}
		if note := c.findingNote(f); note != "" {
			parts = append(parts, note)
		}
		if !c.Table.Exact {
			parts = append(parts, fmt.Sprintf("[%.3g, %.3g]", f.Low, f.High))
		}
		fmt.Fprintf(b, "%12s  %s\n", value, strings.Join(parts, "    "))
	}
}
